package voterlab.engine.ticks;

import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;

/**
 * One run that can be stopped at a level, copied, and put back. Its <em>depth</em> is the least that any opinion holds of
 * the sum of the degrees, or on the complete graph of the nodes. Extinction is a depth of 0.
 */
public abstract class Walker {
    protected final Buffers b;
    /** For the choices that the host makes. */
    public final UniformRandomProvider random;

    protected final int opinions;
    protected final long[] work = new long[Job.WORK];
    public long ticks;

    protected Walker(Program program, int number) {
        b = new Buffers(program, Shape.ONE_LANE, Buffers.neighbours(program, 1));
        b.job[Job.LANES] = 1;
        b.ledger[Ledger.RUN] = number;
        Streams.start(0, b.job, b.ledger, b.streams);
        random = program.experiment.key().stream(Streams.SPLITTING, number);
        opinions = program.experiment.opinions();
    }

    /** From a new balanced start. */
    public abstract void restart();

    public abstract int[] save();

    public abstract void load(int[] saved);

    public abstract int depth();

    /** Takes ticks until the depth is at most {@code low} or at least {@code high}, or {@link #ticks} has reached {@code until}. */
    public abstract void walk(int low, int high, long until);

    public final void walk(int low, int high) {
        // Stretches of bounded length let an interrupt through.
        for (int depth = depth(); depth > low && depth < high; depth = depth()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            walk(low, high, ticks + (1 << 22));
        }
    }

    protected static int least(int[] values, int from, int count) {
        int least = values[from];
        for (int i = 1; i < count; i++) {
            least = Math.min(least, values[from + i]);
        }
        return least;
    }
}
