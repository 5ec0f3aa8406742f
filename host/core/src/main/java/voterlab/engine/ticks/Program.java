package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Xoshiro;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Runs;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Stage;

/**
 * An experiment on one graph in the terms of one kernel family: integer tables, a layout of memory, and the kernels to
 * launch for each step of a batch. It does not change once a batch has used it.
 */
public abstract class Program {

    /** In units of time, or where the {@link #moves} set the ticks, of ticks per node. */
    private static final double SHORTEST_LEG = 8;

    public final Experiment experiment;
    public final Graph graph;
    protected final Model model;
    protected final boolean isSync;
    /** Under {@code async}, the mean ticks of a node in a unit of time. */
    private double lambda;

    /** Each node's ticks in a unit of time, or one entry for all. */
    private double[] tickRates;

    private double shortestLeg = SHORTEST_LEG;

    /** The chance in one tick for each unit of rate. */
    protected final double step;
    /** Without what depends on a batch's {@link Shape}. */
    protected final int[] job = new int[Job.SIZE];

    protected int[] rule = new int[0];
    protected int[] start;
    /** In a few words for the user. */
    protected String method = "counting the neighbours";
    /** Roughly how many memory reads one tick of one lane takes. */
    protected double tickCost;

    Function<Runs, Clock> clocks = this::clock;

    /** The graph as the kernels read it: where each node's neighbours start, and those. They must not be changed. */
    protected int[] offsets = new int[0];

    protected int[] adjacency = new int[0];

    final Stages stages = new Stages();

    /** Where the lanes are on several graphs. */
    Optional<JoinedGraphs> joined = Optional.empty();

    /** The jobs of all its stages and graphs. */
    List<int[]> jobs = List.of(job);

    protected Program(Experiment experiment, Graph graph, double lambda) {
        this.experiment = experiment;
        this.graph = graph;
        this.lambda = lambda;
        model = experiment.model();
        isSync = experiment.update() == Update.SYNC;
        step = isSync ? experiment.dt() : 1 / lambda;
        Memory.require(4.0 * graph.nodes(), "The table of rates");
        tickRates = new double[] {1 / step};
        int opinions = model.states().count();
        job[Job.START] = switch (experiment.start()) {
            case InitialDistribution.Uniform _, InitialDistribution.Each _ -> Job.RANDOM;
            case InitialDistribution.Counts _ -> Job.SHUFFLED;
            case InitialDistribution.Given _ -> Job.GIVEN;
        };
        if (experiment.start() instanceof InitialDistribution.Given given) {
            start = given.opinions();
        } else {
            start = Arrays.copyOf(experiment.fixedCounts().orElse(new int[0]), opinions);
            Arrays.parallelPrefix(start, Integer::sum);
        }

        if (graph instanceof Network network) {
            offsets = network.offsets();
            adjacency = network.adjacency();
            job[Job.ANCHOR] = network.components().anchor();
            // The host works the pairs out where they follow from the counts or the active links.
            job[Job.PAIRS] = experiment.opinions() > 2 ? experiment.pairs() : 0;
        }
        job[Job.ARCS] = graph.isDirected() ? Integer.MAX_VALUE : 0;
        job[Job.KEY_LOW] = experiment.key().low();
        job[Job.KEY_HIGH] = experiment.key().high();
        job[Job.NODES] = graph.nodes();
        job[Job.STATES] = opinions;
        job[Job.SHOWN] = model.states().mask();
        job[Job.RUNS_PER_LANE] = 1;
        tickCost = 4 + graph.info().meanDegree();
        job[Job.STREAMS] = 1;
        job[Job.STATE_SIZE] = graph.nodes();
        job[Job.LEDGER_SIZE] = Ledger.size(job);
        job[Job.SCRATCH_SIZE] = opinions + job[Job.PAIRS] + 1;
    }

    /** Makes a tick one of all nodes, from one state into another. */
    protected final void sweepNodes() {
        job[Job.SPAN] = job[Job.STATE_SIZE];
        job[Job.STATE_SIZE] = Math.multiplyExact(2, job[Job.SPAN]);
        tickCost *= graph.nodes();
    }

    /** Adds so many items for the first opinions after the rest of the state, if a measurement needs them. */
    protected final void addMemory(int items) {
        if (experiment.remembers()) {
            job[Job.MEMORY] = job[Job.STATE_SIZE];
            job[Job.STATE_SIZE] = Math.addExact(job[Job.STATE_SIZE], items);
        }
    }

    /** Completes the program of an experiment's first stage, from a way to make those of the others. */
    public final void addStages(Function<Stage, Program> programs) {
        stages.add(this, () -> this);
        for (Stage stage : experiment.stages().subList(1, experiment.stages().size())) {
            Program later = programs.apply(stage);
            stages.add(later, () -> programs.apply(stage));
            tickCost = Math.max(tickCost, later.tickCost);
        }
        jobs = stages.jobs;
        rule = stages.firstRule();
    }

    /** Whether each batch has to make the tables of some stages again, so that few batches are cheaper. */
    public final boolean remakesTables() {
        return !stages.areKept();
    }

    /** The lanes that a batch of so many runs takes. */
    public final int lanes(int runs) {
        return joined.map(JoinedGraphs::lanes).orElse(Math.ceilDiv(runs, runsPerLane()));
    }

    /** Whether a tick is one of all the nodes of a network. */
    public final boolean sweepsNodes() {
        return job[Job.SPAN] > 0;
    }

    /** Whether all the runs of a lane are at the same tick, which {@link Job#LEG_TICK} counts. Otherwise each counts its own in the ledger. */
    public boolean sharesTicks() {
        return sweepsNodes();
    }

