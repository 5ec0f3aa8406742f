package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/**
 * The {@code async} ticks of a group, whose runs update the same node with chances from the same {@link StratifiedUniforms}. Each run takes the first so
 * many of a leg's ticks, as its own clock says. A tick's draws follow from the numbers of the leg and of the tick, so no run depends on how
 * many ticks the others took, nor on whether they exist.
 *
 * <p>A launch takes {@link Job#BUDGET} ticks from {@link Job#LEG_TICK} on. A CPU takes them here, one after another, and a GPU by {@link Reservations}.
 */
public final class Groups {
    /** A leg has fewer ticks than two to this power. */
    private static final int LEG_BITS = 29;

    /** So many ticks have their nodes and rows looked up together, so that their cache misses overlap. */
    private static final int AHEAD = 28;

    /** Where {@code work} has those, after what a step keeps there. */
    private static final int NODES = 8;

    private static final int ROWS = NODES + AHEAD;

    private Groups() {}

    /** The point of the draws of a leg's first tick. */
    static long seed(int[] job, long[] streams, int lane, long gamma) {
        return SplitMix.point(SplitMix.seed(job, streams, lane, SplitMix.TICKS), gamma, Job.epoch(job) << LEG_BITS);
    }

    /** The node of a tick. It has the draw before the tick's own, which the tick before leaves unused. */
    static int node(int[] job, int[] rule, long point, long gamma) {
        return Moves.node(job, rule, SplitMix.mix(point - gamma));
    }

    /** Those of these runs that take a tick. */
    static long taking(int[] job, int[] ledger, int lane, long runs, int tick) {
        long taking = 0;
        for (long left = runs; left != 0; left &= left - 1) {
            taking |=
                    left & -left & ((tick - ledger[Planes.item(job, lane, Rule.lowestBit(left), Ledger.TICKS)]) >> 31);
        }
        return taking;
    }

    /** The first tick that one of these runs does not take. */
    static int firstStop(int[] job, int[] ledger, int lane, long runs) {
        int stop = 1 << LEG_BITS;
        for (long left = runs; left != 0; left &= left - 1) {
            stop = Math.min(stop, ledger[Planes.item(job, lane, Rule.lowestBit(left), Ledger.TICKS)]);
        }
        return stop;
    }

    /** Where the lane's ticks end in this launch. */
    static int end(int[] job, int[] ledger, int lane) {
        int most = job[Job.LEG_TICK];
        for (int run = 0; run < Planes.RUNS; run++) {
            most = Math.max(most, ledger[Planes.item(job, lane, run, Ledger.TICKS)]);
        }
        return Math.min(most, job[Job.LEG_TICK] + job[Job.BUDGET]);
    }

    /** Logs what a node holds before its tick. */
    static void logState(int[] job, long[] bits, long[] marks, int at, int node, int entry) {
        int item = at + node * job[Planes.WORDS] * job[Job.WIDTH];
        for (int p = 1; p < LastTicks.entrySize(job); p++) {
            marks[entry + p] = bits[item + p - 1];
        }
    }

    /** Kernel for a CPU, one thread per lane. */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work) {
        int log = LastTicks.logOf(job, lane);
        int end = end(job, ledger, lane);
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        long seed = seed(job, streams, lane, gamma);
        if (job[BitStep.KIND] == BitStep.LISTED) {
            ListedOffers.begin(job, marks, Planes.marksOf(job, 0, lane));
        }
        long open = -1L;
        int tick = job[Job.LEG_TICK];
        int stop = tick;
        while (tick < end) {
            int first = tick;
            int last = Math.min(end, first + job[Job.LOG]);
            while (tick < last) {
                if (tick == stop) {
                    open = taking(job, ledger, lane, open, tick);
                    stop = firstStop(job, ledger, lane, open);
                }
                int count = Math.min(last, stop) - tick;
                take(
                        lane,
                        job,
                        offsets,
                        neighbours,
                        rule,
                        ranks,
                        bits,
                        marks,
                        work,
                        SplitMix.point(seed, gamma, tick),
                        gamma,
                        open,
                        log + (tick - first) * LastTicks.entrySize(job),
                        count);
                tick += count;
            }
            for (int flag = 0; flag < job[Planes.FLAGS]; flag++) {
                LastTicks.searchLog(job, ledger, marks, lane, flag, -1L, log, last - first, first + 1);
            }
        }
    }

    private static void take(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] marks,
            long[] work,
            long first,
            long gamma,
            long open,
            int log,
            int count) {
        int kind = job[BitStep.KIND];
        int at = Planes.stateOf(job, lane);
        int spare = Planes.marksOf(job, 0, lane);
        int size = LastTicks.entrySize(job);
        for (int done = 0; done < count; done += AHEAD) {
            int some = Math.min(AHEAD, count - done);
            long block = SplitMix.point(first, gamma, done);
            for (int i = 0; i < some; i++) {
                int node = node(job, rule, SplitMix.point(block, gamma, i), gamma);
                work[NODES + i] = node;
                work[ROWS + i] = Planes.row(job, offsets, node);
            }
            for (int i = 0; i < some; i++) {
                int node = (int) work[NODES + i];
                int entry = log + (done + i) * size;
                logState(job, bits, marks, at, node, entry);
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
                        spare,
                        at,
                        at,
                        node,
                        work[ROWS + i],
                        SplitMix.point(block, gamma, i),
                        gamma,
                        open);
            }
        }
    }
}
