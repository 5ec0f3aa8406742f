package voterlab.engine.ticks;

import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** The cpu engine with one of the two classic mistakes under async, to show that the validation would catch them. */
public enum FaultyEngine implements Engine {
    /** Takes the rates for probabilities, so that whatever adds up to more than 1 is cut off. */
    CLIPPED_RATES,
    /** Gives every tick the same length: t = ticks/N. */
    EVEN_TICKS;

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        if (experiment.update() == Update.SYNC) {
            return new CpuEngine(1).prepare(experiment, graph);
        }
        double lambda = this == CLIPPED_RATES ? 1 : experiment.model().maxRate();
        Program program = Families.of(experiment).factory().program(experiment, graph, lambda);
        if (this == EVEN_TICKS) {
            program.clocks = _ -> new TickClock(1 / (graph.nodes() * lambda), false);
        }
        return new CpuEngine(1).prepare(program);
    }
}
