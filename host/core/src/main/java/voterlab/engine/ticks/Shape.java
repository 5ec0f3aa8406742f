package voterlab.engine.ticks;

/**
 * How a device lays out a batch. No result depends on it.
 *
 * @param width the lanes that are interleaved in a tile, a power of two
 * @param capacity the lanes that there is room for, a multiple of the width
 * @param workers the threads that share a lane in its placement and its census
 * @param team the threads of a work group: 1, or a power of two that is at least the width
 * @param tickWorkers the threads that share a lane in its ticks, which fill whole teams
 * @param log the most {@code async} ticks that a group takes before it looks for the last change of each run
 */
public record Shape(int width, int capacity, int workers, int team, int tickWorkers, int log) {
    /** It stays in a processor's first cache. */
    private static final int SHORT_LOG = 512;

    public static final Shape ONE_LANE = new Shape(1, 1, 1);

    /** For a CPU. */
    public Shape(int width, int capacity, int workers) {
        this(width, capacity, workers, 1, workers, SHORT_LOG);
    }
}
