package voterlab.kernels.counts;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * {@link Complete} for rates that are not even, for zealots, and where an opinion that nobody holds has a rate. It goes through every
 * opinion. {@code start} has M counts, then the zealots of each opinion, and then 1 for each opinion whose consensus lasts.
 */
public final class GeneralComplete {
    private GeneralComplete() {}

    /** Kernel, one thread per run: as {@link Complete#async}. The nodes are lined up by opinion, each one's zealots last. */
    public static void asyncComplete(
            int lane, int[] job, int[] rule, int[] start, long[] streams, int[] ledger, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int stream = Job.streamOf(job, lane, 0);
        int budget = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            int clock = ledger[entry + Ledger.CLOCK * width];
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count; i++) {
                long draw = Xoshiro.scale(work[i], job[Job.NODES]);
                int node = Xoshiro.index(draw);
                int own = 0;
                int zealot = 0;
                for (int a = 0; a < opinions; a++) {
                    node -= ledger[counts + a * width];
                    own += 1 + (node >> 31);
                    zealot |= (node & ~(node + start[opinions + a])) >> 31;
                }
                int left = Xoshiro.chance(draw) | (zealot & Rule.ONE);
                int taken = opinions;
                for (int a = 0; a < opinions; a++) {
                    left -= threshold(job, rule, ledger, counts, own, a);
                    taken += left >> 31;
                }
                if (left < 0) {
                    ledger[counts + taken * width]++;
                    ledger[counts + own * width]--;
                    ledger[held + own * width] = clock + i + 1;
                    ledger[entry + Ledger.CHANGED * width] = clock + i + 1;
                }
            }
            pass(job, start, ledger, entry, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** Kernel, one thread per run: as {@link Complete#sync}. The scratch holds the change of each count. */
    public static void syncComplete(
            int lane, int[] job, int[] rule, int[] start, long[] streams, int[] ledger, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int changes = Job.scratchOf(job, 0, lane);
        int stream = Job.streamOf(job, lane, 0);
        int budget = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
        while (budget > 0) {
            int tick = ledger[entry + Ledger.CLOCK * width] + 1;
            for (int own = 0; own < opinions; own++) {
                int staying = ledger[counts + own * width] - start[opinions + own];
                int mass = Rule.ONE;
                for (int a = 0; a < opinions; a++) {
                    int threshold = threshold(job, rule, ledger, counts, own, a);
                    int moving = Complete.binomial(staying, threshold, mass, streams, stream, width, work);
                    scratch[changes + a * width] += moving;
                    scratch[changes + own * width] -= moving;
                    staying -= moving;
                    mass -= threshold;
                }
            }
            for (int a = 0; a < opinions; a++) {
                if (scratch[changes + a * width] != 0) {
                    ledger[counts + a * width] += scratch[changes + a * width];
                    scratch[changes + a * width] = 0;
                    ledger[held + a * width] = tick;
                    ledger[entry + Ledger.CHANGED * width] = tick;
                }
            }
            pass(job, start, ledger, entry, 1);
            budget = Math.min(budget - 1, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** The chance in one tick that a node goes from one opinion to another. It is not its own neighbour. */
    private static int threshold(int[] job, int[] rule, int[] ledger, int counts, int own, int offered) {
        int width = job[Job.WIDTH];
        return job[Moves.TABLE] == 0
                ? rule[ledger[counts + offered * width]] & ~Rule.equal(offered, own)
                : ofMove(job, rule, ledger, counts, own, Moves.move(job, own, offered));
    }

    private static int ofMove(int[] job, int[] rule, int[] ledger, int counts, int own, int move) {
        int set = rule[move + Moves.SET];
        int held = 0;
        for (int member = set + rule[set]; member > set; member--) {
            held += ledger[counts + rule[member] * job[Job.WIDTH]] + Rule.equal(rule[member], own);
        }
        return Moves.threshold(rule, job[Moves.FACTORS], move, rule[Math.max(held, 0)]);
    }

    /** Counts ticks as taken, and drops the rest at a consensus that nothing can undo. */
    private static void pass(int[] job, int[] start, int[] ledger, int entry, int ticks) {
        int width = job[Job.WIDTH];
        int absorbed = 0;
        for (int a = 0; a < job[Job.OPINIONS]; a++) {
            absorbed |= Rule.equal(ledger[entry + (Ledger.COUNTS + a) * width], job[Job.NODES])
                    & -start[2 * job[Job.OPINIONS] + a];
        }
        ledger[entry + Ledger.CLOCK * width] += ticks;
        ledger[entry + Ledger.TICKS * width] = (ledger[entry + Ledger.TICKS * width] - ticks) & ~absorbed;
    }
}
