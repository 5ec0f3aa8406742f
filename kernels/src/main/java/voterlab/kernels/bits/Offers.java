package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;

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
    public static final int STRENGTHS = BitStep.DRAWS + 1;

    /** The same for the noises. */
    public static final int NOISES = STRENGTHS + 2;

    static final int END = NOISES + 2;

    /** What {@code work} has after the planes of the offered state, and room for the node's own: the runs with each kind of offer. */
    private static final int NOISY = 2 * Planes.MOST;

    private static final int PROMPTED = NOISY + 1;

    private Offers() {}

    /** It reads the state at {@code at}, and changes that at {@code nextAt}, which is the same or a copy. */
    static void run(
            int[] job,
            int[] neighbours,
            int[] rule,
            long[] seats,
            long[] bits,
            long[] marks,
            int base,
            int count,
            int at,
            int nextAt,
            long[] work) {
        int planes = job[Planes.PLANES];
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        int perUpdate = job[BitStep.DRAWS];
        long apart = (1L << Deals.PLACES) / (job[Job.STATES] - 1);
        for (int i = 0; i < count; i++) {
            int update = base + Ticks.UPDATES + i * Ticks.SIZE;
            int draws = base + Ticks.DRAWS + i * perUpdate;
            int node = (int) marks[update + Ticks.NODE];
            int from = (int) (marks[update + Ticks.ROW] >> 32);
            int k = (int) marks[update + Ticks.ROW];
            int factors = Moves.factors(job, node);
            int own = at + node * stride;
            long deal = Deals.of(marks[draws + BitStep.KIND]);
            long step = ((long) rule[factors + Moves.SAMPLING] << Deals.FINER) / Math.max(k, 1);
            work[PROMPTED] = sample(neighbours, from, from + k, seats, deal, step, bits, at, planes, work);
            work[NOISY] = 0;
            if (perUpdate > BitStep.OTHER) {
                addOthers(
                        job,
                        rule,
                        factors,
                        seats,
                        deal,
                        Deals.of(marks[draws + BitStep.OTHER]),
                        apart,
                        bits,
                        own,
                        work);
            }
            if (job[STRENGTHS] + job[NOISES] > 0) {
                thin(job, rule, seats, Deals.of(marks[draws + BitStep.STRENGTH]), bits, own, work);
            }
            long t0 = work[0];
            long t1 = work[1];
            long t2 = work[2];
            long t3 = work[3];
            long t4 = work[4];
            long open = marks[update + Ticks.RUNS] & Holders.differing(bits, own, planes, t0, t1, t2, t3, t4);
            long prompted = open & work[PROMPTED];
            long pull = Deals.of(marks[draws + BitStep.PULL]);
            long taken = (open & work[NOISY])
                    | (prompted == 0
                            ? 0
                            : k < Holders.HUB
                                    ? prompted
                                            & Holders.ofFew(
                                                    neighbours,
                                                    from,
                                                    k,
                                                    rule,
                                                    seats,
                                                    pull,
                                                    bits,
                                                    at,
                                                    planes,
                                                    t0,
                                                    t1,
                                                    t2,
                                                    t3,
                                                    t4)
                                    : Holders.pulled(
                                            rule,
                                            rule[k],
                                            k,
                                            Holders.count(
                                                    neighbours, from, k, bits, at, planes, t0, t1, t2, t3, t4, work),
                                            seats,
                                            pull,
                                            work,
                                            prompted));
            marks[update + Ticks.RUNS] = taken;
            BitStep.take(bits, own - at + nextAt, planes, taken, t0, t1, t2, t3, t4, marks, draws);
        }
    }

    /** Gives each neighbour a stretch of the chances, and offers its state to the runs in that. It returns all those runs. */
    private static long sample(
            int[] neighbours,
            int from,
            int to,
            long[] seats,
            long deal,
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
        long point = deal;
        long passed = Deals.passed(seats, deal);
        for (int e = from; e < to; e++) {
            point += step;
            long runs = passed ^ Deals.passed(seats, point);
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
        return passed ^ Deals.passed(seats, deal);
    }

    /** Offers the runs in the next two stretches any state but the last, and the last in place of their own. */
    private static void addOthers(
            int[] job,
            int[] rule,
            int factors,
            long[] seats,
            long kind,
            long deal,
            long apart,
            long[] bits,
            int own,
            long[] work) {
        int planes = job[Planes.PLANES];
        int last = job[Job.STATES] - 1;
        long coarse = (kind >> Deals.FINER) + rule[factors + Moves.SAMPLING];
        int imitation = rule[factors + Moves.IMITATION];
        long between = Deals.passed(seats, coarse, imitation);
        long prompted = between ^ Deals.passed(seats, coarse, 0);
        long noisy = between ^ Deals.passed(seats, coarse, imitation + rule[factors + Moves.NOISINESS]);
        work[PROMPTED] |= prompted;
        work[NOISY] = noisy;
        long x0 = Deals.digit(seats, deal, apart, last, 0);
        long x1 = Deals.digit(seats, deal, apart, last, 1);
        long x2 = planes > 2 ? Deals.digit(seats, deal, apart, last, 2) : 0;
        long x3 = planes > 3 ? Deals.digit(seats, deal, apart, last, 3) : 0;
        long x4 = planes > 4 ? Deals.digit(seats, deal, apart, last, 4) : 0;
        long other = Holders.differing(bits, own, planes, x0, x1, x2, x3, x4);
        long runs = prompted | noisy;
        work[0] |= runs & Planes.either(other, Planes.digit(last, 0), x0);
        work[1] |= runs & Planes.either(other, Planes.digit(last, 1), x1);
        work[2] |= runs & Planes.either(other, Planes.digit(last, 2), x2);
        if (planes > 3) {
            work[3] |= runs & Planes.either(other, Planes.digit(last, 3), x3);
            work[4] |= runs & Planes.either(other, Planes.digit(last, 4), x4);
        }
    }

    /** Withdraws offers as their strengths and noises say. No run has both kinds, so one deal serves. */
    private static void thin(int[] job, int[] rule, long[] seats, long deal, long[] bits, int own, long[] work) {
        int planes = job[Planes.PLANES];
        for (int p = 0; p < planes; p++) {
            work[planes + p] = bits[own + p];
        }
        for (int kind = 0; kind < 2; kind++) {
            int slot = NOISES - 2 * kind;
            if (job[slot] > 0) {
                work[NOISY + kind] =
                        Deals.below(rule, job[slot], seats, deal, work, 0, job[slot + 1], work[NOISY + kind]);
            }
        }
    }
}
