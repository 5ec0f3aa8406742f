package voterlab.engine.families.bits;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.PlacementTable;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.bits.BitCounts;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.Groups;
import voterlab.kernels.bits.ListedOffers;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.rates.Rates;

/** Grouped runs on a network with a bit for each run, by {@link Groups}. Runs that it does not take are made independently. */
public final class GroupsProgram extends BitProgram {
    private final boolean isRegular;

    private GroupsProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        OfferRates offers = isSync
                ? offers(experiment)
                : OfferRates.of(model.rates(), graph.info().maxDegree(), graph.occurringDegrees()::get);
        method = "groups of " + Planes.RUNS + " runs";
        rule = moves(new BitTables(experiment, graph, job, offers));
        start = PlacementTable.of(experiment, Rule.BITS);
        job[Planes.TICK_MARKS] += job[BitStep.KIND] == BitStep.LISTED ? ListedOffers.marks(job) : 0;
        tickCost = (tickCost + 4) * (job[BitStep.KIND] == BitStep.TWO ? 1 : 2 * job[Planes.WORDS]);
        if (isSync) {
            sweepNodes();
        }
        addMemory(2 * job[Planes.WORDS] * graph.nodes());
        isRegular = sweepsNodes()
                && job[Planes.ZEALOTS] + job[Job.MEMORY] == 0
                && graph.info().maxDegree() < BitCounts.HUB
                && graph.occurringDegrees().cardinality() == 1;
    }

    public static Family family(Update update) {
        return new Family(
                update,
                experiment -> experiment.isGrouped() && takes(experiment),
                Feature.OF_KERNELS,
                GroupsProgram::new,
                GroupsProgram::examples,
                30,
                nodes -> (double) nodes / MIN_RUNS);
    }

    /** Whether it would take the experiment's runs if they were grouped. */
    public static boolean takes(Experiment experiment) {
        return experiment.model().states().count() <= 1 << Planes.MOST
                && !experiment.model().uses(Feature.WEIGHTS)
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS
                && (experiment.update() == Update.ASYNC
                        || experiment.stages().stream().map(experiment::in).allMatch(GroupsProgram::fitsTick));
    }

    /** Whether the offers fit into a {@code sync} tick. An activity by degree is known only with the graph, so they must fit for any. */
    private static boolean fitsTick(Experiment experiment) {
        Rates rates = experiment.model().rates();
        OfferRates offers = offers(experiment);
        DoubleUnaryOperator most = rates.most(_ -> true);
        DoublePredicate fits = activity -> offers.ticks(activity) <= (1 + 1e-9) * most.applyAsDouble(activity);
        boolean isCustom = experiment.model().uses(Feature.CUSTOM_RULE);
        return rates.activity().followsDegree()
                ? !isCustom && DoubleStream.of(0, 1, 1e100).allMatch(fits)
                : offers.ticks(rates.activity().largest()) * experiment.dt() <= 1 + 1e-9;
    }

    private static OfferRates offers(Experiment experiment) {
        return OfferRates.of(experiment.model().rates(), Integer.MAX_VALUE, _ -> true);
    }

    @Override
    public int tickKernel(int[] job) {
        return isRegular && job[Job.TEAM] == 1 && job[BitStep.KIND] == BitStep.TWO
                ? Kernel.SWEEP_REGULAR
                : super.tickKernel(job);
    }

    @Override
    protected void place(Lanes lanes) {
        lanes.placeInWords(Kernel.BIT_FILL, Kernel.REDUCE_TALLIES, Kernel.BIT_CORRECT);
    }

    private static Stream<Experiment.Builder> examples(Examples examples) {
        List<Map<String, Object>> cycle = IntStream.range(0, 9)
                .mapToObj(a -> Map.<String, Object>of(
                        "from", a, "to", (a + 1) % 9, "counts", (a + 1) % 9 + "/" + (a + 5) % 9, "noise", 0.01))
                .toList();
        Stream<Experiment.Builder> own = Stream.of(
                examples.of(0.7, 5, "random").strength("1/0.5/0.2/1/0.9").noise("0/0.1/0/0.05/0"),
                examples.of(1.5, 4, "balanced").strength("0/1/1/0.5/1/0/0.2/1/1/1/0/1/0.7/1/0.1/0"),
                examples.of(1, 9, "random").transitions(cycle),
                examples.of(0.8, 2, "random").activity("degree:0.5"),
                examples.of("rr:n=90,k=6", 0.8, 2, "balanced").runsPerGraph(70),
                examples.of("rr:n=600,k=13", 1.5, 2, "random").noise(0.02),
                examples.of(Examples.LARGE, 2, 2, "fractions:0.97,0.03").times(0, 1.5));
        return Examples.all(examples.ofWords(), examples.hidden(), examples.inTime(), own)
                .map(example -> example.grouped(true));
    }
}
