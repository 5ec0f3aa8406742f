package voterlab.kernels.launch;

import voterlab.kernels.Job;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.Reduction;
import voterlab.kernels.Streams;
import voterlab.kernels.Team;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.BitSweep;
import voterlab.kernels.bits.Groups;
import voterlab.kernels.bits.Reservations;
import voterlab.kernels.bits.Tallies;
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
import voterlab.kernels.placement.Correction;

/** The one list of the kernels, by number. {@link LaunchGrid} says which thread does what. */
public final class Kernel {
    /** From here on, a lane has one thread. */
    public static final int START_STREAMS = 0;

    public static final int PLACE_ON_NETWORK = 1;
    public static final int PLACE_ON_COMPLETE = 2;
    public static final int MASKED_DEAL = 3;
    public static final int MASKED_SETTLE = 4;
    public static final int ASYNC_NETWORK = 5;
    public static final int QUIET_LIST = 6;
    public static final int QUIET_NETWORK = 7;
    public static final int ASYNC_COMPLETE = 8;
    public static final int SYNC_COMPLETE = 9;
    public static final int GENERAL_ASYNC_COMPLETE = 10;
    public static final int GENERAL_SYNC_COMPLETE = 11;
    public static final int JUMPS = 12;
    public static final int GROUPED_LEG = 13;
    public static final int GROUPED_TICKS = 14;
    public static final int GROUPS_IN_ORDER = 15;
    public static final int CENSUS_TOTAL = 16;

    /** From here on, it has one for each of its {@link Job#WORKERS}. */
    public static final int CENSUS_TALLY = 17;

    public static final int BIT_TALLY = 18;
    public static final int BYTE_TALLY = 19;
    public static final int BIT_FILL = 20;
    public static final int SLICED_FILL = 21;
    public static final int BYTE_FILL = 22;
    public static final int SLICED_COMPACT = 23;

    /** From here on, it has one for each of its runs. */
    public static final int BIT_TOTAL = 24;

    public static final int BYTE_TOTAL = 25;

    /** From here on, it has a {@link Team}. */
    public static final int REDUCE_SCRATCH = 26;

    public static final int REDUCE_TALLIES = 27;
    public static final int BIT_CORRECT = 28;
    public static final int BYTE_CORRECT = 29;

    /** These three are in the order of the kinds of {@link BitStep}, and so are the next five. */
    public static final int RESERVE_TWO = 30;

    public static final int RESERVE_OFFERS = 31;
    public static final int RESERVE_LISTED = 32;

    /** From here on, a kernel is a {@link NodeSweep}, whose teams have the {@link Job#TICK_WORKERS} of a tile. */
    public static final int SWEEP_TWO = 33;

    public static final int SWEEP_OFFERS = 34;
    public static final int SWEEP_LISTED = 35;
    public static final int SWEEP_SLICED = 36;
    public static final int SWEEP_REGULAR = 37;
    public static final int BYTE_SYNC = 38;
    public static final int SYNC_NETWORK = 39;

    public static final int COUNT = 40;

    private Kernel() {}

    /** Whether a device runs it by {@link #phase}, and not by {@link #run}. */
    public static boolean hasTeams(int kernel) {
        return kernel >= REDUCE_SCRATCH;
    }

    public static boolean takesTicks(int kernel) {
        return switch (kernel) {
            case ASYNC_NETWORK,
                    QUIET_NETWORK,
                    ASYNC_COMPLETE,
                    SYNC_COMPLETE,
                    GENERAL_ASYNC_COMPLETE,
                    GENERAL_SYNC_COMPLETE,
                    JUMPS,
                    GROUPED_TICKS,
                    GROUPS_IN_ORDER -> true;
            default -> kernel >= RESERVE_TWO;
        };
    }

