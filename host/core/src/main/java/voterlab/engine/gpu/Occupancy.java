package voterlab.engine.gpu;

import voterlab.kernels.launch.Kernel;

/** How many threads of a kernel a compute unit holds at once. The figures are those of NVIDIA's cards, and serve for others too. */
final class Occupancy {
    private static final int MOST_THREADS = 2048;
    private static final int REGISTERS = 65_536;

    private Occupancy() {}

    /** For each thread of a kernel that takes ticks, as NVRTC 13.0 compiles it for sm_90, rounded up to eights as a card does. */
    private static int registers(int kernel) {
        return switch (kernel) {
            case Kernel.ASYNC_COMPLETE, Kernel.GENERAL_ASYNC_COMPLETE -> 64;
            case Kernel.JUMPS -> 72;
            case Kernel.RESERVE_TWO, Kernel.SWEEP_TWO, Kernel.SWEEP_SLICED, Kernel.SYNC_NETWORK -> 80;
            case Kernel.ASYNC_NETWORK -> 96;
            case Kernel.RESERVE_OFFERS -> 120;
            case Kernel.SWEEP_OFFERS, Kernel.BYTE_SYNC, Kernel.GROUPED_TICKS -> 128;
            case Kernel.RESERVE_LISTED, Kernel.SWEEP_LISTED -> 168;
            case Kernel.SYNC_COMPLETE -> 192;
            case Kernel.GENERAL_SYNC_COMPLETE -> 200;
            default -> throw new IllegalArgumentException("The kernel " + kernel + " takes no ticks on a GPU");
        };
    }

    /** In whole work groups of so many threads. */
    static int threads(int kernel, int group) {
        return Math.min(MOST_THREADS, REGISTERS / registers(kernel)) / group * group;
    }
}
