package voterlab.tornado;

import voterlab.kernels.Job;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.launch.LaunchGrid;
import voterlab.kernels.ManyGraphs;
import voterlab.kernels.LaunchCheck;
import voterlab.kernels.Team;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * What a device runs. TornadoVM makes a constant of the kernel's number, so each compiled program has one kernel in it. It keeps an array in
 * registers if all its indices are constants. Every entry takes every array, because a buffer is handed on only from the task graph that ran last.
 */
final class Entries {
    /** In place of a kernel's number. */
    static final int TRANSFER = -1;

    private Entries() {}

    /** A launch is rounded up to whole work groups, and the threads beyond the job do nothing. */
    static void thread(KernelContext context, int number, IntArray shared, int[] offsets, int[] neighbours, int[] rule, int[] start, long[] ranks, int[] state, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] marks) {
        long[] work = new long[Job.WORK];
        int[] job = new int[Job.SIZE];
        if (context.globalIdx < shared.get(Job.THREADS)) {
            if (number == TRANSFER) {
                claim(offsets, neighbours, rule, start, ranks);
            } else {
                int lane = begin(number, context.globalIdx, shared, job, rule, state, bits, streams, ledger, scratch, marks);
                Kernel.run(number, lane, LaunchGrid.worker(number, job, context.globalIdx), job, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, work);
            }
        }
    }

    /** The order of the phases is that of {@link Team}. All barriers of a round are in one loop, which is what PoCL can compile. */
    static void team(KernelContext context, int number, IntArray shared, int[] offsets, int[] neighbours, int[] rule, int[] start, long[] ranks, int[] state, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] marks) {
        byte[] local = context.allocateByteLocalArray(Team.LOCAL);
        long[] own = new long[Team.OWN];
        int[] job = new int[Job.SIZE];
        int lane = begin(number, context.globalIdx, shared, job, rule, state, bits, streams, ledger, scratch, marks);
        int worker = LaunchGrid.worker(number, job, context.globalIdx);
        phase(number, Team.BEGIN, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
        barrier(context);
        while (own[Team.MORE] != 0) {
            phase(number, 0, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
            barrier(context);
            if (Kernel.phases(number) > 1) {
                phase(number, 1, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
                barrier(context);
            }
            if (Kernel.phases(number) > 2) {
                phase(number, 2, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
                barrier(context);
                phase(number, 3, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
                barrier(context);
            }
            phase(number, Team.NEXT, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
        }
        phase(number, Team.SUM_UP, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
        barrier(context);
        phase(number, Team.FINISH, lane, worker, shared, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, local, own);
    }

    /** Each phase reads the job again, so that the slots of one take no registers in another. */
    private static void phase(int number, int phase, int lane, int worker, IntArray shared, int[] offsets, int[] neighbours, int[] rule, int[] start, long[] ranks, int[] state, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] marks, byte[] local, long[] own) {
        int[] job = new int[Job.SIZE];
        read(shared, job);
        ManyGraphs.choose(lane, job, rule);
        Kernel.phase(number, phase, lane, worker, job, offsets, neighbours, rule, start, ranks, state, bits, streams, ledger, scratch, marks, new long[Job.WORK], local, own);
    }

    private static void read(IntArray shared, int[] job) {
        for (int slot = 0; slot < Job.SIZE; slot++) {
            job[slot] = shared.get(slot);
        }
    }

    /** Under OpenCL each of the two orders one kind of memory. */
    private static void barrier(KernelContext context) {
        context.globalBarrier();
        context.localBarrier();
    }

    /** No thread gets here, but a buffer is allocated for what its first task appears to do with it. */
    private static void claim(int[] offsets, int[] neighbours, int[] rule, int[] start, long[] ranks) {
        offsets[0] = neighbours[0] = rule[0] = start[0] = 0;
        ranks[0] = 0;
    }

    /** Gives a thread its own job, and returns its lane. */
    private static int begin(int number, int thread, IntArray shared, int[] job, int[] rule, int[] state, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] marks) {
        read(shared, job);
        if (thread == 0) {
            LaunchCheck.set(job, state, bits, streams, ledger, scratch, marks);
        }
        int lane = LaunchGrid.lane(number, job, thread);
        ManyGraphs.choose(lane, job, rule);
        return lane;
    }
}
