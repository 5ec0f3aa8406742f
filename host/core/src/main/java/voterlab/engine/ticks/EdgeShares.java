package voterlab.engine.ticks;

import java.util.stream.IntStream;
import voterlab.kernels.Job;

/** Cuts a network into {@link Shares} with about equally many edges. */
public final class EdgeShares {
    /** What a node costs by itself, in edges. */
    private static final int NODE_COST = 4;

    /** A block is worth cutting up from so many times the mean cost. */
    private static final double HEAVY = 1.25;

    private EdgeShares() {}

    /** More workers would gain little. */
    public static int useful(int[] offsets) {
        int nodes = offsets.length - 1;
        return cut(offsets, (long) (HEAVY * Job.BLOCK * (double) cost(offsets, 0, nodes) / nodes), nodes).length;
    }

    /** The first node of each worker, and then N. */
    public static int[] of(int[] offsets, int workers) {
        int nodes = offsets.length - 1;
        long tooLow = 0;
        long enough = cost(offsets, 0, nodes);
        while (enough - tooLow > 1 + enough / 100) {
            long middle = (tooLow + enough) / 2;
            if (cut(offsets, middle, workers + 1).length > workers) {
                tooLow = middle;
            } else {
                enough = middle;
            }
        }
        int[] firsts = cut(offsets, enough, workers);
        return IntStream.rangeClosed(0, workers)
                .map(worker -> worker < firsts.length ? firsts[worker] : nodes)
                .toArray();
    }

    private static long cost(int[] offsets, int from, int to) {
        return offsets[to] - offsets[from] + (long) NODE_COST * (to - from);
    }

    /** The first nodes of up to {@code limit} shares, each as long as it can be at that cost. */
    private static int[] cut(int[] offsets, long most, int limit) {
        int nodes = offsets.length - 1;
        return IntStream.iterate(0, first -> first < nodes, first -> {
                    int blockEnd = Math.min(nodes, (first / Job.BLOCK + 1) * Job.BLOCK);
                    boolean whole = first % Job.BLOCK == 0 && cost(offsets, first, blockEnd) <= most;
                    int step = whole ? Job.BLOCK : 1;
                    int stop = whole ? nodes : blockEnd;
                    int end = Math.min(stop, first + step);
                    while (end < stop && cost(offsets, first, Math.min(stop, end + step)) <= most) {
                        end = Math.min(stop, end + step);
                    }
                    return end;
                })
                .limit(limit)
                .toArray();
    }
}
