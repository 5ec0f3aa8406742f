package voterlab.kernels.launch;

import voterlab.kernels.Job;
import voterlab.kernels.Shares;
import voterlab.kernels.Streams;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.Groups;
import voterlab.kernels.bits.Sliced;
import voterlab.kernels.bits.SlicedPlacement;
import voterlab.kernels.bytes.ByteCensus;
import voterlab.kernels.bytes.BytePlacement;
import voterlab.kernels.bytes.ByteSync;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.counts.Complete;
import voterlab.kernels.counts.GeneralComplete;
import voterlab.kernels.counts.Jumps;
import voterlab.kernels.lanes.AsyncNetwork;
import voterlab.kernels.lanes.Census;
import voterlab.kernels.lanes.MaskedPlacement;
import voterlab.kernels.lanes.Placement;
import voterlab.kernels.lanes.QuietNetwork;
import voterlab.kernels.lanes.SyncNetwork;

/** The one list of the kernels, by number. */
public final class Kernel {
    public static final int START_STREAMS = 0;
    public static final int PLACE_ON_NETWORK = 1;
    public static final int PLACE_ON_COMPLETE = 2;
    public static final int ASYNC_NETWORK = 3;
    public static final int QUIET_LIST = 4;
    public static final int QUIET_NETWORK = 5;
    public static final int SYNC_NETWORK = 6;
    public static final int ASYNC_COMPLETE = 7;
    public static final int SYNC_COMPLETE = 8;
    public static final int GENERAL_ASYNC_COMPLETE = 9;
    public static final int GENERAL_SYNC_COMPLETE = 10;
    public static final int CENSUS_TALLY = 11;
    public static final int CENSUS_TOTAL = 12;
    public static final int SLICED_FILL = 13;
    public static final int SLICED_CORRECT = 14;
    public static final int SLICED_TICK = 15;
    public static final int SLICED_REVIEW = 16;
    public static final int SLICED_COMPACT = 17;
    public static final int BIT_TALLY = 18;
    public static final int BIT_TOTAL = 19;
    public static final int BYTE_FILL = 20;
    public static final int BYTE_CORRECT = 21;
    public static final int BYTE_TALLY = 22;
    public static final int BYTE_TOTAL = 23;
    public static final int GROUPED_LEG = 24;
    public static final int GROUPED_TICKS = 25;
    public static final int BYTE_SYNC = 26;
    public static final int MASKED_DEAL = 27;
    public static final int MASKED_SETTLE = 28;
    public static final int COPY_STREAMS = 29;
    public static final int BIT_FILL = 30;
    public static final int BIT_CORRECT = 31;
    public static final int BIT_TICKS = 32;
    public static final int BIT_SYNC = 33;
    public static final int JUMPS = 34;
    public static final int COUNT = 35;

    private Kernel() {}

    /** Whether the nodes of a lane are shared out among workers, each with a thread of its own. */
    public static boolean hasWorkers(int kernel) {
        return switch (kernel) {
            case START_STREAMS,
                    COPY_STREAMS,
                    SYNC_NETWORK,
                    CENSUS_TALLY,
                    SLICED_FILL,
                    SLICED_TICK,
                    SLICED_COMPACT,
                    BIT_TALLY,
                    BYTE_TALLY,
                    BYTE_SYNC,
                    BIT_SYNC -> true;
            default -> false;
        };
    }

    public static boolean takesTicks(int kernel) {
        return switch (kernel) {
            case ASYNC_NETWORK,
                    QUIET_NETWORK,
                    SYNC_NETWORK,
                    ASYNC_COMPLETE,
                    SYNC_COMPLETE,
                    GENERAL_ASYNC_COMPLETE,
                    GENERAL_SYNC_COMPLETE,
                    SLICED_TICK,
                    GROUPED_TICKS,
                    BYTE_SYNC,
                    BIT_TICKS,
                    BIT_SYNC,
                    JUMPS -> true;
            default -> false;
        };
    }

    public static int threadsPerLane(int kernel, int[] job) {
        return hasWorkers(kernel)
                ? job[Job.WORKERS]
                : kernel == BIT_TOTAL || kernel == BYTE_TOTAL ? job[Job.RUNS_PER_LANE] : 1;
    }

