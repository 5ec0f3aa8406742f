package voterlab.kernels.bits;

import voterlab.kernels.Job;

/**
 * Which runs of a group have left each node's first opinion. From {@link Job#MEMORY} on, a lane has a copy of its first state, and then one
 * more of that shape, in which a node's first word marks the runs that have left.
 */
public final class BitMemory {
    private BitMemory() {}

    /** After a node has been given the state at {@code item}. */
    static void note(int[] job, int lane, long[] bits, int node, int item) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        int first = Planes.stateOf(job, lane, job[Job.MEMORY]) + node * stride;
        for (int p = 0; p < Planes.shown(job); p++) {
            bits[first + job[Job.NODES] * stride] |= bits[item + p] ^ bits[first + p];
        }
    }

    /** For the host, once the nodes are placed. */
    public static void begin(int[] job, int lane, long[] bits) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        int at = Planes.stateOf(job, lane);
        int first = Planes.stateOf(job, lane, job[Job.MEMORY]);
        for (int node = 0; node < job[Job.NODES]; node++) {
            bits[first + (job[Job.NODES] + node) * stride] = 0;
            for (int p = 0; p < job[Planes.PLANES]; p++) {
                bits[first + node * stride + p] = bits[at + node * stride + p];
            }
        }
    }

    /** The marks that {@link #count} needs. */
    public static int marks(int[] job) {
        return 2 * (job[Planes.DEPTH] + Tallies.BLOCK);
    }

    /** For the host: by run, the nodes that never left their first opinion, and those that hold it. */
    public static void count(int[] job, int lane, long[] bits, long[] marks, int[] persistent, int[] overlapping) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        int depth = job[Planes.DEPTH];
        int at = Planes.stateOf(job, lane);
        int first = Planes.stateOf(job, lane, job[Job.MEMORY]);
        int shown = Planes.shown(job);
        int holding = 2 * depth;
        int staying = holding + Tallies.BLOCK;
        Tallies.clear(job, marks, 0, 2);
        for (int from = 0; from < job[Job.NODES]; from += Tallies.BLOCK) {
            int count = Math.min(Tallies.BLOCK, job[Job.NODES] - from);
            for (int i = 0; i < count; i++) {
                int item = (from + i) * stride;
                long differing = 0;
                for (int p = 0; p < shown; p++) {
                    differing |= bits[at + item + p] ^ bits[first + item + p];
                }
                marks[holding + i] = ~differing;
                marks[staying + i] = ~bits[first + job[Job.NODES] * stride + item];
            }
            for (int i = count; i < Tallies.roundUp(count); i++) {
                marks[holding + i] = 0;
            }
            Tallies.add(job, marks, 0, holding, staying, count);
            Tallies.add(job, marks, depth, holding, holding, count);
        }
        for (int run = 0; run < Planes.RUNS; run++) {
            persistent[run] = Tallies.of(job, marks, 0, run);
            overlapping[run] = Tallies.of(job, marks, depth, run);
        }
    }
}
