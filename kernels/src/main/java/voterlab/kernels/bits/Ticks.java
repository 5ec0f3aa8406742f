package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Rule;

/**
 * A block of updates in a worker's marks. They are planned, then carried out, and then searched for the last change of each run.
 * Planning them together lets their reads of the graph overlap.
 */
public final class Ticks {
    static final int BLOCK = 512;

    /** The items of an update: the node, the start of its row over its degree, and the runs that may change, and later that did. */
    static final int NODE = 0;

    static final int ROW = 1;
    static final int RUNS = 2;
    static final int SIZE = 3;

    /** The parts of the marks: where each run's ledger starts, and the runs that are still sought, for a change and then for each state. */
    private static final int ENTRIES = 0;

    private static final int SOUGHT = ENTRIES + Planes.RUNS;
    static final int UPDATES = SOUGHT + 1 + (1 << Planes.MOST);

    /** Each update's draws. The step leaves the planes of the old state in their place. */
    static final int DRAWS = UPDATES + BLOCK * SIZE;

    private Ticks() {}

    /** The marks that it takes. */
    public static int marks(int[] job) {
        return DRAWS + BLOCK * job[BitStep.DRAWS];
    }

    static void findLedgers(int[] job, int lane, long[] marks, int base) {
        for (int run = 0; run < Planes.RUNS; run++) {
            marks[base + ENTRIES + run] = Job.ledgerOf(job, lane * Planes.RUNS + run);
        }
    }

    /** Where an item of a run is in the ledger. */
    static int item(int[] job, long[] marks, int base, int run, int item) {
        return (int) marks[base + ENTRIES + run] + item * job[Job.WIDTH];
    }

    static void plan(int[] offsets, long[] marks, int update, int node, long runs) {
        int from = offsets[node] & -Planes.CHUNK;
        int end = offsets[node + 1];
        marks[update + NODE] = node;
        marks[update + ROW] = ((long) from << 32) + ((end & -Planes.CHUNK) - (end & (Planes.CHUNK - 1)) - from);
        marks[update + RUNS] = runs;
    }

    /** Starts a search. */
    static void seek(int[] job, long[] marks, int base) {
        for (int state = 0; state <= job[Job.STATES]; state++) {
            marks[base + SOUGHT + state] = job[Planes.EVENTLESS] - 1L;
        }
    }

    /**
     * Enters in the ledgers the last of so many updates that changed each run, and the last that found each state held. Of two states,
     * one dies in the last change of all. Update i is the tick {@code first + i * step}.
     */
    static void note(int[] job, int[] ledger, long[] marks, int base, int count, int first, int step) {
        int planes = job[Planes.PLANES];
        int draws = job[BitStep.DRAWS];
        int held = Ledger.held(job);
        long sought = marks[base + SOUGHT];
        for (int i = count - 1; i >= 0 && sought != 0; i--) {
            long found = sought & marks[base + UPDATES + i * SIZE + RUNS];
            enter(job, ledger, marks, base, found, Ledger.CHANGED, first + i * step);
            if (planes == 1) {
                enter(job, ledger, marks, base, found, held, first + i * step);
                enter(job, ledger, marks, base, found, held + 1, first + i * step);
            }
            sought &= ~found;
        }
        marks[base + SOUGHT] = sought;
        for (int state = 0; state < (job[Job.STATES] & ~Rule.equal(planes, 1)); state++) {
            long left = marks[base + SOUGHT + 1 + state];
            for (int i = count - 1; i >= 0 && left != 0; i--) {
                long found = left & Planes.spelling(marks, base + DRAWS + i * draws, planes, state);
                enter(job, ledger, marks, base, found, held + state, first + i * step);
                left &= ~found;
            }
            marks[base + SOUGHT + 1 + state] = left;
        }
    }

    private static void enter(int[] job, int[] ledger, long[] marks, int base, long runs, int item, int tick) {
        for (long left = runs; left != 0; left &= left - 1) {
            ledger[item(job, marks, base, Rule.lowestBit(left), item)] = tick;
        }
    }
}
