package voterlab.engine.families.lanes;

import static voterlab.model.Update.ASYNC;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.SplittingRun;
import voterlab.engine.ticks.Thresholds;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphInfo;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.lanes.AsyncNetwork;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.Picks;
import voterlab.kernels.lanes.QuietNetwork;
import voterlab.kernels.lanes.vector.AsyncVectors;
import voterlab.kernels.lanes.vector.CensusVectors;
import voterlab.kernels.lanes.vector.TableTicks;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.process.Feature;

/** Independent {@code async} runs on a network, by {@link AsyncNetwork}, and near consensus by {@link QuietNetwork}. */
public final class AsyncProgram extends LaneProgram {
    public static final Family FAMILY = new Family(
            ASYNC, AsyncProgram::suits, Feature.OF_KERNELS, AsyncProgram::new, AsyncProgram::examples, 1, _ -> 1);

    /** A table of more would be too large. */
    private static final int MAX_STATES_IN_TABLE = 1024;

    private static final int MIN_NODES_FOR_TURNS = 64;
    private static final int MIN_QUIET_NODES = 1024;

    /** A run goes quiet with one active link for so many nodes. Its list is then at most an eighth full. */
    private static final int QUIET_SHARE = 256;

    /** The edge list for the census doubles a graph's memory, so a huge one goes without. */
    private static final long MAX_LISTED_EDGES = 1 << 23;

    private AsyncProgram(Experiment experiment, Graph graph, double lambda) {
        UpdateMethod chosen = UpdateMethod.of(experiment);
        boolean forces = chosen == UpdateMethod.FORCING;
        super(experiment, graph, forces ? UpdateMethod.ruleRate(experiment) + allNoise(experiment) : lambda);
        job[Lane.PLACES] = Picks.places(graph.nodes());
        job[Lane.ENDLESS] = model.endings().allAbsorb() && !model.states().hides() ? 0 : 1;
        job[Lane.METHOD] =
                chosen == UpdateMethod.TABLE ? Lane.TABLE : experiment.opinions() == 2 ? Lane.MIX_TWO : Lane.MIX;
        if (forces) {
            job[Lane.FORCING] = 1;
            job[Lane.NOISE] = (int) (allNoise(experiment) * step * Rule.ONE);
            job[Job.STATE_SIZE] += experiment.opinions();
        }
        if (chosen == UpdateMethod.EVERY_OPINION) {
            tryEveryOpinion();
        } else if (model.uses(Feature.ZEALOTS)) {
            addMask();
        }
        addMemory(graph.nodes());
        if (chosen != UpdateMethod.EVERY_OPINION && graph.nodes() >= MIN_NODES_FOR_TURNS) {
            job[Job.TURNS] = 1;
            job[Job.STREAMS] = Picks.STREAMS;
        }
        rule = switch (chosen) {
            case TABLE -> moves(new SampleTables(experiment).on(graph, job));
            case POWER, FORCING -> experiment.q() > 1 ? proposals(experiment.q()) : copies(experiment.q());
            case COUNTING, EVERY_OPINION -> chances();
        };
        if (chosen == UpdateMethod.TABLE) {
            method = job[Moves.RESTS] != 0 || job[Lane.ACCEPTS] == 1
                    ? "sampling and counting the neighbours"
                    : method + unevenWords();
        }
    }

    private static boolean suits(Experiment experiment) {
        int states = experiment.model().states().ownStates();
        return !experiment.graph().isComplete()
                && (UpdateMethod.of(experiment) != UpdateMethod.TABLE || states <= MAX_STATES_IN_TABLE);
    }

    /** A tick of noise gives any of the opinions, the node's own too. */
    private static double allNoise(Experiment experiment) {
        return experiment.opinions()
                * experiment.model().rates().even().orElseThrow().noise();
    }

    private int[] proposals(double q) {
        method = "proposals by random neighbours";
        job[Lane.METHOD] = q == 2 ? Lane.SECOND : Lane.PROPOSE;
        int[] table = Thresholds.of(graph, x -> StrictMath.pow(x, q - 1));
        if (job[Lane.FORCING] == 1) {
            // The row that accepts a tick of noise.
            table = Arrays.copyOf(table, table.length + 1);
            table[0] = table.length - 1;
            table[table[0]] = Rule.ONE;
        } else if (graph.nodes() >= MIN_QUIET_NODES && !graph.isDirected()) {
            job[Lane.SKIPS] = table.length;
            job[Job.STATE_SIZE] += QuietNetwork.extraState(graph.nodes());
            table = withSkips(table, graph.nodes());
        }
        return table;
    }

    /** Appends {@link QuietNetwork}'s skips. A number that is geometric with ratio r has digit j with odds r^(2^j). */
    private static int[] withSkips(int[] rule, int nodes) {
        int levels = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(QuietNetwork.capacity(nodes));
        int[] longer = Arrays.copyOf(rule, rule.length + levels * QuietNetwork.DIGITS);
        for (int level = 0; level < levels; level++) {
            double logRatio = StrictMath.log1p(-Math.scalb(1.0, level) / nodes);
            for (int digit = 0; digit < QuietNetwork.DIGITS; digit++) {
                double odds = StrictMath.exp(Math.scalb(logRatio, digit));
                longer[rule.length + level * QuietNetwork.DIGITS + digit] = Thresholds.threshold(odds / (1 + odds));
            }
        }
        return longer;
    }

