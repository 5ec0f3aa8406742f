package voterlab.engine.ticks;

import voterlab.graph.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Sliced;
import voterlab.kernels.Xoshiro;

/** The arrays that the kernels of one batch take, under the names of their parameters. {@link Job} has the layout. */
public final class Buffers {
    public final int[] job;
    public final int[] offsets;
    public final int[] neighbours;
    public final int[] rule;
    public final int[] start;
    public final short[] state;
    public final long[] bits;
    public final long[] streams;
    public final int[] ledger;
    public final int[] scratch;
    public final long[] marks;

    /** {@code neighbours} comes from {@link #neighbours}. */
    public Buffers(Program program, Shape shape, int[] neighbours) {
        job = program.job(shape);
        offsets = program.graph() instanceof Network network ? network.offsets() : new int[0];
        this.neighbours = neighbours;
        rule = program.rule();
        start = program.start();
        boolean sliced = program.scheme() == Scheme.SLICED;
        int lanes = shape.capacity();
        int states = Math.multiplyExact(lanes, job[Job.STATE_SIZE]);
        state = new short[sliced ? 0 : states];
        bits = new long[sliced ? states : 0];
        streams = new long[lanes * job[Job.STREAMS] * Xoshiro.WORDS];
        ledger = new int[lanes * program.scheme().runsPerLane() * job[Job.LEDGER_SIZE]];
        scratch = new int[lanes * shape.workers() * job[Job.SCRATCH_SIZE]];
        marks = new long[sliced ? lanes * shape.workers() * Sliced.MARKS : 0];
    }

    /** The graph's neighbours multiplied by the width. Batches can share it. */
    public static int[] neighbours(Program program, int width) {
        if (!(program.graph() instanceof Network network)) {
            return new int[0];
        }
        int[] neighbours = network.adjacency();
        if (width > 1) {
            neighbours = neighbours.clone();
            for (int e = 0; e < neighbours.length; e++) {
                neighbours[e] *= width;
            }
        }
        return neighbours;
    }
}
