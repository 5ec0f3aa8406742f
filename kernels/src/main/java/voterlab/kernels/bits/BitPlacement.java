package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * The initial states of a group. A node is fixed, or else gets a <em>kind</em>: the number that its planes spell together with its
 * mark of a zealot. First every such node is dealt a kind with about the right odds, and then random nodes are changed until each run has
 * the right number of each. Neither step tells those nodes apart, so the arrangement is exactly uniform.
 *
 * <p>{@code start} holds each node's kind or {@link #FREE}, then how many nodes each kind gets, and then a threshold for its odds.
 * Under {@link Job#RANDOM}, kind 0 stands for a uniformly random state. Between the steps, the scratch has each run's surplus of each kind.
 */
public final class BitPlacement {
    public static final int FREE = -1;

    private static final int BLOCK = Tallies.BLOCK;

    private BitPlacement() {}

    public static int kinds(int[] job) {
        return 1 << digits(job);
    }

    private static int digits(int[] job) {
        return job[Planes.PLANES] + Math.min(1, job[Planes.ZEALOTS]);
    }

    /** The marks that it takes: a tally for each kind, a list of words, and two draws for each. */
    public static int marks(int[] job) {
        return kinds(job) * job[Planes.DEPTH] + 3 * BLOCK;
    }

    /** Kernel, one thread per lane: the first step, for the nodes from {@link Job#FROM} up to {@link Job#TO}. */
    public static void fill(int lane, int[] job, int[] start, long[] seats, long[] bits, long[] streams, long[] marks) {
        int width = job[Job.WIDTH];
        int stride = job[Planes.WORDS] * width;
        int kinds = kinds(job);
        int digits = digits(job);
        int base = Planes.marksOf(job, 0, lane);
        int list = base + kinds * job[Planes.DEPTH];
        int draws = list + BLOCK;
        Tallies.clear(job, marks, base, kinds & Rule.equal(job[Job.FROM], 0));
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += BLOCK) {
            int count = Math.min(BLOCK, job[Job.TO] - first);
            int at = Planes.stateOf(job, lane, Job.READ) + first * stride;
            Xoshiro.fill(streams, Job.streamOf(job, lane, 0), width, marks, draws, 1, 2 * count);
            for (int p = 0; p < digits; p++) {
                for (int i = 0; i < count; i++) {
                    bits[at + i * stride + p] = Planes.digit(Math.max(0, start[first + i]), p);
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
                        long coarse = Deals.of(marks[draws + 2 * i]) >> Deals.FINER;
                        marks[list + i] = (start[first + i] >> 31)
                                & (Deals.passed(seats, coarse, low) ^ Deals.passed(seats, coarse, low + odds));
                    }
                    Tallies.add(job, marks, base + kind * job[Planes.DEPTH], list, list, count);
                    give(job, bits, at, marks, list, count, kind);
                    if ((kind | (job[Job.START] - Job.RANDOM)) == 0) {
                        giveAny(job, seats, bits, at, marks, list, count);
                    }
                }
                low += odds;
            }
        }
    }

    /** Gives a kind to the listed runs of so many nodes. */
    private static void give(int[] job, long[] bits, int at, long[] marks, int list, int count, int kind) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        for (long set = kind; set != 0; set &= set - 1) {
            int plane = at + Rule.lowestBit(set);
            for (int i = 0; i < count; i++) {
                bits[plane + i * stride] |= marks[list + i];
            }
        }
    }

    /** The same with a uniformly random state. */
    private static void giveAny(int[] job, long[] seats, long[] bits, int at, long[] marks, int list, int count) {
        int stride = job[Planes.WORDS] * job[Job.WIDTH];
        long step = (1L << Deals.PLACES) / job[Job.STATES];
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int i = 0; i < count; i++) {
                long deal = Deals.of(marks[list + BLOCK + 2 * i + 1]);
                bits[at + i * stride + p] |= marks[list + i] & Deals.digit(seats, deal, step, job[Job.STATES], p);
            }
        }
    }

    /** Kernel, one thread per lane: the second step, within a budget. The changes that are left stand as ticks in the ledger. */
    public static void correct(
            int lane,
            int[] job,
            int[] start,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            long[] work) {
        int width = job[Job.WIDTH];
        int kinds = kinds(job);
        int digits = digits(job);
        int at = Planes.stateOf(job, lane, Job.READ);
        int base = Planes.marksOf(job, 0, lane);
        int random = Rule.equal(job[Job.START], Job.RANDOM);
        int budget = job[Job.BUDGET];
        for (int run = 0; run < Planes.RUNS; run++) {
            int surplus = Job.scratchOf(job, 0, lane) + run * kinds * width;
            for (int kind = 0; kind < (kinds & Rule.equal(job[Job.FROM], 0)); kind++) {
                scratch[surplus + kind * width] =
                        Tallies.of(job, marks, base + kind * job[Planes.DEPTH], run) - start[job[Job.NODES] + kind];
            }
            int changes = 0;
            for (int kind = 0; kind < kinds; kind++) {
                changes += Math.max(0, scratch[surplus + kind * width]);
            }
            int wanted = 0;
            while (Math.min(changes, budget) > 0) {
                int count = Math.min(Job.WORK, changes);
                budget -= count;
                Xoshiro.fill(streams, Job.streamOf(job, lane, 0), width, work, count);
                for (int i = 0; i < count; i++) {
                    long pick = Xoshiro.scale(work[i], job[Job.NODES]);
                    int item = at + Xoshiro.index(pick) * job[Planes.WORDS] * width;
                    int held = Planes.number(bits, item, digits, run);
                    int kind = held & ~(random & Rule.equal(held >> job[Planes.PLANES], 0));
                    if ((start[Xoshiro.index(pick)] & -Math.max(0, scratch[surplus + kind * width])) < 0) {
                        while (scratch[surplus + wanted * width] >= 0) {
                            wanted++;
                        }
                        int any =
                                (int) (((pick & Xoshiro.LOW) * job[Job.STATES]) >> 32) & random & Rule.equal(wanted, 0);
                        for (int p = 0; p < digits; p++) {
                            bits[item + p] ^= Planes.digit(held ^ (wanted + any), p) & (1L << run);
                        }
                        scratch[surplus + kind * width]--;
                        scratch[surplus + wanted * width]++;
                        changes--;
                    }
                }
            }
            ledger[Job.ledgerOf(job, lane * Planes.RUNS + run) + Ledger.TICKS * width] = changes;
        }
    }
}
