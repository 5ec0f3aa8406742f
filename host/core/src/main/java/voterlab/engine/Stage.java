package voterlab.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.graph.Graph;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Feasibility;
import voterlab.progress.Monitor;
import voterlab.results.PointInfo;
import voterlab.theory.Predictions;

/** One of an experiment's graphs, and an engine made ready for it. The first thread that needs it builds it. */
public final class Stage {
    private final Experiment experiment;
    private final Engine engine;
    private final int number;
    private final Supplier<Graph> source;
    private @Nullable Prepared prepared;

    private record Prepared(Graph graph, Runner runner) {}

    public Stage(Experiment experiment, Engine engine, int number) {
        this(experiment, engine, number, () -> experiment.graph().build(number));
    }

    /** For a graph that other experiments use too. */
    public Stage(Experiment experiment, Engine engine, int number, Supplier<Graph> source) {
        this.experiment = experiment;
        this.engine = engine;
        this.number = number;
        this.source = source;
    }

    private synchronized Prepared prepared() {
        if (prepared == null) {
            Graph graph = source.get();
            Feasibility.require(experiment, () -> graph);
            prepared = new Prepared(graph, engine.prepare(experiment, graph));
        }
        return prepared;
    }

    public int number() {
        return number;
    }

    public Graph graph() {
        return prepared().graph;
    }

    public Runner runner() {
        return prepared().runner;
    }

    /** Tells the user what was done to the graph, of any doubt that the runs will end, and how they will be made. */
    public void announce(Monitor monitor, int batchesAtOnce) {
        experiment.graph().notes().forEach(monitor::note);
        Feasibility.warning(experiment, graph()).ifPresent(monitor::note);
        monitor.note(engine.name() + " engine on " + engine.place(batchesAtOnce * runner().threadsPerBatch()) + ": "
                + runner().method());
    }

    /** For the first stage. */
    public PointInfo info() {
        return new PointInfo(
                ExperimentJson.write(experiment), Json.tree(graph().info()), Predictions.of(experiment, graph()));
    }
}
