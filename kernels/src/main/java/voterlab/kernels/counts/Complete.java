package voterlab.kernels.counts;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * Ticks on the complete graph, where the counts in the ledger are the whole state.
 *
 * <p>A tick only visits living opinions. They are listed in order in the run's scratch, as three rows of M items: their
 * counts, their names, and under {@code sync} their next counts.
 */
public final class Complete {
    /** Rows of scratch. */
    public static final int ROWS = 3;

    private Complete() {}

    /** Kernel, one thread per run: takes the run's {@code async} ticks, up to the budget or to consensus. */
    public static void async(
            int lane, int[] job, int[] rule, long[] streams, int[] ledger, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        if (ledger[entry + Ledger.TICKS * width] == 0) {
            return;
        }
        int counts = Job.scratchOf(job, 0, lane);
        int stream = Job.streamOf(job, lane, 0);
        int nodes = job[Job.NODES];
        int living = list(job, ledger, entry, scratch, counts);
        int clock = ledger[entry + Ledger.CLOCK * width];
        int stop = clock + Math.min(ledger[entry + Ledger.TICKS * width], job[Job.BUDGET]);
        while (clock < stop && living > 1) {
            int count = Math.min(Job.WORK, stop - clock);
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count && living > 1; i++) {
                long draw = Xoshiro.scale(work[i], nodes);
                // Walking down the list, a sum of sign bits finds where the node, and then the chance, runs out.
                int node = Xoshiro.index(draw);
                int own = 0;
                for (int a = 0; a < living; a++) {
                    node -= scratch[counts + a * width];
                    own += 1 + (node >> 31);
                }
                int chance = Xoshiro.chance(draw);
                int taken = 0;
                for (int a = 0; a < living; a++) {
                    chance -= rule[scratch[counts + a * width]] & ~Rule.equal(a, own);
                    taken += 1 + (chance >> 31);
                }
                taken += (own - living) & Rule.equal(taken, living);
                scratch[counts + taken * width]++;
                int left = scratch[counts + own * width] - 1;
                scratch[counts + own * width] = left;
                if (left == 0) {
                    living = dropExtinct(job, ledger, entry, scratch, counts, living, clock + i + 1);
                }
            }
            clock += count;
        }
        report(job, ledger, entry, scratch, counts, living, clock);
    }

    /** Kernel, one thread per run: the same for {@code sync}, where each opinion's holders split multinomially. */
    public static void sync(int lane, int[] job, int[] rule, long[] streams, int[] ledger, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        if (ledger[entry + Ledger.TICKS * width] == 0) {
            return;
        }
        int counts = Job.scratchOf(job, 0, lane);
        int next = counts + 2 * job[Job.STATES] * width;
        int stream = Job.streamOf(job, lane, 0);
        int living = list(job, ledger, entry, scratch, counts);
        int clock = ledger[entry + Ledger.CLOCK * width];
        int stop = clock + Math.min(ledger[entry + Ledger.TICKS * width], job[Job.BUDGET]);
        while (clock < stop && living > 1) {
            for (int own = 0; own < living; own++) {
                int staying = scratch[counts + own * width];
                int mass = Rule.ONE;
                for (int a = 0; a < living && staying > 0; a++) {
                    int threshold = rule[scratch[counts + a * width]] & ~Rule.equal(a, own);
                    int moving = binomial(staying, threshold, mass, streams, stream, width, work);
                    scratch[next + a * width] += moving;
                    staying -= moving;
                    mass -= threshold;
                }
                scratch[next + own * width] += staying;
            }
            for (int a = 0; a < living; a++) {
                scratch[counts + a * width] = scratch[next + a * width];
                scratch[next + a * width] = 0;
            }
            clock++;
            living = dropExtinct(job, ledger, entry, scratch, counts, living, clock);
        }
        report(job, ledger, entry, scratch, counts, living, clock);
    }

    /**
     * An exact binomial with p = numerator/denominator, from about trials/32 draws. Each trial compares a uniform number
     * with p digit by digit, and every binary digit decides a random half of the trials that are still open.
     */
    static int binomial(
            int trials, int numerator, int denominator, long[] streams, int stream, int width, long[] work) {
        int open = trials;
        int hits = 0;
        long remainder = numerator;
        while (open > 0 && remainder > 0) {
            int zeros = halve(open, streams, stream, width, work);
            remainder *= 2;
            if (remainder >= denominator) {
                remainder -= denominator;
                hits += zeros;
            }
            open -= zeros;
        }
        return hits;
    }

    /** The heads among so many fair coins. */
    private static int halve(int coins, long[] streams, int stream, int width, long[] work) {
        int heads = 0;
        for (int left = coins; left > 0; left -= 64 * Job.WORK) {
            int count = Math.min(Job.WORK, (left + 63) >> 6);
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count; i++) {
                long bits = work[i] << Math.max(0, 64 * (i + 1) - left);
                heads += Integer.bitCount((int) bits) + Integer.bitCount((int) (bits >> 32));
            }
        }
        return heads;
    }

    private static int list(int[] job, int[] ledger, int entry, int[] scratch, int counts) {
        int width = job[Job.WIDTH];
        int names = counts + job[Job.STATES] * width;
        int living = 0;
        for (int a = 0; a < job[Job.STATES]; a++) {
            int count = ledger[entry + (Ledger.COUNTS + a) * width];
            if (count > 0) {
                scratch[counts + living * width] = count;
                scratch[names + living * width] = a;
                living++;
            }
        }
        return living;
    }

    /** Takes the opinions that died in this tick off the list, and returns how many are left. */
    private static int dropExtinct(
            int[] job, int[] ledger, int entry, int[] scratch, int counts, int living, int tick) {
        int width = job[Job.WIDTH];
        int names = counts + job[Job.STATES] * width;
        int kept = 0;
        for (int a = 0; a < living; a++) {
            int count = scratch[counts + a * width];
            int name = scratch[names + a * width];
            if (count > 0) {
                scratch[counts + kept * width] = count;
                scratch[names + kept * width] = name;
                kept++;
            } else {
                ledger[entry + (Ledger.COUNTS + name) * width] = 0;
                ledger[entry + (Ledger.held(job) + name) * width] = tick;
                ledger[entry + Ledger.CHANGED * width] = tick;
            }
        }
        return kept;
    }

    private static void report(int[] job, int[] ledger, int entry, int[] scratch, int counts, int living, int clock) {
        int width = job[Job.WIDTH];
        int names = counts + job[Job.STATES] * width;
        for (int a = 0; a < living; a++) {
            ledger[entry + (Ledger.COUNTS + scratch[names + a * width]) * width] = scratch[counts + a * width];
        }
        int left = ledger[entry + Ledger.TICKS * width] - (clock - ledger[entry + Ledger.CLOCK * width]);
        ledger[entry + Ledger.TICKS * width] = living > 1 ? left : 0;
        ledger[entry + Ledger.CLOCK * width] = clock;
    }

    /**
     * Kernel, one thread per run: adds the {@link Job#RANDOM} opinions of the nodes from {@link Job#FROM} up to {@link
     * Job#TO} to the counts.
     */
    public static void place(int lane, int[] job, int[] ledger, long[] streams, long[] work) {
        int width = job[Job.WIDTH];
        int counts = Job.ledgerOf(job, lane) + Ledger.COUNTS * width;
        int stream = Job.streamOf(job, lane, 0);
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += Job.WORK) {
            int count = Math.min(Job.WORK, job[Job.TO] - first);
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count; i++) {
                ledger[counts + Xoshiro.index(Xoshiro.scale(work[i], job[Job.STATES])) * width]++;
            }
        }
    }
}
