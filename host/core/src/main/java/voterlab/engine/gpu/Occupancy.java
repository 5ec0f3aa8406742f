package voterlab.engine.gpu;

import voterlab.kernels.launch.Kernel;

/** How many threads of a kernel a compute unit holds at once. The figures are those of NVIDIA's cards, and serve for others too. */
final class Occupancy {
    private static final int MOST_THREADS = 2048;
    private static final int REGISTERS = 65_536;

    /** So many teams have room for their local memory. */
    private static final int LOCAL_ARRAYS = 6;

    private Occupancy() {}

    /** For each thread of a kernel that takes ticks, as NVRTC 13.0 compiles it for sm_90, rounded up to eights as a card does. */
    private static int registers(int kernel) {
        return switch (kernel) {
            default -> 80;
        };
    }

    /** In whole work groups of so many threads. */
    static int threads(int kernel, int group) {
        int groups = Math.min(MOST_THREADS, REGISTERS / registers(kernel)) / group;
        boolean reserves = kernel >= Kernel.RESERVE_TWO && kernel <= Kernel.RESERVE_LISTED;
        return group * (reserves ? Math.min(groups, LOCAL_ARRAYS) : groups);
    }
}
