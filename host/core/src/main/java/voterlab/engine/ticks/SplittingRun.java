package voterlab.engine.ticks;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.progress.Interrupts;

/**
 * One run that can be stopped at a level, copied, and put back. Its <em>depth</em> is the least that any opinion holds of
 * the sum of the degrees, or on the complete graph of the nodes. Extinction is a depth of 0.
 */
public abstract class SplittingRun {
    protected final Buffers b;
    /** For the choices that the host makes. */
    public final UniformRandomProvider random;

    protected final int opinions;
    protected final long[] work = new long[Job.WORK];
    public long ticks;

    /** The array that has the run's state from {@link #first} up to {@link #end}. Its last items are each opinion's sum. */
    protected final int[] state;

    private final int first;
    private final int end;

    /** On the complete graph {@code nodes} is 0, and the state is in the ledger. */
    protected SplittingRun(Program program, int number, int nodes) {
        b = new Buffers(program, Shape.ONE_LANE, Buffers.neighbours(program, 1));
        b.job[Job.LANES] = 1;
        b.ledger[Ledger.RUN] = number;
        Streams.start(0, b.job, b.ledger, b.streams);
        random = program.experiment.key().stream(Streams.SPLITTING, number);
        opinions = program.experiment.opinions();
        state = nodes == 0 ? b.ledger : new int[nodes + opinions];
        first = nodes == 0 ? Ledger.COUNTS : 0;
        end = first + nodes + opinions;
    }

    /** From a new balanced start. */
    public abstract void restart();

    public final int[] save() {
        return Arrays.copyOfRange(state, first, end);
    }

    public final void load(int[] saved) {
        System.arraycopy(saved, 0, state, first, end - first);
    }

    public final int depth() {
        int least = state[end - opinions];
        for (int i = 1; i < opinions; i++) {
            least = Math.min(least, state[end - opinions + i]);
        }
        return least;
    }

    /** Takes ticks until the depth is at most {@code low} or at least {@code high}, or {@link #ticks} has reached {@code until}. */
    public abstract void walk(int low, int high, long until);

    public final void walk(int low, int high) {
        // Stretches of bounded length let an interrupt through.
        for (int depth = depth(); depth > low && depth < high; depth = depth()) {
            Interrupts.check();
            walk(low, high, ticks + (1 << 22));
        }
    }
}
