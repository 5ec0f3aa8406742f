package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Complete;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Picks;
import voterlab.kernels.Placement;
import voterlab.kernels.QuietNetwork;
import voterlab.kernels.Rule;
import voterlab.kernels.Sliced;
import voterlab.kernels.Xoshiro;
import voterlab.model.Experiment;
import voterlab.model.Feasibility;
import voterlab.model.Start;
import voterlab.model.Update;
import voterlab.observables.Batch;

/** An experiment on one graph in the kernels' terms: integer tables, and a clock to turn ticks into time. Immutable. */
public final class Program {
    /** A threshold below this many steps of 2^-30 can be off by more than 0.1%. */
    private static final int COARSE = 1000;

    private static final int MIN_NODES_FOR_TURNS = 64;
    private static final int MIN_QUIET_NODES = 1024;
    /** Under {@code sync}, counting is vectorised up to here, and then beats copying. */
    private static final int FEW_OPINIONS = 4;

    private final Experiment experiment;
    private final Graph graph;
    final Function<Batch, Clock> clocks;
    private final Scheme scheme;
    private final int[] rule;
    private final double step;
    private final int[] start;
    private final int[] job = new int[Job.SIZE];

    /** {@code step} is the chance in one tick for each unit of rate. */
    Program(Experiment experiment, Graph graph, double step, Function<Batch, Clock> clocks) {
        this.experiment = experiment;
        this.graph = graph;
        this.clocks = clocks;
        this.step = step;
        scheme = Scheme.of(experiment, graph);
        Memory.require(4.0 * graph.nodes(), "The table of rates");
        rule = rule(step);
        int opinions = experiment.opinions();
        job[Job.START] = switch (experiment.start()) {
            case Start.Uniform _ -> Placement.RANDOM;
            case Start.Counts _ -> Placement.SHUFFLED;
            case Start.Given _ -> Placement.GIVEN;
        };
        start = startTable();
        job[Job.NOISY] = experiment.isNoisy() ? 1 : 0;
        job[Job.KEY_LOW] = experiment.key().low();
        job[Job.KEY_HIGH] = experiment.key().high();
        job[Job.NODES] = graph.nodes();
        job[Job.OPINIONS] = opinions;
        job[Job.RUNS_PER_LANE] = scheme.runsPerLane();
        // The host works the pairs out where they follow from the counts or the active links.
        job[Job.PAIRS] = scheme.isComplete() || opinions == 2 ? 0 : experiment.pairs();
        job[Job.PLACES] = Picks.places(graph.nodes());
        job[Job.TURNS] = scheme == Scheme.ASYNC_NETWORK && graph.nodes() >= MIN_NODES_FOR_TURNS ? 1 : 0;
        job[Job.ANCHOR] =
                graph instanceof Network network ? network.components().anchor() : 0;
        job[Job.STREAMS] =
                scheme.sweepsNodes() ? Math.ceilDiv(graph.nodes(), Job.BLOCK) : job[Job.TURNS] == 1 ? Picks.STREAMS : 1;
        job[Job.STATE_SIZE] = scheme.isComplete() ? 0 : scheme.sweepsNodes() ? 2 * graph.nodes() : graph.nodes();
        job[Job.STATE_SIZE] += job[Job.SKIPS] > 0 ? QuietNetwork.extraState(graph.nodes()) : 0;
        if (scheme.isGeneral() && !scheme.isComplete()) {
            job[Job.MASK] = job[Job.STATE_SIZE];
            job[Job.STATE_SIZE] += graph.nodes();
        }
        job[Job.WRITE] = scheme.sweepsNodes() ? graph.nodes() : 0;
        job[Job.LEDGER_SIZE] = Ledger.size(job);
        job[Job.SCRATCH_SIZE] = scheme.isComplete()
                ? Complete.ROWS * opinions
                : scheme == Scheme.SLICED ? 0 : opinions + job[Job.PAIRS] + 1;
    }

