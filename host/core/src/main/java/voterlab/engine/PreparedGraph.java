package voterlab.engine;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.limits.Feasibility;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredMean;
import voterlab.progress.Monitor;

/** One of an experiment's graphs, and an engine made ready for it. The first thread that needs it builds it. */
public final class PreparedGraph {
    private final Experiment experiment;
    private final Engine engine;
    private final int number;
    private final Supplier<Graph> source;
    private @Nullable Prepared prepared;

    private record Prepared(Graph graph, Runner runner) {}

    /** {@code source} builds the graph, or gives one that other experiments use too. */
    public PreparedGraph(Experiment experiment, Engine engine, int number, Supplier<Graph> source) {
        this.experiment = experiment;
        this.engine = engine;
        this.number = number;
        this.source = source;
    }

    private synchronized Prepared prepared() {
        if (prepared == null) {
            Graph graph = feasible(source.get());
            prepared = new Prepared(graph, engine.prepare(experiment, graph));
        }
        return prepared;
    }

    public int number() {
        return number;
    }

    /** The one that a run is on, which may be this one. */
    public PreparedGraph of(int run) {
        int its = run / Batch.mostRuns(experiment);
        Supplier<Graph> graph = () -> experiment.graph().build(its);
        return its == number ? this : new PreparedGraph(experiment, engine, its, graph);
    }

    /** This graph and the next ones, up to that of a run. */
    public List<Graph> upTo(int run) {
        return IntStream.rangeClosed(number, run / Batch.mostRuns(experiment))
                .parallel()
                .mapToObj(other ->
                        other == number ? built() : feasible(experiment.graph().build(other)))
                .toList();
    }

    private Graph feasible(Graph graph) {
        Feasibility.require(experiment, () -> graph);
        return graph;
    }

    public Graph built() {
        return prepared().graph;
    }

    public Runner runner() {
        return prepared().runner;
    }

    /** Tells the user what was done to the graph, of any doubt that the runs will end, and how they will be made. */
    public void announce(Monitor monitor, int batchesAtOnce) {
        experiment.graph().notes().forEach(monitor::note);
        ClusteredMean.caution(experiment.clusters(), experiment.runs())
                .filter(_ -> experiment.clusters().size() > 1)
                .ifPresent(monitor::note);
        experiment.notes().forEach(monitor::note);
        Feasibility.warning(experiment, built()).ifPresent(monitor::note);
        monitor.note(engine.name() + " engine on " + engine.place(batchesAtOnce * runner().threadsPerBatch()) + ": "
                + runner().method());
    }
}