    private int[] copies(double q) {
        double ruleStep = job[Lane.FORCING] == 1 ? 1 / UpdateMethod.ruleRate(experiment) : step;
        RateSplit split = RateSplit.of((Network) graph, experiment.opinions(), q, ruleStep);
        method = q == 1 ? "copying one neighbour" : split.copies() > 0 ? "copying and counting" : method;
        tickCost = q == 1 ? 4 : tickCost;
        job[Lane.METHOD] = split.copies() == Picks.COPY_STEPS ? Lane.COPY : job[Lane.METHOD];
        job[Lane.COPIES] = split.copies();
        job[Lane.SECOND_LOOKS] = split.secondLooks();
        return Thresholds.of(graph, split::rest);
    }

    /** Only a census shows that a run may go quiet, or where not every consensus lasts, that it has ended. */
    @Override
    protected double legShare() {
        boolean endsUnseen = job[Lane.ENDLESS] == 1 && model.endings().anyAbsorbs();
        return job[Lane.SKIPS] > 0 ? 0.25 : endsUnseen ? 0.125 : Double.POSITIVE_INFINITY;
    }

    @Override
    protected void startLeg(Lanes lanes) {
        boolean listing = false;
        for (int slot = 0; slot < lanes.slots() && job[Lane.SKIPS] > 0; slot++) {
            if (lanes.get(slot, Ledger.TICKS) > 0
                    && lanes.get(slot, Ledger.QUIET) == 0
                    && lanes.get(slot, Ledger.ACTIVE_LINKS) <= graph.nodes() / QUIET_SHARE) {
                lanes.set(slot, Ledger.QUIET, QuietNetwork.LISTING);
                lanes.set(slot, Ledger.LISTED, 0);
                listing = true;
            }
        }
        super.startLeg(lanes);
        if (listing) {
            lanes.overNodes(Kernel.QUIET_LIST, graph.nodes(), tickCost);
        }
    }

    @Override
    protected void tick(Lanes lanes) {
        if (job[Lane.SKIPS] > 0) {
            lanes.device.launch(Kernel.QUIET_NETWORK);
        }
        super.tick(lanes);
    }

    @Override
    public int tickKernel(int[] job) {
        return Kernel.ASYNC_NETWORK;
    }

    @Override
    public Vectors vectors(int bits) {
        boolean ticks =
                job[Job.MEMORY] == 0 && job[Lane.METHOD] != Lane.MIX && job[Lane.SAMPLE_DEPTH] <= TableTicks.DEPTH;
        boolean census = !model.states().hides()
                && experiment.opinions() <= CensusVectors.OPINIONS
                && graph.edges() <= MAX_LISTED_EDGES;
        if (job[Job.STREAMS] != Picks.STREAMS || bits > Picks.STREAMS * Long.SIZE || !(ticks || census)) {
            return Vectors.NONE;
        }
        GraphInfo info = graph.info();
        int degree = info.minDegree() == info.maxDegree() && job[Moves.NODE_ALIASES] == 0 ? info.maxDegree() : 0;
        // Beside the shortcuts, the vectors gain only about a factor of two, so they are slow to pay for their
        // compiling.
        return new Vectors(1, Vectors.BATCHES, job[Lane.METHOD] == Lane.TABLE ? 1 : 3, () -> {
            int[] edges = census ? CensusVectors.edgeList(job, offsets, adjacency) : new int[0];
            return (in, _, _) -> {
                Map<Integer, Runnable> variants = new HashMap<>();
                if (ticks) {
                    variants.put(Kernel.ASYNC_NETWORK, new AsyncVectors(in, degree)::advance);
                }
                if (census) {
                    variants.put(Kernel.CENSUS_TALLY, () -> CensusVectors.tally(in, edges));
                }
                return variants;
            };
        });
    }

    @Override
    public SplittingRun splittingRun(int number) {
        return new NetworkSplittingRun(this, number);
    }

    private static Stream<Experiment.Builder> examples(Examples examples) {
        String zealots = "counts:2,0,5";
        // The last three go quiet at once, and a hub that changes overflows a run's list.
        Stream<Experiment.Builder> own = Stream.of(
                examples.weighted(0.7, 9),
                examples.of(3, 2, "fractions:0.87,0.13").noise(0.001),
                examples.of(2, 2, "random").rule("no-repetition").noise(0.1),
                examples.of("rr:n=70,k=3", 2, 3, "random").noise(0.1).zealots(zealots),
                examples.of("er:n=70,k=2", 1, 3, "random").noise(0.1).zealots(zealots),
                examples.directed(0.8, 3),
                examples.of("er:n=70,k=4", 0.8, 2, "random").runsPerGraph(2),
                examples.of("ba:n=1100,k=2", 1.1, 2, "counts:1096,4").runsPerGraph(3),
                examples.of("ba:n=1100,k=2", 1.1, 2, "counts:1096,4"),
                examples.of("ba:n=1100,k=2", 1.1, 3, "counts:2,1096,2"));
        Stream<Experiment.Builder> even = Stream.concat(examples.plain(3, 11), examples.general());
        return Examples.all(
                even, examples.uneven(), examples.onManyGraphs(5), examples.hidden(), examples.inTime(), own);
    }
}
