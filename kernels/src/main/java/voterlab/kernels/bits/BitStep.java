package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;

/**
 * The update of one node in the 64 runs of a lane. It follows from the states of the node and its neighbours, and from the point of its
 * draws, so the threads of a GPU and the loop of a CPU make the same one.
 *
 * <p>With more than a {@link TwoStep}, each run of a group is first offered one change, by {@link Offers} or by {@link ListedOffers}. If that
 * comes from noise, the run takes it. Otherwise it counts the neighbours who pull that way, and takes it with the chance that makes up the
 * rate. Every choice is made by {@link StratifiedUniforms}, so no two runs move together.
 */
public final class BitStep {
    /** The kinds of step. Each has kernels of its own, so that none pays for the registers of another. */
    public static final int TWO = 0;

    public static final int OFFERS = 1;
    public static final int LISTED = 2;
    public static final int SLICED = 3;

    /** For a CPU: {@link #TWO} under {@code sync} where all nodes have one degree and are no hubs, and there are neither zealots nor a memory. */
    public static final int REGULAR = 4;

    /** Its slot of the job: the kind. */
    public static final int KIND = Planes.OF_STEP;

    private BitStep() {}

    /**
     * Updates a node in the open runs, and returns those in which the change counts. It reads the state at {@code at}, and writes that at
     * {@code nextAt}, which may be the same. The thread's marks start at {@code spare}.
     */
    static long update(
            int kind,
            int lane,
            int[] job,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] marks,
            long[] work,
            int spare,
            int at,
            int nextAt,
            int node,
            long row,
            long point,
            long gamma,
            long open) {
        int from = (int) (row >> 32);
        int k = (int) row;
        int self = node * job[Planes.WORDS] * job[Job.WIDTH];
        long free = open;
        // Independent runs have neither zealots nor a memory, and a GPU should keep no registers for those.
        int isGrouped = kind == SLICED ? 0 : 1;
        if (isGrouped * job[Planes.ZEALOTS] > 0) {
            long zealots = bits[at + self + job[Planes.ZEALOTS]];
            bits[nextAt + self + job[Planes.ZEALOTS]] = zealots;
            free &= ~zealots;
        }
        long changed;
        if (kind == OFFERS) {
            changed = Offers.update(
                    job,
                    neighbours,
                    from,
                    k,
                    rule,
                    ranks,
                    bits,
                    marks,
                    work,
                    spare,
                    at,
                    nextAt,
                    node,
                    point,
                    gamma,
                    free);
        } else if (kind == LISTED) {
            changed = ListedOffers.update(
                    job,
                    neighbours,
                    from,
                    k,
                    rule,
                    ranks,
                    bits,
                    marks,
                    work,
                    spare,
                    at,
                    nextAt,
                    node,
                    point,
                    gamma,
                    free);
        } else {
            long own = bits[at + self];
            changed = free
                    & (kind == TWO
                            ? TwoStep.flips(
                                    neighbours,
                                    from,
                                    k,
                                    rule,
                                    Rule.row(rule, job[Job.RULE], k),
                                    ranks,
                                    bits,
                                    at,
                                    own,
                                    marks,
                                    spare,
                                    point)
                            : Sliced.flips(job, neighbours, from, k, rule, bits, at, own, marks, spare, point, gamma));
            bits[nextAt + self] = own ^ changed;
        }
        if (isGrouped * job[Job.MEMORY] > 0) {
            BitMemory.note(job, lane, bits, node, nextAt + self);
        }
        return changed;
    }

    /** Writes a node's next state: the offered one in the runs that take it, and its own in the others. */
    static void take(
            long[] bits, int own, int next, int planes, long taken, long t0, long t1, long t2, long t3, long t4) {
        bits[next] = Planes.either(taken, bits[own], t0);
        if (planes > 1) {
            bits[next + 1] = Planes.either(taken, bits[own + 1], t1);
        }
        if (planes > 2) {
            bits[next + 2] = Planes.either(taken, bits[own + 2], t2);
        }
        if (planes > 3) {
            bits[next + 3] = Planes.either(taken, bits[own + 3], t3);
        }
        if (planes > 4) {
            bits[next + 4] = Planes.either(taken, bits[own + 4], t4);
        }
    }
}
