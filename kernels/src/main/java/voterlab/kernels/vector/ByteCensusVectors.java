package voterlab.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static voterlab.kernels.vector.Species.BYTE;
import static voterlab.kernels.vector.Species.BYTES;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.LONG;
import static voterlab.kernels.vector.Species.LONGS;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import voterlab.kernels.ByteCensus;
import voterlab.kernels.Grouped;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.RunBytes;

/**
 * {@link ByteCensus#tally} for tiles of {@link Grouped#LANES} lanes. It counts in bytes, a block of nodes or edges at a time.
 * A worker takes an equal share of the list of edges.
 */
public final class ByteCensusVectors {
    private static final int LANES = Grouped.LANES;
    private static final int RUNS = Grouped.RUNS;
    private static final int BLOCK = RunBytes.MAX_COUNT;
    private static final byte OPINION = RunBytes.ZEALOT - 1;

    private final Operands in;
    private final int[] job;
    private final long[] bits;
    private final int[] edges;
    private final int opinions;
    private final int pairs;

    /** For a block of edges and a vector of runs: the higher opinion at its ends, and the lower in the four bits above. */
    private final long[] kinds = new long[BLOCK * LONGS];

    private final byte[] found = new byte[BYTES];

    /** By item of a run's share, then by the run's place in an int, then by that int. */
    private final int[] sums;

    public ByteCensusVectors(Operands in, ByteTables tables) {
        this.in = in;
        job = in.job();
        bits = in.bits();
        edges = tables.edges;
        opinions = job[Job.OPINIONS];
        pairs = job[Job.PAIRS];
        sums = new int[ByteCensus.share(job) * RUNS];
    }

    /** Counts one worker's share in every run. */
    public void tally(int worker) {
        for (int first = 0; first < job[Job.LANES]; first += LANES) {
            boolean wanted = false;
            for (int lane = first; lane < Math.min(first + LANES, job[Job.LANES]); lane++) {
                wanted |= ByteCensus.isWanted(job, in.ledger(), lane);
            }
            if (wanted) {
                Arrays.fill(sums, 0);
                countNodes(Job.stateOf(job, first), Job.firstNode(job, worker), Job.firstNode(job, worker + 1));
                countEdges(Job.stateOf(job, first), firstEdge(worker), firstEdge(worker + 1));
                report(worker, first);
            }
        }
    }

    private int firstEdge(int worker) {
        return (int) ((long) edges.length / 2 * worker / job[Job.WORKERS]);
    }

    /** Those of the last opinion follow from the others. */
    private void countNodes(int at, int from, int to) {
        for (int first = from; first < to; first += BLOCK) {
            for (int lane = 0; lane < LANES; lane += LONGS) {
                for (int opinion = 0; opinion < opinions - 1; opinion++) {
                    find(bits, at + first * LANES + lane, LANES, Math.min(BLOCK, to - first), OPINION, (byte) opinion);
                    add(opinion, lane);
                }
            }
        }
    }

    /** Where pairs are counted, the active links follow from them. */
    private void countEdges(int at, int from, int to) {
        for (int first = from; first < to; first += BLOCK) {
            int count = Math.min(BLOCK, to - first);
            for (int lane = 0; lane < LANES; lane += LONGS) {
                if (pairs == 0) {
                    findActive(at + lane, first, count);
                    add(opinions, lane);
                    continue;
                }
                classify(at + lane, first, count);
                for (int high = 1; high < opinions; high++) {
                    for (int low = 0; low < high; low++) {
                        find(kinds, 0, LONGS, count, (byte) -1, (byte) (high | (low << 4)));
                        add(opinions + Ledger.pair(low, high), lane);
                    }
                }
            }
        }
    }

    private void findActive(int at, int first, int count) {
        ByteVector active = ByteVector.zero(BYTE);
        for (int end = 2 * first; end < 2 * (first + count); end += 2) {
            ByteVector both = LongVector.fromArray(LONG, bits, at + edges[end])
                    .reinterpretAsBytes()
                    .lanewise(
                            XOR,
                            LongVector.fromArray(LONG, bits, at + edges[end + 1])
                                    .reinterpretAsBytes());
            active = active.add(both.and(OPINION).min((byte) 1));
        }
        active.intoArray(found, 0);
    }

    private void classify(int at, int first, int count) {
        for (int i = 0; i < count; i++) {
            ByteVector one = LongVector.fromArray(LONG, bits, at + edges[2 * (first + i)])
                    .reinterpretAsBytes()
                    .and(OPINION);
            ByteVector other = LongVector.fromArray(LONG, bits, at + edges[2 * (first + i) + 1])
                    .reinterpretAsBytes()
                    .and(OPINION);
            one.min(other)
                    .reinterpretAsLongs()
                    .lanewise(LSHL, 4)
                    .or(one.max(other).reinterpretAsLongs())
                    .intoArray(kinds, i * LONGS);
        }
    }

    private void find(long[] words, int at, int step, int count, byte mask, byte wanted) {
        ByteVector matches = ByteVector.zero(BYTE);
        for (int i = 0; i < count; i++) {
            matches = matches.add(
                    (byte) 1,
                    LongVector.fromArray(LONG, words, at + i * step)
                            .reinterpretAsBytes()
                            .and(mask)
                            .eq(wanted));
        }
        matches.intoArray(found, 0);
    }

    private void add(int item, int lane) {
        IntVector fours = ByteVector.fromArray(BYTE, found, 0).reinterpretAsInts();
        for (int place = 0; place < Integer.BYTES; place++) {
            int cell = item * RUNS + (place * RUNS + lane * RunBytes.RUNS) / Integer.BYTES;
            IntVector.fromArray(INT, sums, cell)
                    .add(fours.lanewise(LSHR, Byte.SIZE * place).and(0xff))
                    .intoArray(sums, cell);
        }
    }

    private void report(int worker, int firstLane) {
        int share = ByteCensus.share(job);
        int[] scratch = in.scratch();
        for (int run = 0; run < Math.min(LANES, job[Job.LANES] - firstLane) * RunBytes.RUNS; run++) {
            int cell = run % Integer.BYTES * RUNS / Integer.BYTES + run / Integer.BYTES;
            int first =
                    Job.scratchOf(job, worker, firstLane + run / RunBytes.RUNS) + run % RunBytes.RUNS * share * LANES;
            int others = 0;
            int links = 0;
            for (int item = 0; item < share; item++) {
                int sum = sums[item * RUNS + cell];
                scratch[first + item * LANES] = sum;
                others += item < opinions ? sum : 0;
                links += item < opinions ? 0 : sum;
            }
            scratch[first + (opinions - 1) * LANES] =
                    Job.firstNode(job, worker + 1) - Job.firstNode(job, worker) - others;
            scratch[first + (share - 1) * LANES] = links;
        }
    }
}