    /** Runs one thread of a kernel. */
    public static void run(
            int kernel,
            int thread,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            long[] seats,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            long[] work) {
        switch (kernel) {
            case START_STREAMS -> Streams.start(thread, job, ledger, streams);
            case PLACE_ON_NETWORK -> Placement.place(thread, job, start, state, streams, work);
            case MASKED_DEAL -> MaskedPlacement.deal(thread, job, start, state, streams, work);
            case MASKED_SETTLE -> MaskedPlacement.settle(thread, job, start, state, streams, work);
            case COPY_STREAMS -> Shares.copyStreams(thread, job, offsets, streams);
            case PLACE_ON_COMPLETE -> Complete.place(thread, job, ledger, streams, work);
            case ASYNC_NETWORK ->
                AsyncNetwork.advance(thread, job, offsets, neighbours, rule, state, streams, ledger, scratch, work);
            case QUIET_LIST -> QuietNetwork.list(thread, job, offsets, neighbours, state, ledger);
            case QUIET_NETWORK ->
                QuietNetwork.advance(thread, job, offsets, neighbours, rule, state, streams, ledger, work);
            case SYNC_NETWORK ->
                SyncNetwork.tick(thread, job, offsets, neighbours, rule, state, streams, ledger, scratch, work);
            case ASYNC_COMPLETE -> Complete.async(thread, job, rule, streams, ledger, scratch, work);
            case SYNC_COMPLETE -> Complete.sync(thread, job, rule, streams, ledger, scratch, work);
            case GENERAL_ASYNC_COMPLETE ->
                GeneralComplete.asyncComplete(thread, job, rule, start, state, streams, ledger, work);
            case GENERAL_SYNC_COMPLETE ->
                GeneralComplete.syncComplete(thread, job, rule, start, state, streams, ledger, scratch, work);
            case JUMPS -> Jumps.advance(thread, job, rule, streams, ledger, work);
            case CENSUS_TALLY -> Census.tally(thread, job, offsets, neighbours, state, ledger, scratch);
            case CENSUS_TOTAL -> Census.total(thread, job, state, ledger, scratch);

            case SLICED_FILL -> SlicedPlacement.fill(thread, job, start, bits, streams, marks, work);
            case SLICED_CORRECT -> SlicedPlacement.correct(thread, job, start, bits, streams, ledger, work);
            case SLICED_TICK -> Sliced.tick(thread, job, offsets, neighbours, rule, bits, streams, ledger, marks, work);
            case SLICED_REVIEW -> Sliced.review(thread, job, ledger, marks);
            case SLICED_COMPACT -> Sliced.compact(thread, job, bits, streams, ledger, marks);
            case BIT_TALLY -> BitCensus.tally(thread, job, neighbours, bits, ledger, marks);
            case BIT_TOTAL -> BitCensus.total(thread, job, bits, ledger, marks);
            case BIT_FILL -> BitPlacement.fill(thread, job, start, seats, bits, streams, marks);
            case BIT_CORRECT -> BitPlacement.correct(thread, job, start, bits, streams, ledger, scratch, marks, work);

            case BYTE_FILL -> BytePlacement.fill(thread, job, start, bits, streams, scratch, work);
            case BYTE_CORRECT -> BytePlacement.correct(thread, job, start, bits, streams, ledger, scratch, work);
            case BYTE_TALLY -> ByteCensus.tally(thread, job, offsets, neighbours, bits, ledger, scratch);
            case BYTE_TOTAL -> ByteCensus.total(thread, job, bits, ledger, scratch);
            case GROUPED_LEG -> Grouped.startLeg(thread, job, ledger, streams);
            case GROUPED_TICKS -> Grouped.advance(thread, job, offsets, neighbours, rule, bits, streams, ledger, work);
            case BYTE_SYNC -> ByteSync.tick(thread, job, offsets, neighbours, rule, bits, streams, ledger, work);

            case BIT_TICKS ->
                Groups.advance(thread, job, offsets, neighbours, rule, seats, bits, streams, ledger, marks, work);
            case BIT_SYNC ->
                Groups.sweep(thread, job, offsets, neighbours, rule, seats, bits, streams, ledger, marks, work);
            default -> {}
        }
    }
}
