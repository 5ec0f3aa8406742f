package voterlab.tornado;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task12;
import voterlab.engine.ticks.Kernel;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Census;
import voterlab.kernels.Complete;
import voterlab.kernels.General;
import voterlab.kernels.Job;
import voterlab.kernels.Placement;
import voterlab.kernels.QuietNetwork;
import voterlab.kernels.Sliced;
import voterlab.kernels.SlicedCensus;
import voterlab.kernels.SlicedPlacement;
import voterlab.kernels.Streams;
import voterlab.kernels.SyncNetwork;

/**
 * The device's entry point to each kernel. All take every array, because TornadoVM hands a buffer on only from the task
 * graph that ran last. A launch is rounded up to whole work groups, and the threads beyond the job do nothing.
 */
@SuppressWarnings("UnusedVariable")
public final class Entries {
    private Entries() {}

    static Task12<KernelContext, int[], int[], int[], int[], int[], int[], long[], long[], int[], int[], long[]> of(
            Kernel kernel) {
        return switch (kernel) {
            case START_STREAMS -> Entries::startStreams;
            case PLACE_ON_NETWORK -> Entries::placeOnNetwork;
            case PLACE_ON_COMPLETE -> Entries::placeOnComplete;
            case ASYNC_NETWORK -> Entries::asyncNetwork;
            case QUIET_LIST -> Entries::quietList;
            case QUIET_NETWORK -> Entries::quietNetwork;
            case SYNC_NETWORK -> Entries::syncNetwork;
            case ASYNC_COMPLETE -> Entries::asyncComplete;
            case SYNC_COMPLETE -> Entries::syncComplete;
            case GENERAL_ASYNC -> Entries::generalAsync;
            case GENERAL_SYNC -> Entries::generalSync;
            case GENERAL_ASYNC_COMPLETE -> Entries::generalAsyncComplete;
            case GENERAL_SYNC_COMPLETE -> Entries::generalSyncComplete;
            case CENSUS_TALLY -> Entries::censusTally;
            case CENSUS_TOTAL -> Entries::censusTotal;
            case SLICED_FILL -> Entries::slicedFill;
            case SLICED_CORRECT -> Entries::slicedCorrect;
            case SLICED_TICK -> Entries::slicedTick;
            case SLICED_REVIEW -> Entries::slicedReview;
            case SLICED_COMPACT -> Entries::slicedCompact;
            case SLICED_TALLY -> Entries::slicedTally;
            case SLICED_TOTAL -> Entries::slicedTotal;
        };
    }

    /**
     * Runs no thread, and is there to carry transfers. TornadoVM allocates a buffer for what its first task does with it,
     * so this one appears to read and write them all.
     */
    static void transfer(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            offsets[0]++;
            neighbours[0]++;
            rule[0]++;
            start[0]++;
            state[0]++;
            bits[0]++;
            streams[0]++;
            ledger[0]++;
            scratch[0]++;
            marks[0]++;
        }
    }

    static void startStreams(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Streams.start(context.globalIdx, job, ledger, streams);
        }
    }

    static void placeOnNetwork(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Placement.onNetwork(context.globalIdx, job, start, state, streams, new long[Job.WORK]);
        }
    }

    static void placeOnComplete(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Placement.onComplete(context.globalIdx, job, ledger, streams, new long[Job.WORK]);
        }
    }

    static void asyncNetwork(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            AsyncNetwork.advance(
                    context.globalIdx,
                    job,
                    offsets,
                    neighbours,
                    rule,
                    state,
                    streams,
                    ledger,
                    scratch,
                    new long[Job.WORK]);
        }
    }

    static void quietList(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            QuietNetwork.list(context.globalIdx, job, offsets, neighbours, state, ledger);
        }
    }

    static void quietNetwork(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            QuietNetwork.advance(
                    context.globalIdx, job, offsets, neighbours, rule, state, streams, ledger, new long[Job.WORK]);
        }
    }

    static void syncNetwork(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            SyncNetwork.tick(
                    context.globalIdx,
                    job,
                    offsets,
                    neighbours,
                    rule,
                    state,
                    streams,
                    ledger,
                    scratch,
                    new long[Job.WORK]);
        }
    }

    static void asyncComplete(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Complete.async(context.globalIdx, job, rule, streams, ledger, scratch, new long[Job.WORK]);
        }
    }

    static void syncComplete(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Complete.sync(context.globalIdx, job, rule, streams, ledger, scratch, new long[Job.WORK]);
        }
    }

    static void censusTally(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Census.tally(context.globalIdx, job, offsets, neighbours, state, ledger, scratch);
        }
    }

    static void censusTotal(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Census.total(context.globalIdx, job, state, ledger, scratch);
        }
    }

    static void slicedFill(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            SlicedPlacement.fill(context.globalIdx, job, start, bits, streams, marks, new long[Job.WORK]);
        }
    }

    static void slicedCorrect(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            SlicedPlacement.correct(context.globalIdx, job, start, bits, streams, ledger, new long[Job.WORK]);
        }
    }

    static void slicedTick(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Sliced.tick(
                    context.globalIdx,
                    job,
                    offsets,
                    neighbours,
                    rule,
                    bits,
                    streams,
                    ledger,
                    marks,
                    new long[Job.WORK]);
        }
    }

    static void slicedReview(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Sliced.review(context.globalIdx, job, ledger, marks);
        }
    }

    static void slicedCompact(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            Sliced.compact(context.globalIdx, job, bits, streams, ledger, marks);
        }
    }

    static void slicedTally(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            SlicedCensus.tally(context.globalIdx, job, offsets, neighbours, bits, marks, new long[Job.WORK]);
        }
    }

    static void slicedTotal(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            SlicedCensus.total(context.globalIdx, job, bits, ledger, marks);
        }
    }

    static void generalAsync(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            General.async(
                    context.globalIdx,
                    job,
                    offsets,
                    neighbours,
                    rule,
                    state,
                    streams,
                    ledger,
                    scratch,
                    new long[Job.WORK]);
        }
    }

    static void generalSync(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            General.sync(
                    context.globalIdx,
                    job,
                    offsets,
                    neighbours,
                    rule,
                    state,
                    streams,
                    ledger,
                    scratch,
                    new long[Job.WORK]);
        }
    }

    static void generalAsyncComplete(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            General.asyncComplete(context.globalIdx, job, rule, start, streams, ledger, new long[Job.WORK]);
        }
    }

    static void generalSyncComplete(
            KernelContext context,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] start,
            int[] state,
            long[] bits,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] marks) {
        if (context.globalIdx < job[Job.THREADS]) {
            General.syncComplete(context.globalIdx, job, rule, start, streams, ledger, scratch, new long[Job.WORK]);
        }
    }
}
