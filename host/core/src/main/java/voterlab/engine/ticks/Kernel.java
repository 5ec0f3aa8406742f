package voterlab.engine.ticks;

import voterlab.kernels.Job;
import voterlab.kernels.Sliced;

/** The kernels that a {@link Device} must be able to launch. */
public enum Kernel {
    START_STREAMS(Grid.WORKERS),
    PLACE_ON_NETWORK(Grid.LANES),
    PLACE_ON_COMPLETE(Grid.LANES),
    ASYNC_NETWORK(Grid.LANES),
    QUIET_LIST(Grid.LANES),
    QUIET_NETWORK(Grid.LANES),
    SYNC_NETWORK(Grid.WORKERS),
    ASYNC_COMPLETE(Grid.LANES),
    SYNC_COMPLETE(Grid.LANES),
    GENERAL_ASYNC(Grid.LANES),
    GENERAL_SYNC(Grid.WORKERS),
    GENERAL_ASYNC_COMPLETE(Grid.LANES),
    GENERAL_SYNC_COMPLETE(Grid.LANES),
    CENSUS_TALLY(Grid.WORKERS),
    CENSUS_TOTAL(Grid.LANES),
    SLICED_FILL(Grid.WORKERS),
    SLICED_CORRECT(Grid.LANES),
    SLICED_TICK(Grid.WORKERS),
    SLICED_REVIEW(Grid.LANES),
    SLICED_COMPACT(Grid.WORKERS),
    SLICED_TALLY(Grid.WORKERS),
    SLICED_TOTAL(Grid.BITS);

    private enum Grid {
        LANES,
        WORKERS,
        BITS
    }

    private final Grid grid;

    Kernel(Grid grid) {
        this.grid = grid;
    }

    public int threadsPerLane(int[] job) {
        return switch (grid) {
            case LANES -> 1;
            case WORKERS -> job[Job.WORKERS];
            case BITS -> Sliced.RUNS;
        };
    }

    /** Whether the nodes of a lane are shared out among workers. */
    public boolean hasWorkers() {
        return grid == Grid.WORKERS;
    }
}
