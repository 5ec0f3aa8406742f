package voterlab.engine.ticks;

/**
 * How a device lays out a batch. No result depends on it.
 *
 * @param width the lanes that are interleaved in a tile
 * @param capacity the lanes that there is room for, a multiple of the width
 * @param workers the threads that share the nodes of one lane
 * @param byEdges whether those of a {@code sync} tick get equally many edges, and not blocks, which the Vector API variants cannot do
 */
public record Shape(int width, int capacity, int workers, boolean byEdges) {
    public Shape(int width, int capacity, int workers) {
        this(width, capacity, workers, false);
    }
}
