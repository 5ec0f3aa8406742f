package voterlab.engine.families.bits;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.bits.Groups;
import voterlab.kernels.bits.Planes;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.rates.Rates;

/** Grouped runs on a network with a bit for each run, by {@link Groups}. Runs that it does not take are made independently. */
public record GroupsFamily(Update update) implements Family {
    /** With fewer runs on each graph, a word would be mostly empty. */
    private static final int MIN_RUNS = 8;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.isGrouped() && experiment.update() == update && takes(experiment);
    }

    /** Whether it would take the experiment's runs if they were grouped. */
    public static boolean takes(Experiment experiment) {
        return experiment.model().states().count() <= 1 << Planes.MOST
                && !experiment.model().uses(Feature.WEIGHTS)
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS
                && (experiment.update() == Update.ASYNC
                        || experiment.stages().stream().map(experiment::in).allMatch(GroupsFamily::fitsTick));
    }

    /** Whether the offers fit into a {@code sync} tick. An activity by degree is known only with the graph, so they must fit for any. */
    private static boolean fitsTick(Experiment experiment) {
        Rates rates = experiment.model().rates();
        Offering offering = offering(experiment);
        DoubleUnaryOperator most = rates.most(_ -> true);
        return rates.activity().followsDegree()
                ? DoubleStream.of(0, 1e100)
                                .allMatch(activity ->
                                        offering.ticks(activity) <= (1 + 1e-9) * most.applyAsDouble(activity))
                        && offering.ticks(1) <= (1 + 1e-9) * most.applyAsDouble(1)
                        && !experiment.model().uses(Feature.CUSTOM_RULE)
                : offering.ticks(rates.activity().largest()) * experiment.dt() <= 1 + 1e-9;
    }

    private static Offering offering(Experiment experiment) {
        return Offering.of(experiment.model().rates(), Integer.MAX_VALUE, _ -> true);
    }

    @Override
    public Set<Feature> features() {
        return Feature.OF_KERNELS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        Offering offering = update == Update.SYNC
                ? offering(experiment)
                : Offering.of(experiment.model().rates(), graph.info().maxDegree(), graph.occurringDegrees()::get);
        return new GroupsProgram(experiment, (Network) graph, lambda, offering);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        return Stream.concat(
                        Stream.concat(
                                Examples.ofWords(update),
                                Stream.concat(
                                        Examples.hidden(Examples.NETWORK, update),
                                        Examples.inTime(Examples.NETWORK, update))),
                        Stream.of(
                                Examples.of(Examples.NETWORK, update, 0.7, 5, "random")
                                        .strength("1/0.5/0.2/1/0.9")
                                        .noise("0/0.1/0/0.05/0"),
                                Examples.of(Examples.NETWORK, update, 1.5, 4, "balanced")
                                        .strength("0/1/1/0.5/1/0/0.2/1/1/1/0/1/0.7/1/0.1/0"),
                                Examples.of(Examples.NETWORK, update, 1, 9, "random")
                                        .transitions(IntStream.range(0, 9)
                                                .mapToObj(a -> Map.<String, Object>of(
                                                        "from",
                                                        a,
                                                        "to",
                                                        (a + 1) % 9,
                                                        "counts",
                                                        (a + 1) % 9 + "/" + (a + 5) % 9,
                                                        "noise",
                                                        0.01))
                                                .toList()),
                                Examples.of(Examples.NETWORK, update, 0.8, 2, "random")
                                        .activity("degree:0.5"),
                                Examples.of("rr:n=90,k=6", update, 0.8, 2, "balanced")
                                        .runsPerGraph(70),
                                Examples.of("rr:n=600,k=13", update, 1.5, 2, "random")
                                        .noise(0.02),
                                Examples.of(Examples.LARGE, update, 2, 2, "fractions:0.97,0.03")
                                        .times(0, 1.5)))
                .map(example -> example.grouped(true))
                .filter(example -> suits(example.build()));
    }

    @Override
    public boolean remembers() {
        return true;
    }

    @Override
    public double speed() {
        return 30;
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return (double) experiment.graph().nodes() / MIN_RUNS;
    }
}
