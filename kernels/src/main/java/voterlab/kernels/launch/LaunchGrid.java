package voterlab.kernels.launch;

import voterlab.kernels.Job;
import voterlab.kernels.NodeSweep;

/**
 * The threads of a launch. Each is one of a lane's <em>workers</em>. Neighbouring threads are on neighbouring lanes as far as a kernel
 * allows, so that they read neighbouring words.
 */
public final class LaunchGrid {
    private LaunchGrid() {}

    /** The threads that a lane has. */
    public static int workers(int kernel, int[] job) {
        int workers;
        if (kernel >= Kernel.SWEEP_TWO) {
            workers = job[Job.TICK_WORKERS];
        } else if (kernel >= Kernel.REDUCE_SCRATCH) {
            workers = job[Job.TEAM];
        } else if (kernel >= Kernel.BIT_TOTAL) {
            workers = job[Job.RUNS_PER_LANE];
        } else {
            workers = kernel >= Kernel.CENSUS_TALLY ? job[Job.WORKERS] : 1;
        }
        return workers;
    }

    /** How many lanes lie side by side: a tile in a {@link NodeSweep}, one where a team has a lane to itself, and otherwise all. */
    private static int columns(int kernel, int[] job) {
        return kernel >= Kernel.SWEEP_TWO ? job[Job.WIDTH] : Kernel.hasTeams(kernel) ? 1 : job[Job.LANES];
    }

    /** A sweep also has threads for the unused lanes of its last tile. */
    public static int threads(int kernel, int[] job) {
        int columns = Math.max(1, columns(kernel, job));
        return (job[Job.LANES] + columns - 1) / columns * columns * workers(kernel, job);
    }

    public static int lane(int kernel, int[] job, int thread) {
        int columns = columns(kernel, job);
        return thread / columns / workers(kernel, job) * columns + thread % columns;
    }

    public static int worker(int kernel, int[] job, int thread) {
        return thread / columns(kernel, job) % workers(kernel, job);
    }
}
