package voterlab.kernels.bits;

import static voterlab.kernels.bits.StratifiedUniforms.shiftOf;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/** The first step of placing runs that have a bit each, which {@code Correction} explains. It leaves a tally of each kind in the worker's marks. */
public final class BitPlacement {
    /** The binary places of the odds of independent runs, each of which takes a draw. */
    public static final int ODDS_PLACES = 12;

    private static final int BLOCK = Tallies.BLOCK;

    private BitPlacement() {}

    /** The marks that it takes: a tally for each kind, and a list of words. */
    public static int marks(int[] job) {
        return 2 * job[Job.STATES] * job[Planes.DEPTH] + BLOCK;
    }

    /** What the planes of a kind spell, together with the mark of a zealot. */
    private static int numberOf(int[] job, int kind) {
        return kind + (((1 << job[Planes.PLANES]) - job[Job.STATES]) & ~((kind - job[Job.STATES]) >> 31));
    }

    /** Kernel, one thread per worker and lane: deals the kinds to its nodes. Runs that are not {@code grouped} have two states. */
    public static void fill(
            boolean grouped,
            int lane,
            int worker,
            int[] job,
            int[] start,
            long[] ranks,
            long[] bits,
            long[] streams,
            long[] marks) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        int kinds = 2 * job[Job.STATES];
        int base = Planes.talliesOf(job, worker, lane);
        int list = base + kinds * job[Planes.DEPTH];
        long seed = SplitMix.seed(job, streams, lane, SplitMix.PLACEMENT);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.PLACEMENT);
        int end = Job.firstNode(job, worker + 1);
        Tallies.clear(job, marks, base, kinds);
        for (int first = Job.firstNode(job, worker); first < end; first += BLOCK) {
            int count = Math.min(BLOCK, end - first);
            int at = itemOf(job, lane, first);
            long point = SplitMix.point(seed, gamma, first);
            for (int p = 0; p < job[Planes.WORDS]; p++) {
                for (int i = 0; i < count; i++) {
                    bits[at + i * stride + p] = Planes.digit(numberOf(job, Math.max(0, start[first + i])), p);
                }
            }
            for (int i = count; i < Tallies.roundUp(count); i++) {
                marks[list + i] = 0;
            }
            int low = 0;
            for (int kind = 0; kind < kinds; kind++) {
                int odds = start[job[Job.NODES] + kinds + kind];
                if (odds > 0) {
                    for (int i = 0; i < count; i++) {
                        long own = SplitMix.point(point, gamma, i);
                        marks[list + i] = (start[first + i] >> 31)
                                & (grouped
                                        ? between(ranks, own, low, low + odds)
                                        : below(own, gamma, low) ^ below(own, gamma, low + odds));
                    }
                    Tallies.add(job, marks, base + kind * job[Planes.DEPTH], list, list, count);
                    give(job, bits, at, marks, list, count, numberOf(job, kind));
                    if ((kind | (job[Job.START] - Job.RANDOM)) == 0) {
                        giveAny(grouped, job, ranks, bits, at, marks, list, count, point + ODDS_PLACES * gamma, gamma);
                    }
                }
                low += odds;
            }
        }
    }

    /** The grouped runs whose chances lie between two thresholds. */
    private static long between(long[] ranks, long point, int low, int high) {
        long coarse = shiftOf(SplitMix.mix(point)) >> StratifiedUniforms.FINER;
        return StratifiedUniforms.passed(ranks, coarse, low) ^ StratifiedUniforms.passed(ranks, coarse, high);
    }

    /** The independent runs whose chances are below a threshold. Digit d of a run's chance is its bit of draw d. */
    private static long below(long point, long gamma, int threshold) {
        long found = -(long) (threshold >> Rule.BITS);
        for (int place = Rule.lowestBit(threshold | Rule.ONE); place < Rule.BITS; place++) {
            long zeros = ~SplitMix.mix(point + (Rule.BITS - 1 - place) * gamma);
            found = (found & zeros) | (Planes.digit(threshold, place) & (found | zeros));
        }
        return found;
    }

    /** Sets the planes of a number in the listed runs of so many nodes. */
    private static void give(int[] job, long[] bits, int at, long[] marks, int list, int count, int number) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        for (long set = number; set != 0; set &= set - 1) {
            int plane = at + Rule.lowestBit(set);
            for (int i = 0; i < count; i++) {
                bits[plane + i * stride] |= marks[list + i];
            }
        }
    }

    /** The same with a uniformly random state. */
    private static void giveAny(
            boolean grouped,
            int[] job,
            long[] ranks,
            long[] bits,
            int at,
            long[] marks,
            int list,
            int count,
            long point,
            long gamma) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        long step = (1L << StratifiedUniforms.PLACES) / job[Job.STATES];
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int i = 0; i < count; i++) {
                long draw = SplitMix.mix(SplitMix.point(point, gamma, i));
                bits[at + i * stride + p] |= marks[list + i]
                        & (grouped ? StratifiedUniforms.digit(ranks, shiftOf(draw), step, job[Job.STATES], p) : draw);
            }
        }
    }

    /** How many nodes of a run were dealt a kind, once the workers' tallies have been added up. */
    public static int dealt(int[] job, long[] marks, int lane, int run, int kind) {
        return Tallies.of(job, marks, Planes.talliesOf(job, 0, lane) + kind * job[Planes.DEPTH], run);
    }

    public static int itemOf(int[] job, int lane, int node) {
        return Planes.stateOf(job, lane) + node * job[Planes.WORDS] * job[Job.WIDTH];
    }

    public static int kindOf(int[] job, long[] bits, int item, int run) {
        int number = Planes.number(bits, item, job[Planes.WORDS], run);
        return (number & ((1 << job[Planes.PLANES]) - 1)) + (number >> job[Planes.PLANES]) * job[Job.STATES];
    }

    public static void setKind(int[] job, long[] bits, int item, int run, int kind) {
        int number = numberOf(job, kind);
        for (int p = 0; p < job[Planes.WORDS]; p++) {
            bits[item + p] = Planes.either(1L << run, bits[item + p], Planes.digit(number, p));
        }
    }
}
