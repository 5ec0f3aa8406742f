package voterlab.kernels.bits;

import static voterlab.kernels.bits.StratifiedUniforms.shiftOf;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/**
 * The {@link BitStep} where every change counts the holders of its new state, by one rule. The node's {@link Moves#SAMPLING} is the
 * chance that a run is offered the state of a random neighbour. Its {@link Moves#IMITATION} is that for a random other state, and its
 * {@link Moves#NOISINESS} that for the same as noise. The thresholds allow for how often each state is offered.
 */
public final class Offers {
    /**
     * Its slots of the job: where the rule has the strengths, and then how many planes choose among them. They are 0 if all are alike.
     * The planes are those of the offered state, perhaps followed by the node's own.
     */
    public static final int STRENGTHS = BitStep.KIND + 1;

    /** The same for the noises. */
    public static final int NOISES = STRENGTHS + 2;

    /** 1 if some offers are of a random other state. */
    public static final int OTHERS = NOISES + 2;

    static final int END = OTHERS + 1;

    /** What {@code work} has after the planes of the offered state: the runs with each kind of offer. */
    private static final int NOISY = Planes.MOST;

    private static final int PROMPTED = NOISY + 1;

    private Offers() {}

    /** As {@link BitStep#update}. Its draws are for the pull, the kind of offer, the other state and the strength, in that order. */
    static long update(
            int[] job,
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] marks,
            long[] work,
            int spare,
            int at,
            int nextAt,
            int node,
            long point,
            long gamma,
            long free) {
        int planes = job[Planes.PLANES];
        int factors = Moves.factors(job, node);
        int own = at + node * job[Planes.WORDS] * job[Job.WIDTH];
        long shift = shiftOf(SplitMix.mix(point + gamma));
        long step = ((long) rule[factors + Moves.SAMPLING] << StratifiedUniforms.FINER) / Math.max(k, 1);
        work[PROMPTED] = sample(neighbours, from, from + k, ranks, shift, step, bits, at, planes, work);
        work[NOISY] = 0;
        if (job[OTHERS] > 0) {
            addOthers(job, rule, factors, ranks, shift, shiftOf(SplitMix.mix(point + 2 * gamma)), bits, own, work);
        }
        if (job[STRENGTHS] + job[NOISES] > 0) {
            thin(job, rule, ranks, shiftOf(SplitMix.mix(point + 3 * gamma)), bits, own, marks, spare, work);
        }
        long t0 = work[0];
        long t1 = work[1];
        long t2 = work[2];
        long t3 = work[3];
        long t4 = work[4];
        long open = free & BitCounts.differing(bits, own, planes, t0, t1, t2, t3, t4);
        long prompted = open & work[PROMPTED];
        long pull = shiftOf(SplitMix.mix(point));
        int row = Rule.row(rule, job[Job.RULE], k);
        long taken = (open & work[NOISY])
                | (prompted == 0
                        ? 0
                        : k < BitCounts.HUB
                                ? prompted
                                        & BitCounts.ofFew(
                                                neighbours,
                                                from,
                                                k,
                                                rule,
                                                row,
                                                ranks,
                                                pull,
                                                bits,
                                                at,
                                                planes,
                                                t0,
                                                t1,
                                                t2,
                                                t3,
                                                t4)
                                : BitCounts.ofHub(
                                        rule,
                                        row,
                                        BitCounts.count(
                                                neighbours,
                                                from,
                                                k,
                                                bits,
                                                at,
                                                planes,
                                                t0,
                                                t1,
                                                t2,
                                                t3,
                                                t4,
                                                marks,
                                                spare),
                                        ranks,
                                        pull,
                                        marks,
                                        spare,
                                        prompted));
        BitStep.take(bits, own, own - at + nextAt, planes, taken, t0, t1, t2, t3, t4);
        return taken;
    }

    /** Gives each neighbour a stretch of the chances, and offers its state to the runs in that. It returns all those runs. */
    private static long sample(
            int[] neighbours,
            int from,
            int to,
            long[] ranks,
            long shift,
            long step,
            long[] bits,
            int at,
            int planes,
            long[] work) {
        long t0 = 0;
        long t1 = 0;
        long t2 = 0;
        long t3 = 0;
        long t4 = 0;
        long point = shift;
        long passed = StratifiedUniforms.passed(ranks, shift);
        for (int e = from; e < to; e++) {
            point += step;
            long runs = passed ^ StratifiedUniforms.passed(ranks, point);
            passed ^= runs;
            int item = at + neighbours[e];
            t0 |= runs & bits[item];
            t1 |= runs & bits[item + 1];
            if (planes > 2) {
                t2 |= runs & bits[item + 2];
                if (planes > 3) {
                    t3 |= runs & bits[item + 3];
                    t4 |= runs & bits[item + planes - 1] & (4 - planes);
                }
            }
        }
        work[0] = t0;
        work[1] = t1;
        work[2] = t2;
        work[3] = t3;
        work[4] = t4;
        return passed ^ StratifiedUniforms.passed(ranks, shift);
    }

    /** Offers the runs in the next two stretches any state but the last, and the last in place of their own. */
    private static void addOthers(
            int[] job,
            int[] rule,
            int factors,
            long[] ranks,
            long kind,
            long shift,
            long[] bits,
            int own,
            long[] work) {
        int planes = job[Planes.PLANES];
        int last = job[Job.STATES] - 1;
        long apart = (1L << StratifiedUniforms.PLACES) / last;
        long coarse = (kind >> StratifiedUniforms.FINER) + rule[factors + Moves.SAMPLING];
        int imitation = rule[factors + Moves.IMITATION];
        long between = StratifiedUniforms.passed(ranks, coarse, imitation);
        long prompted = between ^ StratifiedUniforms.passed(ranks, coarse, 0);
        long noisy = between ^ StratifiedUniforms.passed(ranks, coarse, imitation + rule[factors + Moves.NOISINESS]);
        work[PROMPTED] |= prompted;
        work[NOISY] = noisy;
        long x0 = StratifiedUniforms.digit(ranks, shift, apart, last, 0);
        long x1 = StratifiedUniforms.digit(ranks, shift, apart, last, 1);
        long x2 = planes > 2 ? StratifiedUniforms.digit(ranks, shift, apart, last, 2) : 0;
        long x3 = planes > 3 ? StratifiedUniforms.digit(ranks, shift, apart, last, 3) : 0;
        long x4 = planes > 4 ? StratifiedUniforms.digit(ranks, shift, apart, last, 4) : 0;
        long other = BitCounts.differing(bits, own, planes, x0, x1, x2, x3, x4);
        long runs = prompted | noisy;
        work[0] |= runs & Planes.either(other, Planes.digit(last, 0), x0);
        work[1] |= runs & Planes.either(other, Planes.digit(last, 1), x1);
        work[2] |= runs & Planes.either(other, Planes.digit(last, 2), x2);
        if (planes > 3) {
            work[3] |= runs & Planes.either(other, Planes.digit(last, 3), x3);
            work[4] |= runs & Planes.either(other, Planes.digit(last, 4), x4);
        }
    }

    /** Withdraws offers as their strengths and noises say. No run has both kinds, so one shift serves. */
    private static void thin(
            int[] job,
            int[] rule,
            long[] ranks,
            long shift,
            long[] bits,
            int own,
            long[] marks,
            int spare,
            long[] work) {
        int planes = job[Planes.PLANES];
        marks[spare] = work[0];
        marks[spare + 1] = work[1];
        marks[spare + 2] = work[2];
        marks[spare + 3] = work[3];
        marks[spare + 4] = work[4];
        for (int p = 0; p < planes; p++) {
            marks[spare + planes + p] = bits[own + p];
        }
        work[NOISY] = kept(job, rule, job[NOISES], job[NOISES + 1], ranks, shift, marks, spare, work[NOISY]);
        work[PROMPTED] =
                kept(job, rule, job[STRENGTHS], job[STRENGTHS + 1], ranks, shift, marks, spare, work[PROMPTED]);
    }

    /** Without a table, all the runs are kept. */
    private static long kept(
            int[] job,
            int[] rule,
            int table,
            int planes,
            long[] ranks,
            long shift,
            long[] marks,
            int spare,
            long runs) {
        long alike = Rule.equal(table, 0);
        return (runs & alike)
                | StratifiedUniforms.below(
                        rule, job[Job.RULE] + table, ranks, shift, marks, spare, planes, runs & ~alike);
    }
}
