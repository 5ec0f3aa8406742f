package voterlab.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import voterlab.Simulation;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.Result;

@Command(
        name = "simulate",
        description = "Run an ensemble and write its Arrow tables.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "voterlab simulate --graph G --q Q [OPTIONS] --out DIR",
        footer = "%nExample:%n  voterlab simulate --graph er:n=10000,k=8 --q 0.9 --times 0:50:51 --out results")
final class SimulateCommand implements Runnable {
    @Option(names = "--graph", required = true, paramLabel = "G", description = Main.GRAPH_HELP)
    private String graph = "";

    @Option(names = "--q", required = true, paramLabel = "Q", description = "The exponent, any number above 0.")
    private Double q = Double.NaN;

    @Option(names = "--opinions", paramLabel = "M", description = "Default: 2, or as many as --init has.")
    private @Nullable Integer opinions;

    @Option(
            names = "--init",
            paramLabel = "I",
            description = "balanced (default), random, fractions:0.6,0.4, counts:750,250, "
                    + "or a CSV file with the columns node,opinion.")
    private @Nullable String init;

    @Option(
            names = "--update",
            paramLabel = "U",
            description = "async (default): exact continuous time. sync: all nodes at once.")
    private @Nullable String update;

    @Option(names = "--dt", paramLabel = "DT", description = "The length of a sync tick. Default: the largest allowed.")
    private @Nullable Double dt;

    @Option(names = "--runs", paramLabel = "R", description = "Default: 100.")
    private @Nullable Integer runs;

    @Option(names = "--runs-per-graph", paramLabel = "R", description = "Draw a new random graph every so many runs.")
    private @Nullable Integer runsPerGraph;

    @Option(
            names = "--times",
            paramLabel = "TIMES",
            description = "When to observe: first:last:count, as in 0:100:101, or a list, as in 0.25,1,4.")
    private @Nullable String times;

    @Option(
            names = "--t-max",
            paramLabel = "T",
            description = "When to censor unfinished runs; inf for never. Default: the last of --times, or else never.")
    private @Nullable Double tMax;

    @Option(names = "--seed", paramLabel = "S", description = "Default: a fresh one, which is printed and stored.")
    private @Nullable Long seed;

    @Option(names = "--engine", paramLabel = "E", description = "auto (default), cpu, tornado or reference.")
    private @Nullable String engine;

    @Option(names = "--device", paramLabel = "ID", description = Main.DEVICE_HELP)
    private @Nullable String device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(names = "--trajectories", description = "Also keep every run at every sample time.")
    private boolean trajectories;

    @Option(names = "--final-states", description = "Also keep the last opinion of every node in every run.")
    private boolean finalStates;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the tables.")
    private String out = "";

    @Option(names = "--overwrite", description = "Replace a result that the folder already holds.")
    private boolean overwrite;

    @Override
    public void run() {
        long start = System.nanoTime();
        Result result;
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            // On Ctrl-C, leave no bar behind.
            Runtime.getRuntime().addShutdownHook(new Thread(monitor::close));
            Experiment experiment = experiment();
            Simulation simulation =
                    Simulation.of(experiment).overwrite(overwrite).monitor(monitor);
            ifGiven(engine, simulation::engine);
            ifGiven(device, simulation::device);
            ifGiven(threads, simulation::threads);
            result = simulation.writeTo(Path.of(out));
            monitor.note(
                    String.format(Locale.ROOT, "wrote %s in %.1f s", out, (double) (System.nanoTime() - start) / 1e9));
        }
        System.out.println(result.summary());
    }

    private Experiment experiment() {
        Experiment.Builder builder = Experiment.builder(GraphSpec.parse(graph), q)
                .trajectories(trajectories)
                .finalStates(finalStates);
        ifGiven(opinions, builder::opinions);
        ifGiven(init, text -> builder.init(InitialState.parse(text)));
        ifGiven(update, text -> builder.update(Update.parse(text)));
        ifGiven(dt, builder::dt);
        ifGiven(runs, builder::runs);
        ifGiven(runsPerGraph, builder::runsPerGraph);
        ifGiven(times, builder::times);
        ifGiven(tMax, builder::tMax);
        ifGiven(seed, builder::seed);
        return builder.build();
    }

    private static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