    /** Runs one thread of a kernel. */
    public static void run(
            int kernel,
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            long[] ranks,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            long[] work) {
        switch (kernel) {
            case START_STREAMS -> Streams.start(lane, job, ledger, streams);
            case PLACE_ON_NETWORK -> Placement.place(lane, job, start, state, streams, work);
            case PLACE_ON_COMPLETE -> Complete.place(lane, job, ledger, streams, work);
            case MASKED_DEAL -> MaskedPlacement.deal(lane, job, start, state, streams, work);
            case MASKED_SETTLE -> MaskedPlacement.settle(lane, job, start, state, streams, work);
            case ASYNC_NETWORK ->
                AsyncNetwork.advance(lane, job, offsets, neighbours, rule, state, streams, ledger, scratch, work);
            case QUIET_LIST -> QuietNetwork.list(lane, job, offsets, neighbours, state, ledger);
            case QUIET_NETWORK ->
                QuietNetwork.advance(lane, job, offsets, neighbours, rule, state, streams, ledger, work);
            case ASYNC_COMPLETE -> Complete.async(lane, job, rule, streams, ledger, scratch, work);
            case SYNC_COMPLETE -> Complete.sync(lane, job, rule, streams, ledger, scratch, work);
            case GENERAL_ASYNC_COMPLETE ->
                GeneralComplete.asyncComplete(lane, job, rule, start, state, streams, ledger, work);
            case GENERAL_SYNC_COMPLETE ->
                GeneralComplete.syncComplete(lane, job, rule, start, state, streams, ledger, scratch, work);
            case JUMPS -> Jumps.advance(lane, job, rule, streams, ledger, work);
            case GROUPED_LEG -> Grouped.startLeg(lane, job, ledger, streams);
            case GROUPED_TICKS -> Grouped.advance(lane, job, offsets, neighbours, rule, bits, streams, ledger, work);
            case GROUPS_IN_ORDER ->
                Groups.advance(lane, job, offsets, neighbours, rule, ranks, bits, streams, ledger, marks, work);
            case CENSUS_TOTAL -> Census.total(lane, job, state, ledger, scratch);
            case CENSUS_TALLY -> Census.tally(lane, worker, job, offsets, neighbours, state, ledger, scratch);
            case BIT_TALLY -> BitCensus.tally(lane, worker, job, offsets, neighbours, bits, ledger, marks);
            case BYTE_TALLY -> ByteCensus.tally(lane, worker, job, offsets, neighbours, bits, ledger, scratch);
            case BIT_FILL, SLICED_FILL ->
                BitPlacement.fill(kernel == BIT_FILL, lane, worker, job, start, ranks, bits, streams, marks);
            case BYTE_FILL -> BytePlacement.fill(lane, worker, job, start, bits, streams, scratch, work);
            case SLICED_COMPACT -> BitSweep.compact(lane, worker, job, bits, streams, ledger);
            case BIT_TOTAL -> BitCensus.total(lane, worker, job, bits, ledger, marks);
            case BYTE_TOTAL -> ByteCensus.total(lane, worker, job, bits, ledger, scratch);
            default -> {}
        }
    }

    /** How many phases a round of a {@link Team} has. */
    public static int phases(int kernel) {
        return switch (kernel) {
            case BIT_CORRECT, BYTE_CORRECT -> Correction.PHASES;
            case RESERVE_TWO, RESERVE_OFFERS, RESERVE_LISTED -> Reservations.PHASES;
            case SWEEP_TWO, SWEEP_OFFERS, SWEEP_LISTED, SWEEP_SLICED, SWEEP_REGULAR -> BitSweep.PHASES;
            default -> 1;
        };
    }

    /** Runs one phase of one thread of a {@link Team}. The job is a fresh copy, which it may change. */
    public static void phase(
            int kernel,
            int phase,
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            long[] ranks,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            long[] work,
            byte[] local,
            long[] own) {
        if (kernel >= SWEEP_TWO) {
            NodeSweep.count(phase, job, own);
            if (lane < job[Job.LANES]) {
                sweep(
                        kernel,
                        phase,
                        lane,
                        worker,
                        job,
                        offsets,
                        neighbours,
                        rule,
                        ranks,
                        state,
                        bits,
                        streams,
                        ledger,
                        scratch,
                        marks,
                        work);
            }
        } else if (kernel >= RESERVE_TWO) {
            Reservations.phase(
                    kernel - RESERVE_TWO,
                    phase,
                    lane,
                    worker,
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
                    local,
                    own);
        } else if (kernel >= BIT_CORRECT) {
            Correction.phase(
                    kernel == BYTE_CORRECT,
                    phase,
                    lane,
                    worker,
                    job,
                    start,
                    bits,
                    streams,
                    ledger,
                    scratch,
                    marks,
                    local,
                    own);
        } else if (phase != 0) {
            Reduction.count(phase, job, own);
        } else if (kernel == REDUCE_TALLIES) {
            Tallies.reduce(lane, worker, job, marks, own);
        } else {
            Reduction.ofScratch(lane, worker, job, scratch, own);
        }
    }

    private static void sweep(
            int kernel,
            int phase,
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] ranks,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks,
            long[] work) {
        if (phase == 1) {
            BitSweep.note(lane, worker, job, ledger, marks);
        } else if (phase == 0) {
            switch (kernel) {
                case SYNC_NETWORK ->
                    SyncNetwork.tick(lane, worker, job, offsets, neighbours, rule, state, streams, ledger, scratch);
                case BYTE_SYNC ->
                    ByteSync.tick(lane, worker, job, offsets, neighbours, rule, bits, streams, ledger, work);
                default ->
                    BitSweep.update(
                            kernel - SWEEP_TWO,
                            lane,
                            worker,
                            job,
                            offsets,
                            neighbours,
                            rule,
                            ranks,
                            bits,
                            streams,
                            ledger,
                            marks,
                            work);
            }
        }
    }
}
