package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;

/**
 * Enters in the ledger each run's last tick that changed a node, and its last tick that found each state held. Those are its
 * <em>flags</em>, from 0. Of two states, one dies in the last change of all, so they need only the first flag.
 *
 * <p>Each worker first puts into its marks the runs in which it has seen each flag. Of the workers of a team, only the last one that has
 * seen it in a run then writes to that run's ledger, so that no two write different ticks.
 *
 * <p>Under {@code async} the workers share out a <em>log</em>, which follows their marks. For each tick it has the runs that changed, and
 * then with more than two states the planes of the old state.
 */
public final class LastTicks {
    private LastTicks() {}

    /** The marks that a tick takes in the log. */
    public static int entrySize(int[] job) {
        return 1 + (job[Planes.PLANES] & ~Rule.equal(job[Planes.PLANES], 1));
    }

    static int logOf(int[] job, int lane) {
        return Planes.marksOf(job, job[Job.TICK_WORKERS], lane);
    }

    static int flagsOf(int[] job, int worker, int lane) {
        return Planes.marksOf(job, worker, lane) + job[Planes.COUNT_MARKS];
    }

    /** The runs in which any of the items from {@code first} on holds a state. */
    static long holding(int[] job, long[] words, int first, int step, int count, int state) {
        long found = 0;
        for (int i = 0; i < (count & Rule.unlessZero(~found)); i++) {
            found |= Planes.spelling(words, first + i * step, job[Planes.PLANES], state);
        }
        return found;
    }

    /** Sets a worker's flags from so many entries of the log. */
    static void readLog(int[] job, long[] marks, int flags, int first, int count) {
        int size = entrySize(job);
        long changed = 0;
        for (int i = 0; i < count; i++) {
            changed |= marks[first + i * size];
        }
        marks[flags] = changed;
        for (int flag = 1; flag < job[Planes.FLAGS]; flag++) {
            marks[flags + flag] = holding(job, marks, first + 1, size, count, flag - 1);
        }
    }

    /** The runs in which a worker has seen a flag, and none of so many after it has. */
    static long seenLast(int[] job, long[] marks, int flag, int later) {
        long runs = marks[flag];
        for (int i = 1; i <= (later & Rule.unlessZero(runs)); i++) {
            runs &= ~marks[flag + i * job[Planes.TICK_MARKS]];
        }
        return runs;
    }

    /** Enters the last of so many entries of the log that shows a flag, for each of these runs. The first entry is that of {@code tick}. */
    static void searchLog(
            int[] job, int[] ledger, long[] marks, int lane, int flag, long runs, int first, int count, int tick) {
        int size = entrySize(job);
        long left = runs;
        for (int i = count - 1; i >= (count & ~Rule.unlessZero(left)); i--) {
            int entry = first + i * size;
            long found =
                    left & (flag == 0 ? marks[entry] : Planes.spelling(marks, entry + 1, job[Planes.PLANES], flag - 1));
            enter(job, ledger, lane, flag, found, tick + i);
            left ^= found;
        }
    }

    public static void enter(int[] job, int[] ledger, int lane, int flag, long runs, int tick) {
        int item = flag == 0 ? Ledger.CHANGED : Ledger.held(job) + flag - 1;
        for (long left = runs; left != 0; left &= left - 1) {
            ledger[Planes.item(job, lane, Rule.lowestBit(left), item)] = tick;
        }
    }
}