    /** As {@link Placement} reads it. On the complete graph it has the counts that are settled, and then the zealots. */
    private int[] startTable() {
        int opinions = experiment.opinions();
        if (scheme.isComplete()) {
            int[] zealots =
                    IntStream.range(0, opinions).map(experiment.zealots()::of).toArray();
            return IntStream.concat(Arrays.stream(experiment.fixedCounts().orElse(zealots)), Arrays.stream(zealots))
                    .toArray();
        }
        if (experiment.start() instanceof Start.Given given) {
            return given.opinions();
        }
        int[] sums = experiment.fixedCounts().orElse(new int[opinions]);
        Arrays.parallelPrefix(sums, Integer::sum);
        return sums;
    }

    /** Makes the table, and notes in the job how it is to be read. {@link AsyncNetwork} explains the splits. */
    private int[] rule(double step) {
        if (!experiment.isPlain()) {
            return Thresholds.ofCounts(
                    graph, (n, k) -> step * experiment.rates().of(n, k));
        }
        double q = experiment.q();
        if (scheme != Scheme.ASYNC_NETWORK) {
            job[Job.COPIES] = q == 1 && experiment.opinions() > FEW_OPINIONS ? Picks.COPY_STEPS : 0;
            return Thresholds.of(graph, x -> step * StrictMath.pow(x, q));
        }
        if (q > 1) {
            job[Job.PROPOSERS] = q == 2 ? 2 : 1;
            int[] table = Thresholds.of(graph, x -> StrictMath.pow(x, q - 1));
            job[Job.SKIPS] = canGoQuiet(experiment, graph) ? table.length : 0;
            return job[Job.SKIPS] > 0 ? Thresholds.withSkips(table, graph.nodes()) : table;
        }
        Split split = Split.of((Network) graph, experiment.opinions(), q, step);
        job[Job.COPIES] = split.copies();
        job[Job.SECOND_LOOKS] = split.secondLooks();
        return Thresholds.of(graph, split::rest);
    }

    private static boolean canGoQuiet(Experiment experiment, Graph graph) {
        return experiment.isPlain()
                && experiment.q() > 1
                && graph instanceof Network
                && graph.nodes() >= MIN_QUIET_NODES;
    }

    public static Program of(Experiment experiment, Graph graph) {
        Program program;
        if (experiment.update() == Update.SYNC) {
            program = new Program(experiment, graph, experiment.dt(), _ -> new TickClock(experiment.dt()));
        } else {
            double lambda = lambda(experiment, graph);
            program = new Program(
                    experiment,
                    graph,
                    1 / lambda,
                    batch -> new PoissonClock(
                            graph.nodes() * lambda,
                            canGoQuiet(experiment, graph),
                            experiment.key(),
                            batch.firstRun(),
                            batch.runs()));
        }
        program.requireResolved();
        return program;
    }

    /** Λ on this graph. */
    private static double lambda(Experiment experiment, Graph graph) {
        if (experiment.isPlain()) {
            // A node sees no more other opinions than it has neighbours, so a sparse graph needs fewer ticks.
            return experiment.maxRate(
                    Math.min(experiment.opinions() - 1, graph.info().maxDegree()));
        }
        BitSet degrees = new BitSet();
        (graph instanceof Network network ? network.degrees() : IntStream.of(graph.nodes() - 1)).forEach(degrees::set);
        double most = experiment.rates().most(experiment.opinions() - 1, degrees::get);
        return most > 0 ? most : 1;
    }

    /** Under {@code async}, the ticks in a unit of time. */
    public double tickRate() {
        return graph.nodes() / step;
    }

