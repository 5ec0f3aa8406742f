package voterlab.model;

import java.util.OptionalInt;
import org.apache.commons.math3.util.ArithmeticUtils;
import voterlab.kernels.bits.Planes;

/**
 * Which runs depend on each other: so many in a row share a graph, or else a group. Different clusters are independent.
 */
public record Clusters(int size, Kind kind) {
    /** What makes a cluster. */
    public enum Kind {
        RUN,
        GROUP,
        GRAPH
    }

    public static final int GROUP = Planes.RUNS;

    /** {@code earlier} runs in a row depend on each other through their starts. Where that joins other runs, the clusters hold both kinds whole. */
    static Clusters of(OptionalInt runsPerGraph, boolean grouped, int earlier) {
        Clusters own = runsPerGraph.isPresent()
                ? new Clusters(runsPerGraph.getAsInt(), Kind.GRAPH)
                : grouped ? new Clusters(GROUP, Kind.GROUP) : new Clusters(1, Kind.RUN);
        long common = ArithmeticUtils.lcm((long) own.size, earlier);
        return common == own.size ? own : new Clusters((int) Math.min(Integer.MAX_VALUE, common), Kind.GROUP);
    }

    /** Whether they are the groups of grouped runs on one graph, or come from earlier runs. */
    public boolean areGroups() {
        return kind == Kind.GROUP;
    }

    public long count(long runs) {
        return Math.ceilDiv(runs, size);
    }
}
