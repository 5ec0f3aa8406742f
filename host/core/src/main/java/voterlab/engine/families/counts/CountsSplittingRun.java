package voterlab.engine.families.counts;

import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.SplittingRun;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.counts.Complete;

/** A {@link SplittingRun} on the complete graph. */
final class CountsSplittingRun extends SplittingRun {
    CountsSplittingRun(Program program, int number) {
        super(program, number, 0);
        b.job[Job.BUDGET] = Integer.MAX_VALUE;
    }

    @Override
    public void restart() {
        load(b.start);
    }

    /** A tick moves the depth by at most 1, so the kernel can take as many as lie between it and the nearer level. */
    @Override
    public void walk(int low, int high, long until) {
        for (int depth = depth(); depth > low && depth < high && ticks < until; depth = depth()) {
            int safe = Math.min(depth - low, high - depth);
            b.ledger[Ledger.TICKS] = safe;
            b.ledger[Ledger.CLOCK] = 0;
            Complete.async(0, b.job, b.rule, b.streams, b.ledger, b.scratch, work);
            ticks += safe;
        }
    }
}
