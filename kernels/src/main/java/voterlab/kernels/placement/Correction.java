package voterlab.kernels.placement;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;
import voterlab.kernels.Team;
import voterlab.kernels.Xoshiro;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bytes.BytePlacement;

/**
 * The second step of placing runs that share a word. A node is fixed, or else gets one of 2M <em>kinds</em>: a state, or M plus that of a
 * zealot. The first step has dealt every such node a kind with about the right odds. This one changes random nodes until each run has the
 * right number of each. Neither step tells those nodes apart, so the arrangement is exactly uniform.
 *
 * <p>{@code start} holds each node's kind or {@link #FREE}, then how many nodes each kind gets, and then a threshold for its odds. Under
 * {@link Job#RANDOM}, kind 0 stands for a uniformly random state.
 *
 * <p>A {@link Team} takes a lane, and in each round each run tries one node. Two runs must not write to one word at once, so each claims its
 * word first, and one that loses tries the same node in the next round. A run's ledger has its surplus of each kind in place of its counts,
 * the changes that are left as its ticks, and its tries as its clock.
 */
public final class Correction {
    public static final int FREE = -1;
    public static final int PHASES = 2;

    /** The item of {@code local} with the last round after which a run had changes left. */
    private static final int UNFINISHED = 1;

    private Correction() {}

    /** {@link Job#FROM} counts the launches, each of which has at most {@link Job#BUDGET} tries for a run. */
    public static void phase(
            boolean bytes,
            int phase,
            int lane,
            int member,
            int[] job,
            int[] start,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            byte[] local,
            long[] own) {
        int runs = job[Job.RUNS_PER_LANE];
        int team = job[Job.TEAM];
        if (phase == Team.BEGIN) {
            for (int run = member; run < (runs & Rule.equal(job[Job.FROM], 0)); run += team) {
                findSurplus(bytes, lane, run, job, start, ledger, scratch, marks);
            }
            Team.put(local, UNFINISHED, 0);
            own[Team.ROUND] = 1;
            own[Team.MORE] = 1;
        } else if (phase == 0) {
            for (int run = member; run < runs; run += team) {
                int entry = Job.ledgerOf(job, lane * runs + run);
                int busy = ~Rule.equal(ledger[entry + Ledger.TICKS * job[Job.WIDTH]], 0);
                Team.put(local, Team.slot(Xoshiro.index(pick(lane, run, job, streams, ledger))) & busy, member);
            }
        } else if (phase == 1) {
            for (int run = member; run < runs; run += team) {
                int entry = Job.ledgerOf(job, lane * runs + run);
                // A team of one has no rivals, so it makes all its tries in one round.
                int claimed = Rule.equal(
                        Team.get(local, Team.slot(Xoshiro.index(pick(lane, run, job, streams, ledger)))), member);
                tryNodes(
                        bytes, lane, run, team == 1 ? job[Job.BUDGET] : claimed & 1, job, start, bits, streams, ledger);
                Team.put(local, UNFINISHED & ~Rule.equal(ledger[entry + Ledger.TICKS * job[Job.WIDTH]], 0), (int)
                        own[Team.ROUND]);
            }
        } else if (phase == Team.NEXT) {
            int round = (int) own[Team.ROUND];
            own[Team.MORE] =
                    Team.isRound(local, UNFINISHED, round) & ((round - job[Job.BUDGET]) >> 31) & ~Rule.equal(team, 1);
            own[Team.ROUND] = round + 1L;
        }
    }

    private static void findSurplus(
            boolean bytes, int lane, int run, int[] job, int[] start, int[] ledger, int[] scratch, long[] marks) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane * job[Job.RUNS_PER_LANE] + run);
        int changes = 0;
        for (int kind = 0; kind < 2 * job[Job.STATES]; kind++) {
            int dealt = bytes
                    ? BytePlacement.takeDealt(job, scratch, lane, run, kind)
                    : BitPlacement.dealt(job, marks, lane, run, kind);
            int surplus = dealt - start[job[Job.NODES] + kind];
            ledger[entry + (Ledger.COUNTS + kind) * width] = surplus;
            changes += Math.max(0, surplus);
        }
        ledger[entry + Ledger.TICKS * width] = changes;
        ledger[entry + Ledger.CLOCK * width] = 0;
    }

    /** The scaled draw of a run's next try. The tries count down from where the draws of the first step begin. */
    private static long pick(int lane, int run, int[] job, long[] streams, int[] ledger) {
        int tries = ledger[Job.ledgerOf(job, lane * job[Job.RUNS_PER_LANE] + run) + Ledger.CLOCK * job[Job.WIDTH]];
        return pick(
                job,
                SplitMix.seed(job, streams, lane, SplitMix.PLACEMENT),
                SplitMix.gamma(job, streams, lane, SplitMix.PLACEMENT),
                run,
                tries);
    }

    private static long pick(int[] job, long seed, long gamma, int run, int tries) {
        return Xoshiro.scale(
                SplitMix.mix(seed - (((long) run << 32) + (tries & Xoshiro.LOW) + 1) * gamma), job[Job.NODES]);
    }

    private static void tryNodes(
            boolean bytes,
            int lane,
            int run,
            int most,
            int[] job,
            int[] start,
            long[] bits,
            long[] streams,
            int[] ledger) {
        int width = job[Job.WIDTH];
        int states = job[Job.STATES];
        int entry = Job.ledgerOf(job, lane * job[Job.RUNS_PER_LANE] + run);
        int surplus = entry + Ledger.COUNTS * width;
        int random = Rule.equal(job[Job.START], Job.RANDOM);
        long seed = SplitMix.seed(job, streams, lane, SplitMix.PLACEMENT);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.PLACEMENT);
        int clock = ledger[entry + Ledger.CLOCK * width];
        int tries = 0;
        while (Math.min(ledger[entry + Ledger.TICKS * width], most - tries) > 0) {
            long pick = pick(job, seed, gamma, run, clock + tries);
            int node = Xoshiro.index(pick);
            int item = bytes ? BytePlacement.itemOf(job, lane, node) : BitPlacement.itemOf(job, lane, node);
            int held = bytes ? BytePlacement.kindOf(job, bits, item, run) : BitPlacement.kindOf(job, bits, item, run);
            int kind = held & ~(random & ((held - states) >> 31));
            if ((start[node] & -Math.max(0, ledger[surplus + kind * width])) < 0) {
                int wanted = 0;
                // Only after a lost launch can no kind be short, and the search must end then too.
                while (Math.min(ledger[surplus + wanted * width], 2 * states - 2 - wanted) >= 0) {
                    wanted++;
                }
                int any = (int) (((pick & Xoshiro.LOW) * states) >> 32) & random & Rule.equal(wanted, 0);
                if (bytes) {
                    BytePlacement.setKind(job, bits, item, run, wanted + any);
                } else {
                    BitPlacement.setKind(job, bits, item, run, wanted + any);
                }
                ledger[surplus + kind * width]--;
                ledger[surplus + wanted * width]++;
                ledger[entry + Ledger.TICKS * width]--;
            }
            tries++;
        }
        ledger[entry + Ledger.CLOCK * width] = clock + tries;
    }
}
