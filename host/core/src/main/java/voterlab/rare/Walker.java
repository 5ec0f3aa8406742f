package voterlab.rare;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Complete;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Picks;
import voterlab.kernels.Streams;
import voterlab.model.Experiment;
import voterlab.model.RunStart;

/**
 * One run that can be stopped at a level, copied, and put back. Its <em>depth</em> is the least that any opinion holds of
 * the sum of the degrees, or on the complete graph of the nodes. Extinction is a depth of 0.
 */
abstract sealed class Walker {
    final Buffers b;
    /** For the choices that the host makes. */
    final UniformRandomProvider random;

    final int opinions;
    final long[] work = new long[Job.WORK];
    long ticks;

    /** Walkers of different numbers are independent. */
    private Walker(Program program, int number) {
        b = new Buffers(program, new Shape(1, 1, 1), Buffers.neighbours(program, 1));
        b.job[Job.LANES] = 1;
        b.ledger[Ledger.RUN] = number;
        Streams.start(0, b.job, b.ledger, b.streams);
        random = program.experiment().key().stream(Streams.SPLITTING, number);
        opinions = program.experiment().opinions();
    }

    static Walker of(Program program, int number) {
        return program.scheme().isComplete() ? new OnCounts(program, number) : new OnNetwork(program, number);
    }

    /** From a new balanced start. */
    abstract void restart();

    abstract int[] save();

    abstract void load(int[] saved);

    abstract int depth();

    /** Takes ticks until the depth is at most {@code low} or at least {@code high}, or {@link #ticks} has reached {@code until}. */
    abstract void walk(int low, int high, long until);

    final void walk(int low, int high) {
        // Stretches of bounded length let an interrupt through.
        for (int depth = depth(); depth > low && depth < high; depth = depth()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            walk(low, high, ticks + (1 << 22));
        }
    }

    static int least(int[] values, int from, int count) {
        int least = values[from];
        for (int i = 1; i < count; i++) {
            least = Math.min(least, values[from + i]);
        }
        return least;
    }

    private static final class OnCounts extends Walker {
        OnCounts(Program program, int number) {
            super(program, number);
            b.job[Job.BUDGET] = Integer.MAX_VALUE;
        }

        @Override
        void restart() {
            load(b.start);
        }

        @Override
        int[] save() {
            return Arrays.copyOfRange(b.ledger, Ledger.COUNTS, Ledger.COUNTS + opinions);
        }

        @Override
        void load(int[] saved) {
            System.arraycopy(saved, 0, b.ledger, Ledger.COUNTS, opinions);
        }

        @Override
        int depth() {
            return least(b.ledger, Ledger.COUNTS, opinions);
        }

        /** A tick moves the depth by at most 1, so the kernel can take as many as lie between it and the nearer level. */
        @Override
        void walk(int low, int high, long until) {
            for (int depth = depth(); depth > low && depth < high && ticks < until; depth = depth()) {
                int safe = Math.min(depth - low, high - depth);
                b.ledger[Ledger.TICKS] = safe;
                b.ledger[Ledger.CLOCK] = 0;
                Complete.async(0, b.job, b.rule, b.streams, b.ledger, b.scratch, work);
                ticks += safe;
            }
        }
    }

    private static final class OnNetwork extends Walker {
        private static final int BLOCK = 2 * Picks.STREAMS;

        private final Experiment experiment;
        private final int nodes;
        /** The nodes' opinions, and then each opinion's sum of degrees. */
        private final int[] state;

        private final int[] picked = new int[BLOCK];

        OnNetwork(Program program, int number) {
            super(program, number);
            experiment = program.experiment();
            nodes = program.graph().nodes();
            state = new int[nodes + opinions];
        }

        private int degree(int node) {
            return b.offsets[node + 1] - b.offsets[node];
        }

        @Override
        void restart() {
            short[] dealt = RunStart.of(experiment, random).opinions();
            Arrays.fill(state, 0);
            for (int node = 0; node < nodes; node++) {
                state[node] = dealt[node];
                state[nodes + dealt[node]] += degree(node);
            }
        }

        @Override
        int[] save() {
            return state.clone();
        }

        @Override
        void load(int[] saved) {
            System.arraycopy(saved, 0, state, 0, state.length);
        }

        @Override
        int depth() {
            return least(state, nodes, opinions);
        }

        /** The kernel takes a block of ticks and reports their changes. Those after the one that reaches a level are undone. */
        @Override
        void walk(int low, int high, long until) {
            int depth = depth();
            while (depth > low && depth < high && ticks < until) {
                Picks.fill(b.job, b.streams, 0, work, BLOCK);
                for (int i = 0; i < BLOCK; i++) {
                    picked[i] = Picks.index(work[i], b.job[Job.PLACES]);
                }
                AsyncNetwork.take(b.job, b.offsets, b.neighbours, b.rule, state, 0, b.scratch, 0, work, BLOCK);
                int taken = 0;
                for (; taken < BLOCK && depth > low && depth < high; taken++) {
                    int degree = degree(picked[taken]);
                    state[nodes + (int) work[taken]] -= degree;
                    state[nodes + (int) (work[taken] >> 32)] += degree;
                    depth = depth();
                }
                for (int i = BLOCK - 1; i >= taken; i--) {
                    state[picked[i]] = (int) work[i];
                }
                ticks += taken;
            }
        }
    }
}
