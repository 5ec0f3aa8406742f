package voterlab.kernels.bytes.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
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
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.bytes.ByteCensus;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/**
 * {@link ByteCensus#tally} for tiles of {@link Grouped#LANES} lanes. It counts in bytes, a block of nodes or edges at a time.
 * A worker takes an equal share of the list of edges.
 */
public final class ByteCensusVectors extends Operands {
    private static final int LANES = Grouped.LANES;
    private static final int RUNS = Grouped.RUNS;
    private static final int BLOCK = RunBytes.MAX_COUNT;
    private static final byte OPINION = RunBytes.ZEALOT - 1;

    /** Pairs that are counted in one pass. */
    private static final int AT_ONCE = 4;

    private final int[] edges;
    private final int opinions;
    private final int pairs;

    /** For a block of edges and a vector of runs: the higher opinion at its ends, and the lower in the four bits above. */
    private final long[] kinds = new long[BLOCK * LONGS];

    private final byte[] found = new byte[AT_ONCE * BYTES];
    private final byte[] kindOfPair;

    /** By item of a run's share, then by the run's place in an int, then by that int. */
    private final int[] sums;

    public ByteCensusVectors(Operands in, ByteTables tables) {
        super(in);
        edges = tables.edges;
        opinions = job[Job.STATES];
        pairs = job[Job.PAIRS];
        sums = new int[ByteCensus.share(job) * RUNS];
        kindOfPair = new byte[pairs + AT_ONCE];
        for (int high = 1; high < opinions && pairs > 0; high++) {
            for (int low = 0; low < high; low++) {
                kindOfPair[Ledger.pair(low, high)] = (byte) (high | (low << 4));
            }
        }
    }

    /** Counts one worker's share in every run. */
    public void tally(int worker) {
        for (int first = 0; first < job[Job.LANES]; first += LANES) {
            if (isWanted(this, first)) {
                Arrays.fill(sums, 0);
                countNodes(Job.stateOf(job, first), Job.firstNode(job, worker), Job.firstNode(job, worker + 1));
                countEdges(Job.stateOf(job, first), firstEdge(worker), firstEdge(worker + 1));
                report(worker, first);
            }
        }
    }

    /** Whether any run of the tile is not done. */
    static boolean isWanted(Operands in, int firstLane) {
        boolean wanted = false;
        for (int lane = firstLane; lane < Math.min(firstLane + LANES, in.job[Job.LANES]); lane++) {
            wanted |= ByteCensus.isWanted(in.job, in.ledger, lane);
        }
        return wanted;
    }

    private int firstEdge(int worker) {
        return (int) ((long) edges.length / 2 * worker / job[Job.WORKERS]);
    }

    /** Those of the last opinion follow from the others. */
    private void countNodes(int at, int from, int to) {
        for (int first = from; first < to; first += BLOCK) {
            for (int lane = 0; lane < LANES; lane += LONGS) {
                for (int opinion = 0; opinion < opinions - 1; opinion++) {
                    findHolders(at + first * LANES + lane, Math.min(BLOCK, to - first), (byte) opinion);
                    add(opinion, lane, 0);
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
                    add(opinions, lane, 0);
                    continue;
                }
                classify(at + lane, first, count);
                for (int pair = 0; pair < pairs; pair += AT_ONCE) {
                    findPairs(count, pair);
                    for (int i = 0; i < Math.min(AT_ONCE, pairs - pair); i++) {
                        add(opinions + pair + i, lane, i);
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

    private void findHolders(int at, int count, byte opinion) {
        ByteVector one = ByteVector.broadcast(BYTE, (byte) 1);
        ByteVector holders = ByteVector.zero(BYTE);
        for (int i = 0; i < count; i++) {
            holders = holders.lanewise(
                    ADD,
                    one,
                    LongVector.fromArray(LONG, bits, at + i * LANES)
                            .reinterpretAsBytes()
                            .and(OPINION)
                            .eq(opinion));
        }
        holders.intoArray(found, 0);
    }

    private void findPairs(int count, int first) {
        ByteVector one = ByteVector.broadcast(BYTE, (byte) 1);
        ByteVector a = ByteVector.zero(BYTE);
        ByteVector b = a;
        ByteVector c = a;
        ByteVector d = a;
        for (int i = 0; i < count; i++) {
            ByteVector kind = LongVector.fromArray(LONG, kinds, i * LONGS).reinterpretAsBytes();
            a = a.lanewise(ADD, one, kind.eq(kindOfPair[first]));
            b = b.lanewise(ADD, one, kind.eq(kindOfPair[first + 1]));
            c = c.lanewise(ADD, one, kind.eq(kindOfPair[first + 2]));
            d = d.lanewise(ADD, one, kind.eq(kindOfPair[first + 3]));
        }
        a.intoArray(found, 0);
        b.intoArray(found, BYTES);
        c.intoArray(found, 2 * BYTES);
        d.intoArray(found, 3 * BYTES);
    }

    private void add(int item, int lane, int vector) {
        IntVector fours = ByteVector.fromArray(BYTE, found, vector * BYTES).reinterpretAsInts();
        for (int place = 0; place < Integer.BYTES; place++) {
            int cell = item * RUNS + (place * RUNS + lane * RunBytes.RUNS) / Integer.BYTES;
            IntVector.fromArray(INT, sums, cell)
                    .add(fours.lanewise(LSHR, Byte.SIZE * place).and(0xff))
                    .intoArray(sums, cell);
        }
    }

    private void report(int worker, int firstLane) {
        int share = ByteCensus.share(job);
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