    /** On the complete graph, a large q with small shares makes every rate too small for a threshold. */
    private void requireResolved() {
        double noise = experiment.rates().noise();
        if (noise > 0 && noise * step * Rule.ONE < COARSE) {
            throw new InputException(
                    "This `noise` is a chance per tick of under 10^-6, and the kernels resolve only 2^-" + Rule.BITS
                            + ". Set `engine` to reference.");
        }
        double share = Feasibility.largestShare(experiment);
        if (!scheme.isComplete() || share == 1 || !experiment.rates().arePlain()) {
            return;
        }
        double changesPerNode = experiment.tMax() * Math.pow(share, experiment.q() - 1);
        if (rule[(int) Math.round(share * graph.nodes())] < COARSE && !(changesPerNode < 0.01)) {
            throw new InputException(
                    "At this `q` and with such small shares, every chance per tick is under 10^-6, and "
                            + "the kernels resolve only 2^-" + Rule.BITS
                            + ". Set `engine` to reference, which jumps from "
                            + "event to event under async.");
        }
    }

    public Experiment experiment() {
        return experiment;
    }

    public Scheme scheme() {
        return scheme;
    }

    public Graph graph() {
        return graph;
    }

    /** The array itself, which must not be changed. */
    public int[] rule() {
        return rule;
    }

    /** The array itself, which must not be changed. On the complete graph it holds the counts. */
    public int[] start() {
        return start;
    }

    /** A new job array for a batch laid out so. */
    public int[] job(Shape shape) {
        int[] filled = job.clone();
        filled[Job.WIDTH] = shape.width();
        filled[Job.CAPACITY] = shape.capacity();
        filled[Job.WORKERS] = shape.workers();
        return filled;
    }

    /** The memory that the kernels need for each lane, when so many workers share it. */
    public double bytesPerLane(int workers) {
        boolean sliced = scheme == Scheme.SLICED;
        return (double) job[Job.STATE_SIZE] * (sliced ? Long.BYTES : Integer.BYTES)
                + (double) job[Job.STREAMS] * Xoshiro.WORDS * Long.BYTES
                + (double) job[Job.LEDGER_SIZE] * scheme.runsPerLane() * Integer.BYTES
                + (double) workers * (sliced ? Sliced.MARKS * Long.BYTES : job[Job.SCRATCH_SIZE] * Integer.BYTES);
    }

    /** Roughly how many memory reads one tick of one lane takes. */
    public double tickCost() {
        double degree = graph.info().meanDegree();
        double opinions = experiment.opinions();
        return switch (scheme) {
            case ASYNC_NETWORK -> job[Job.COPIES] == Picks.COPY_STEPS ? 4 : 4 + degree;
            case GENERAL_ASYNC -> 4 + degree + opinions;
            case GENERAL_SYNC -> graph.nodes() * (4 + degree + opinions);
            case SYNC_NETWORK -> graph.nodes() * (4 + degree);
            case SLICED -> graph.nodes() * (32 + 8 * degree);
            case ASYNC_COMPLETE, GENERAL_ASYNC_COMPLETE -> 4 + 2 * opinions;
            case SYNC_COMPLETE, GENERAL_SYNC_COMPLETE -> opinions * (graph.nodes() / 32.0 + 64 * opinions);
        };
    }

    /** The method, in a few words for the user. */
    public String method() {
        String update = job[Job.PROPOSERS] > 0
                ? "proposals by random neighbours"
                : job[Job.COPIES] == Picks.COPY_STEPS
                        ? "copying one neighbour"
                        : job[Job.COPIES] > 0 ? "copying and counting" : "counting the neighbours";
        return switch (scheme) {
            case ASYNC_NETWORK, GENERAL_ASYNC -> "exact continuous time, " + update;
            case SYNC_NETWORK, GENERAL_SYNC -> "synchronous ticks, " + update;
            case SLICED -> "synchronous ticks, bit-sliced";
            case ASYNC_COMPLETE, GENERAL_ASYNC_COMPLETE -> "exact continuous time, counts only";
            case SYNC_COMPLETE, GENERAL_SYNC_COMPLETE -> "synchronous ticks, counts only";
        };
    }
}
