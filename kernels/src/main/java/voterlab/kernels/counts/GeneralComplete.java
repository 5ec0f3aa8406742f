package voterlab.kernels.counts;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * {@link Complete} for rates that are not even, for zealots, and where a state that nobody holds has a rate. It goes through every
 * state. {@code start} has a count for each, then the zealots of each, and then 1 for each state in which nothing changes once all hold it.
 *
 * <p>With types or hidden states each run has its own zealots, at the start of its {@code state}. For each state and type, that goes on with
 * the nodes that are free, and then likewise with the zealots.
 */
public final class GeneralComplete {
    /** This family's slot of the job: the types that {@code state} tells apart, or 0 if it is not used. */
    public static final int TYPES = Job.OF_FAMILY;

    private GeneralComplete() {}

    /** Where a run's free nodes of a state and type are counted. */
    public static int free(int[] job, int at, int own, int type) {
        return at + (job[Job.STATES] + own * job[TYPES] + type) * job[Job.WIDTH];
    }

    private static int zealots(int[] job, int[] start, int[] state, int at, int own) {
        return job[TYPES] == 0 ? start[job[Job.STATES] + own] : state[at + own * job[Job.WIDTH]];
    }

    /** Moves the node at a place among the free ones of a state. They are lined up by type. */
    private static void moveType(int[] job, int[] state, int at, int own, int taken, int place) {
        int rest = place;
        for (int type = 0; type < job[TYPES]; type++) {
            int free = state[free(job, at, own, type)];
            int moves = (~rest & (rest - free)) >> 31;
            state[free(job, at, own, type)] += moves;
            state[free(job, at, taken, type)] -= moves;
            rest -= free;
        }
    }

    /** Kernel, one thread per run: as {@link Complete#async}. The nodes are lined up by opinion, each one's zealots last. */
    public static void asyncComplete(
            int lane, int[] job, int[] rule, int[] start, int[] state, long[] streams, int[] ledger, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int at = Job.stateOf(job, lane);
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
                int place = 0;
                for (int a = 0; a < opinions; a++) {
                    place += (node - place) & ~(node >> 31);
                    node -= ledger[counts + a * width];
                    own += 1 + (node >> 31);
                    zealot |= (node & ~(node + zealots(job, start, state, at, a))) >> 31;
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
                    moveType(job, state, at, own, taken, place);
                    ledger[held + own * width] = clock + i + 1;
                    noteChange(job, rule, ledger, entry, own, taken, clock + i + 1);
                }
            }
            pass(job, start, ledger, entry, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** Kernel, one thread per run: as {@link Complete#sync}. The scratch holds the change of each count. */
    public static void syncComplete(
            int lane,
            int[] job,
            int[] rule,
            int[] start,
            int[] state,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int changes = Job.scratchOf(job, 0, lane);
        int types = Math.max(1, job[TYPES]);
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int budget = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
        while (budget > 0) {
            int tick = ledger[entry + Ledger.CLOCK * width] + 1;
            for (int cell = 0; cell < opinions * types; cell++) {
                int own = cell / types;
                int staying = job[TYPES] == 0
                        ? ledger[counts + own * width] - start[opinions + own]
                        : state[free(job, at, 0, cell)];
                int mass = Rule.ONE;
                for (int a = 0; Math.min(opinions - a, staying) > 0; a++) {
                    int threshold = threshold(job, rule, ledger, counts, own, a);
                    int moving = Complete.binomial(staying, threshold, mass, streams, stream, width, work);
                    scratch[changes + (cell + (a - own) * types) * width] += moving;
                    scratch[changes + cell * width] -= moving;
                    noteChange(job, rule, ledger, entry, own, a, tick & ~Rule.equal(moving, 0));
                    staying -= moving;
                    mass -= threshold;
                }
            }
            for (int cell = 0; cell < opinions * types; cell++) {
                int change = scratch[changes + cell * width];
                scratch[changes + cell * width] = 0;
                ledger[counts + cell / types * width] += change;
                if (change != 0) {
                    ledger[held + cell / types * width] = tick;
                }
                if (job[TYPES] > 0) {
                    state[free(job, at, 0, cell)] += change;
                }
            }
            pass(job, start, ledger, entry, 1);
            budget = Math.min(budget - 1, ledger[entry + Ledger.TICKS * width]);
        }
    }

    private static void noteChange(int[] job, int[] rule, int[] ledger, int entry, int own, int taken, int tick) {
        int item = entry + Ledger.CHANGED * job[Job.WIDTH];
        ledger[item] = Math.max(ledger[item], tick & Moves.matters(job, rule, own, taken));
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
        return Moves.threshold(rule, job[Moves.FACTORS], move, rule[rule[move + Moves.PULLS] + Math.max(held, 0)]);
    }

    /** Counts ticks as taken, and drops the rest at a consensus that nothing can undo. */
    private static void pass(int[] job, int[] start, int[] ledger, int entry, int ticks) {
        int width = job[Job.WIDTH];
        int absorbed = 0;
        for (int a = 0; a < job[Job.STATES]; a++) {
            absorbed |= Rule.equal(ledger[entry + (Ledger.COUNTS + a) * width], job[Job.NODES])
                    & -start[2 * job[Job.STATES] + a];
        }
        ledger[entry + Ledger.CLOCK * width] += ticks;
        ledger[entry + Ledger.TICKS * width] = (ledger[entry + Ledger.TICKS * width] - ticks) & ~absorbed;
    }
}