    /** The chance in one tick to take up an opinion, by its holders and the degree, or else the moves. */
    protected final int[] chances() {
        return model.rates()
                .even()
                .map(even -> Thresholds.ofCounts(graph, (n, k) -> step * even.of(n, k)))
                .orElseGet(() -> moves(new MoveTables(experiment, graph, job, Optional.empty())));
    }

    /** These tables also settle the rate of {@code async} ticks. */
    protected final int[] moves(Tables tables) {
        tickRates = tables.tickRates;
        lambda = Arrays.stream(tickRates).average().orElseThrow();
        shortestLeg = SHORTEST_LEG / lambda;
        return tables.rule.toArray();
    }

    /** For the end of the method, which also tells the kernels apart whose warm-up is remembered. */
    protected final String unevenWords() {
        return job[Moves.TABLE] > 0 ? " with uneven rates" : "";
    }

    /**
     * Under {@code async}, the most that a leg may add to the time so far, as a share of it. Runs that share a word go on until the
     * slowest ends, and only a census shows that it has. The same goes for a run with hidden states.
     */
    protected double legShare() {
        return (runsPerLane() > 1 || model.states().hides()) && model.endings().anyAbsorbs()
                ? 0.125
                : Double.POSITIVE_INFINITY;
    }

    private Clock clock(Runs batch) {
        return isSync
                ? new TickClock(experiment.dt(), experiment.until().isPresent())
                : new PoissonClock(
                        tickRate(), legShare(), shortestLeg, experiment.key(), batch.firstRun(), batch.runs());
    }

    public final String method() {
        return (isSync ? "synchronous ticks, " : "exact continuous time, ") + method;
    }

    public final double tickCost() {
        return tickCost;
    }

    /** Roughly how many memory reads the census of one lane takes. */
    public final double censusCost() {
        return 1.0 + offsets.length + adjacency.length;
    }

    /** The kernel that takes the ticks of a job. */
    public abstract int tickKernel(int[] job);

    /** Those of all its stages, on a GPU. */
    public final Set<Integer> tickKernels() {
        return jobs.stream().map(this::tickKernel).collect(Collectors.toSet());
    }

    /** Launches the kernels that take ticks. */
    protected void tick(Lanes lanes) {
        lanes.device.launch(tickKernel(lanes.job));
    }

    /** The variants for vectors of so many bits. */
    public Vectors vectors(int bits) {
        return Vectors.NONE;
    }

    /** One run that can be stopped at a level. Runs of different numbers are independent. */
    public SplittingRun splittingRun(int number) {
        throw new InputException("Splitting does not cover " + method() + ".");
    }

    /** A new view of the runs, which serves until the next census. */
    protected abstract StateView states(Lanes lanes);

    /** Puts the initial states into lanes whose streams have been started. */
    protected abstract void place(Lanes lanes);

    /** Launches the kernels that bring the ledger's counts up to date. */
    protected abstract void census(Lanes lanes);

    /** Whatever must be done once the ticks of a leg are in the ledger. It sends the ledger. */
    protected void startLeg(Lanes lanes) {
        lanes.device.send(Buffers.Part.LEDGER);
    }

    /** After a census, which may have retired runs. */
    protected void compact(Lanes lanes) {}

    /** The longs that a lane needs in the marks, under one of its jobs. */
    protected int marks(int[] own, Shape shape) {
        return 0;
    }

    /** The workers of a lane that need a scratch. */
    protected int scratchWorkers(Shape shape) {
        return shape.workers();
    }

    /** How large a CPU makes a batch, where it has the choice. */
    public int cachedBytes() {
        return 1 << 18;
    }

    public final int runsPerLane() {
        return job[Job.RUNS_PER_LANE];
    }

    /** A batch must start at a multiple of this many runs. */
    public int granule() {
        return runsPerLane();
    }

    /** Whether the indices and the memory of so many lanes side by side stay in bounds. */
    protected final boolean tileFits(int lanes) {
        return bytesPerLane(Shape.ONE_LANE) * lanes < Math.min(0.45 * Memory.heap(), 0x1p32);
    }

    /** Under {@code async}, the ticks in a unit of time. */
    public double tickRate() {
        return graph.nodes() * lambda;
    }

    public final double[] tickRates() {
        return tickRates;
    }

    /** The memory that the kernels need whatever the lanes. */
    public final double graphBytes() {
        return (double) Integer.BYTES * ((long) rule.length + start.length + offsets.length + adjacency.length);
    }

    /** A new job array for a batch laid out so. */
    public int[] job(Shape shape) {
        int[] filled = job.clone();
        filled[Job.WIDTH] = shape.width();
        filled[Job.CAPACITY] = shape.capacity();
        filled[Job.WORKERS] = shape.workers();
        filled[Job.TEAM] = shape.team();
        filled[Job.TICK_WORKERS] = shape.tickWorkers();
        filled[Job.LOG] = shape.log();
        filled[Job.MARKS_SIZE] =
                jobs.stream().mapToInt(own -> marks(own, shape)).max().orElseThrow();
        return filled;
    }

    /** The memory that the kernels need for each lane of a batch that is laid out so. */
    public final double bytesPerLane(Shape shape) {
        return (double) job[Job.STATE_SIZE] * (runsPerLane() > 1 ? Long.BYTES : Integer.BYTES)
                + (double) job[Job.STREAMS] * Xoshiro.WORDS * Long.BYTES
                + (double) job[Job.LEDGER_SIZE] * runsPerLane() * Integer.BYTES
                + (double) job(shape)[Job.MARKS_SIZE] * Long.BYTES
                + (double) scratchWorkers(shape) * job[Job.SCRATCH_SIZE] * Integer.BYTES;
    }
}
