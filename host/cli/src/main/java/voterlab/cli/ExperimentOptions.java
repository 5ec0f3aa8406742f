package voterlab.cli;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;

/** The flags that describe an experiment. */
final class ExperimentOptions {
    @Option(names = "--graph", paramLabel = "G", description = Main.GRAPH_HELP)
    private @Nullable String graph;

    @Option(names = "--q", paramLabel = "Q", description = "The exponent, any number above 0.")
    private @Nullable Double q;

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

    @Mixin
    private GraphOptions graphOptions;

    boolean isEmpty() {
        return Stream.of(graph, q, opinions, init, update, dt, runs, runsPerGraph, times, tMax, seed)
                .allMatch(Objects::isNull);
    }

    Experiment.Builder builder() {
        if (graph == null || q == null) {
            throw new InputException("An experiment needs " + (graph == null ? "`graph`" : "`q`")
                    + ", as in --graph er:n=1000,k=8 --q 0.9.");
        }
        Experiment.Builder builder = Experiment.builder(graphOptions.parse(graph), q);
        ifGiven(opinions, builder::opinions);
        ifGiven(init, text -> builder.init(InitialState.parse(text)));
        ifGiven(update, text -> builder.update(Update.parse(text)));
        ifGiven(dt, builder::dt);
        ifGiven(runs, builder::runs);
        ifGiven(runsPerGraph, builder::runsPerGraph);
        ifGiven(times, builder::times);
        ifGiven(tMax, builder::tMax);
        ifGiven(seed, builder::seed);
        return builder;
    }

    static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
