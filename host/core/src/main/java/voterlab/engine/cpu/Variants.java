package voterlab.engine.cpu;

import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Kernel;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Scheme;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.GraphInfo;
import voterlab.graph.network.Network;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Picks;
import voterlab.kernels.vector.AsyncVectors;
import voterlab.kernels.vector.CensusVectors;
import voterlab.kernels.vector.CompleteVectors;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.SlicedCensusVectors;
import voterlab.kernels.vector.SlicedVectors;
import voterlab.kernels.vector.SyncVectors;
import voterlab.model.Experiment;

/** Which Vector API variants a program can use on this JVM, and the width that they need. Immutable. */
final class Variants {
    /** The edge list for the census doubles a graph's memory, so a huge one goes without. */
    private static final long MAX_LISTED_EDGES = 1 << 23;
    /** Fewer runs leave a vector too empty to gain. */
    private static final int MIN_RUNS = 4;

    /**
     * Vector code crawls until the JIT has compiled it, which takes about as long as so many scalar updates. The tests set
     * this to 0.
     */
    private static final double WORTH_COMPILING = Long.getLong("voterlab.vectorsAfter", 30_000_000);
    /** All that this JVM has been asked for so far. */
    private static final DoubleAdder UPDATES = new DoubleAdder();

    final int bits;
    final int width;
    /** Whether any variant is used. */
    final boolean vectors;

    private final Scheme scheme;
    private final int degree;
    private final long[] digits;
    private final int[] edgeList;

    Variants(Program program, int runsPerGraph) {
        scheme = program.scheme();
        int[] job = program.job(new Shape(1, 1, 1));
        int opinions = job[Job.OPINIONS];
        bits = isWorthCompiling(program) ? VectorModule.BITS : 0;
        int lanes = bits / (scheme == Scheme.SLICED ? Long.SIZE : Integer.SIZE);
        // The second bound keeps the indices of a tile within an int.
        boolean tileFits = program.bytesPerLane(1) * lanes < Math.min(0.45 * Memory.heap(), 0x1p32);
        vectors = bits > 0
                && switch (scheme) {
                    case SLICED -> tileFits;
                    case SYNC_NETWORK ->
                        tileFits
                                && opinions <= SyncVectors.OPINIONS
                                && job[Job.COPIES] == 0
                                && runsPerGraph >= MIN_RUNS;
                    case ASYNC_NETWORK -> job[Job.STREAMS] == Picks.STREAMS && bits <= Picks.STREAMS * Long.SIZE;
                    case ASYNC_COMPLETE -> opinions <= CompleteVectors.OPINIONS;
                    default -> false;
                };
        width = vectors && scheme.sweepsNodes() ? lanes : 1;
        GraphInfo graph = program.graph().info();
        degree = graph.minDegree() == graph.maxDegree() ? graph.maxDegree() : 0;
        digits = vectors && scheme == Scheme.SLICED ? SlicedVectors.spread(program.rule()) : new long[0];
        edgeList = vectors
                        && scheme == Scheme.ASYNC_NETWORK
                        && opinions <= CensusVectors.OPINIONS
                        && program.graph() instanceof Network network
                        && network.edges() <= MAX_LISTED_EDGES
                ? CensusVectors.edgeList(network.offsets(), network.adjacency())
                : new int[0];
    }

    private static boolean isWorthCompiling(Program program) {
        Experiment experiment = program.experiment();
        double nodes = program.graph().nodes();
        double ticks = (Double.isFinite(experiment.tMax()) ? experiment.tMax() : nodes) / experiment.dt();
        // Even without vectors, a bit-sliced update is ten times as fast as any other.
        UPDATES.add(experiment.runs() * nodes * ticks / (program.scheme() == Scheme.SLICED ? 10 : 1));
        return UPDATES.sum() >= WORTH_COMPILING;
    }

    /** What one worker does in place of its threads of some kernels. */
    Map<Kernel, Runnable> forWorker(Buffers b, int worker, CpuDevice scalar) {
        if (!vectors) {
            return Map.of();
        }
        Operands in = new Operands(
                b.job, b.offsets, b.neighbours, b.rule, b.state, b.bits, b.streams, b.ledger, b.scratch, b.marks);
        return switch (scheme) {
            case SLICED -> {
                SlicedVectors ticks = new SlicedVectors(in, digits);
                yield Map.of(
                        Kernel.SLICED_TICK,
                        () -> ticks.tick(worker),
                        Kernel.SLICED_TALLY,
                        () -> SlicedCensusVectors.tally(in, worker));
            }
            case SYNC_NETWORK -> {
                SyncVectors tiles = new SyncVectors(in);
                yield Map.of(
                        Kernel.SYNC_NETWORK, () -> tiles.tick(worker), Kernel.CENSUS_TALLY, () -> tiles.tally(worker));
            }
            case ASYNC_NETWORK -> {
                AsyncVectors runs = new AsyncVectors(in, degree);
                yield edgeList.length == 0
                        ? Map.of(Kernel.ASYNC_NETWORK, runs::advance)
                        : Map.of(
                                Kernel.ASYNC_NETWORK,
                                runs::advance,
                                Kernel.CENSUS_TALLY,
                                () -> CensusVectors.tally(in, edgeList));
            }
            default -> {
                CompleteVectors seats = new CompleteVectors(in);
                yield Map.of(Kernel.ASYNC_COMPLETE, () -> {
                    long ticking = IntStream.range(0, b.job[Job.LANES])
                            .filter(lane -> b.ledger[Job.ledgerOf(b.job, lane) + Ledger.TICKS] > 0)
                            .limit(MIN_RUNS)
                            .count();
                    if (ticking == MIN_RUNS) {
                        seats.advance();
                    } else {
                        scalar.runThreads(Kernel.ASYNC_COMPLETE, worker);
                    }
                });
            }
        };
    }
}
