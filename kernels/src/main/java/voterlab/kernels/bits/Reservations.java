package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;
import voterlab.kernels.Team;

/**
 * The {@code async} ticks of a group on a {@link Team}, by deterministic reservations (Blelloch, Fineman, Gibbons and Shun, 2012). The order of the nodes
 * depends on no state, so ticks that do not touch each other can be taken together. The result is bit for bit that of {@link Groups#advance}.
 *
 * <p>Thread t has tick t of a <em>window</em>, and the team repeats a round until all of those are taken. A slot of {@code local} stands for some
 * nodes, and holds the earliest thread that waits to update one of them.
 *
 * <ol start="0">
 *   <li>A waiting thread reserves its node's slot, unless an earlier one is there.
 *   <li>It does so again, because it may have lost a race to a later one.
 *   <li>If it has lost again, it says so. It is ready if no earlier thread has reserved its node, a neighbour or a listener.
 *   <li>Unless any thread has lost, the ready ones take their ticks and free their slots.
 * </ol>
 *
 * <p>The lanes are not interleaved, and the ticks of a launch fit the log.
 */
public final class Reservations {
    public static final int PHASES = 4;

    /** The flags in {@code local}: the last round in which a thread lost its slot, and the last after which one still waited. A stale match only wastes a round. */
    private static final int LOST = 1;

    private static final int WAITED = 2;

    /** No thread waits for the last of the largest team, so that one's number serves for a free slot. */
    private static final int FREE = Team.LARGEST - 1;

    /** What a thread keeps: its tick and that tick's node; and all ones while it waits, and when it is ready. */
    private static final int TICK = 2;

    private static final int NODE = 3;
    private static final int WAITING = 4;
    private static final int READY = 5;

    /** The same for all threads: where the ticks of this launch end, and where the first run stops. */
    private static final int END = 6;

    private static final int STOP = 7;

    private Reservations() {}

    public static void phase(
            int kind,
            int phase,
            int lane,
            int member,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work,
            byte[] local,
            long[] own) {
        if (phase == Team.BEGIN) {
            begin(kind, lane, member, job, rule, streams, ledger, marks, local, own);
        } else if (phase == 0 || phase == 1) {
            int slot = slot(job, own);
            Team.put(local, slot & (int) own[WAITING] & ((member - Team.get(local, slot)) >> 31), member);
        } else if (phase == 2) {
            check(member, job, offsets, neighbours, local, own);
        } else if (phase == 3) {
            int round = (int) own[Team.ROUND];
            int acts = (int) own[READY] & ~Team.isRound(local, LOST, round);
            if (acts != 0) {
                take(
                        kind,
                        lane,
                        member,
                        job,
                        offsets,
                        neighbours,
                        rule,
                        ranks,
                        bits,
                        streams,
                        ledger,
                        marks,
                        work,
                        own);
            }
            Team.put(local, slot(job, own) & acts, FREE);
            own[WAITING] &= ~acts;
            Team.put(local, WAITED & (int) own[WAITING], round);
        } else if (phase == Team.NEXT) {
            int taken = ~Team.isRound(local, WAITED, (int) own[Team.ROUND]);
            own[Team.ROUND]++;
            enter(lane, member, (int) own[TICK] + (job[Job.TEAM] & taken), taken, job, rule, streams, own);
        } else {
            note(phase, lane, member, job, ledger, marks, own);
        }
    }

    private static int slot(int[] job, long[] own) {
        return Team.slot((int) own[NODE] * job[Planes.WORDS]);
    }

    private static void begin(
            int kind,
            int lane,
            int member,
            int[] job,
            int[] rule,
            long[] streams,
            int[] ledger,
            long[] marks,
            byte[] local,
            long[] own) {
        for (int slot = member; slot < Team.LOCAL; slot += job[Job.TEAM]) {
            Team.put(local, slot, slot < Team.FLAGS ? 0 : FREE);
        }
        if (kind == BitStep.LISTED) {
            ListedOffers.begin(job, marks, Planes.marksOf(job, member, lane));
        }
        // A run that is done has no ticks, but what becomes of it no longer matters.
        int stop = 1 << 30;
        for (int run = 0; run < Planes.RUNS; run++) {
            stop = Math.min(
                    stop,
                    ledger[Planes.item(job, lane, run, Ledger.TICKS)]
                            + (ledger[Planes.item(job, lane, run, Ledger.DONE)] << 30));
        }
        own[STOP] = stop;
        own[END] = Groups.end(job, ledger, lane);
        own[Team.ROUND] = 1;
        own[WAITING] = 0;
        enter(lane, member, job[Job.LEG_TICK] + member, -1, job, rule, streams, own);
    }

