package voterlab.engine.cpu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Chooses between a kernel and its vector variant, which give the same bits. Until the JIT compiler has compiled a variant, and
 * for ever where the processor lacks one of its operations, it is a hundred times slower than scalar code. It then keeps its
 * vectors on the heap, which compiled code does not. So a variant that allocates is only tried now and then, to make the compiler
 * take it up, and the scalar kernel does the work meanwhile.
 */
final class Trials {
    /** What a compiled variant may allocate: so many bytes in a launch, and more for each nanosecond. */
    private static final double FEW_BYTES = 1 << 13;

    private static final double BYTES_PER_NANO = 0.02;

    /** How long it must keep to that, since a launch can have next to nothing to do. */
    private static final double PROOF_NANOS = 2e6;

    /** Trials take as long as the scalar launches up to this total, and a small share of them after it. */
    private static final double EAGER_NANOS = 3e9;

    private static final double LATER_SHARE = 0.02;

    private volatile boolean ready;
    private boolean trying;
    private double scalarNanos;
    private double trialNanos;
    private double provenNanos;

    boolean isReady() {
        return ready;
    }

    /** Whether the next launch is a trial. There is one at a time. */
    synchronized boolean begin() {
        double allowed = Math.min(scalarNanos, EAGER_NANOS + LATER_SHARE * scalarNanos);
        boolean due = !ready && !trying && (trialNanos <= allowed || provenNanos > 0);
        trying |= due;
        return due;
    }

    synchronized void noteScalar(long nanos) {
        scalarNanos += (double) nanos;
    }

    /** Runs the variant, and takes note of what it allocates. */
    void measure(boolean trial, Runnable variant) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        variant.run();
        noteVariant(trial, System.nanoTime() - start, threads.getCurrentThreadAllocatedBytes() - before);
    }

    /** The compiler throws code away when one of its branches is first taken, so a variant can cease to be ready. */
    synchronized void noteVariant(boolean trial, long nanos, long bytes) {
        trying &= !trial;
        if ((double) bytes > FEW_BYTES + BYTES_PER_NANO * (double) nanos) {
            trialNanos = ready ? 0 : trialNanos + (double) nanos;
            scalarNanos = ready ? 0 : scalarNanos;
            provenNanos = 0;
            ready = false;
        } else if (!ready) {
            provenNanos += (double) nanos;
            ready = provenNanos >= PROOF_NANOS;
        }
    }
}
