package voterlab.bench;

import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** What every contender does in each of its runs: from a balanced start, observe ρ after each of so many steps of time. */
record Work(String graph, double q, int opinions, Update update, double step, int samples) {
    private static final int GRAPH_SEED = 1;

    GraphSpec spec() {
        return GraphSpec.parse(graph).seededWith(GRAPH_SEED);
    }

    Experiment.Builder experiment() {
        return Experiment.builder(spec(), q)
                .opinions(opinions)
                .update(update)
                .times(IntStream.rangeClosed(1, samples)
                        .mapToDouble(sample -> sample * step)
                        .toArray());
    }

    /** One time unit is N of them. */
    double updatesPerRun() {
        return spec().nodes() * step * samples;
    }

    boolean isLinearAndBinary() {
        return q == 1 && opinions == 2 && !spec().isComplete();
    }

    @Override
    public String toString() {
        return graph + " " + update + " q=" + Numbers.show(q) + " M=" + opinions + " t=" + Numbers.show(step * samples);
    }
}