    /** Gives a thread a tick. {@code fresh} is all ones if that is a new one. */
    private static void enter(
            int lane, int member, int tick, int fresh, int[] job, int[] rule, long[] streams, long[] own) {
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        own[TICK] = tick;
        own[NODE] = Groups.node(job, rule, SplitMix.point(Groups.seed(job, streams, lane, gamma), gamma, tick), gamma);
        own[WAITING] |= fresh & ((tick - (int) own[END]) >> 31);
        int more = (tick - member - (int) own[END]) >> 31;
        own[Team.MORE] = more;
    }

    private static void check(int member, int[] job, int[] offsets, int[] neighbours, byte[] local, long[] own) {
        int waiting = (int) own[WAITING];
        int row = job[Job.ROWS] + (int) own[NODE];
        int first = Team.get(local, slot(job, own));
        int earliest = earliest(
                neighbours, Planes.rowStart(offsets[row]), Planes.rowStart(offsets[row + 1]) & waiting, local, first);
        // Only a directed graph has rows of listeners.
        int directed = ~Rule.equal(job[Job.ARCS], 0);
        int listeners = row + ((job[Job.NODES] + Planes.LISTENERS) & directed);
        earliest =
                earliest(neighbours, offsets[listeners], offsets[listeners + 1] & waiting & directed, local, earliest);
        own[READY] = waiting & ~((earliest - member) >> 31);
        Team.put(local, LOST & waiting & ((member - first) >> 31), (int) own[Team.ROUND]);
    }

    private static int earliest(int[] neighbours, int from, int to, byte[] local, int known) {
        int earliest = known;
        for (int e = from; e < to; e++) {
            earliest = Math.min(earliest, Team.get(local, Team.slot(neighbours[e])));
        }
        return earliest;
    }

    private static void take(
            int kind,
            int lane,
            int member,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work,
            long[] own) {
        int tick = (int) own[TICK];
        int node = (int) own[NODE];
        int at = Planes.stateOf(job, lane);
        int entry = LastTicks.logOf(job, lane) + (tick - job[Job.LEG_TICK]) * LastTicks.entrySize(job);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        long point = SplitMix.point(Groups.seed(job, streams, lane, gamma), gamma, tick);
        long all = (tick - own[STOP]) >> 63;
        long open = all | Groups.taking(job, ledger, lane, ~all, tick);
        Groups.logState(job, bits, marks, at, node, entry);
        marks[entry] = BitStep.update(
                kind,
                lane,
                job,
                neighbours,
                rule,
                ranks,
                bits,
                marks,
                work,
                Planes.marksOf(job, member, lane),
                at,
                at,
                node,
                Planes.row(job, offsets, node),
                point,
                gamma,
                open);
    }

    /** Each thread has a stretch of the log. It sums that up, and then enters the ticks that are the last of their runs. */
    private static void note(int phase, int lane, int member, int[] job, int[] ledger, long[] marks, long[] own) {
        int ticks = (int) own[END] - job[Job.LEG_TICK];
        int share = (ticks + job[Job.TEAM] - 1) / job[Job.TEAM];
        int before = Math.min(ticks, member * share);
        int count = Math.min(share, ticks - before);
        int first = LastTicks.logOf(job, lane) + before * LastTicks.entrySize(job);
        int flags = LastTicks.flagsOf(job, member, lane);
        if (phase == Team.SUM_UP) {
            LastTicks.readLog(job, marks, flags, first, count);
        } else {
            for (int flag = 0; flag < job[Planes.FLAGS]; flag++) {
                long runs = LastTicks.seenLast(job, marks, flags + flag, job[Job.TEAM] - 1 - member);
                LastTicks.searchLog(job, ledger, marks, lane, flag, runs, first, count, job[Job.LEG_TICK] + before + 1);
            }
        }
    }
}
