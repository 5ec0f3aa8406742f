package voterlab.kernels.lanes.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;

import jdk.incubator.vector.IntVector;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.lanes.Census;
import voterlab.kernels.vector.Operands;

/** {@link Census#tally} for a batch one lane wide with one worker. It goes along a flat list of the edges. */
public final class CensusVectors {
    /** It makes a pass for each opinion and each pair. */
    public static final int OPINIONS = 8;

    private static final int BLOCK = 1024;

    private CensusVectors() {}

    /** One end of every edge and then the other, each padded with loops to whole vectors. */
    public static int[] edgeList(int[] job, int[] offsets, int[] neighbours) {
        int half = Math.ceilDiv(neighbours.length / (job[Job.ARCS] > 0 ? 1 : 2), INTS) * INTS;
        int[] ends = new int[2 * half];
        int edge = 0;
        for (int node = 0; node + 1 < offsets.length; node++) {
            for (int e = offsets[node];
                    e < offsets[node + 1] && neighbours[e] < Job.linksBelow(job, node);
                    e++, edge++) {
                ends[edge] = node;
                ends[half + edge] = neighbours[e];
            }
        }
        return ends;
    }

    public static void tally(Operands in, int[] edgeList) {
        int[] job = in.job;
        int opinions = job[Job.STATES];
        int half = edgeList.length / 2;
        int[] kinds = new int[Math.min(BLOCK, half)];
        for (int lane = 0; lane < job[Job.LANES]; lane++) {
            if (!Census.isWanted(job, in.ledger, lane)) {
                continue;
            }
            int at = Job.stateOf(job, lane);
            int counts = Job.scratchOf(job, 0, lane);
            for (int a = 0; a < opinions; a++) {
                in.scratch[counts + a] = occurrences(in.state, at, job[Job.NODES], a);
            }
            for (int first = 0; first < half; first += BLOCK) {
                int count = Math.min(BLOCK, half - first);
                classify(in.state, at, edgeList, first, count, kinds);
                for (int high = 1; high < opinions; high++) {
                    for (int low = 0; low < high; low++) {
                        int links = occurrences(kinds, 0, count, (1 << high) | (1 << low));
                        in.scratch[counts + opinions + job[Job.PAIRS]] += links;
                        if (job[Job.PAIRS] > 0) {
                            in.scratch[counts + opinions + Ledger.pair(low, high)] += links;
                        }
                    }
                }
            }
        }
    }

    /** An edge's kind has a bit for the opinion at each end. */
    private static void classify(int[] state, int at, int[] ends, int first, int count, int[] kinds) {
        IntVector one = IntVector.broadcast(INT, 1);
        for (int i = 0; i < count; i += INTS) {
            one.lanewise(LSHL, IntVector.fromArray(INT, state, at, ends, first + i))
                    .or(one.lanewise(LSHL, IntVector.fromArray(INT, state, at, ends, ends.length / 2 + first + i)))
                    .intoArray(kinds, i);
        }
    }

    private static int occurrences(int[] values, int from, int count, int wanted) {
        IntVector found = IntVector.zero(INT);
        int whole = INT.loopBound(count);
        for (int i = 0; i < whole; i += INTS) {
            found = found.lanewise(
                    ADD,
                    IntVector.broadcast(INT, 1),
                    IntVector.fromArray(INT, values, from + i).eq(wanted));
        }
        int total = found.reduceLanes(ADD);
        for (int i = whole; i < count; i++) {
            total += values[from + i] == wanted ? 1 : 0;
        }
        return total;
    }
}
