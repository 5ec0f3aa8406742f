package voterlab.kernels.vector;

import java.util.List;

/** The arrays of the kernels, under the names of their parameters. A Vector API variant extends it to have them at hand. */
public class Operands {
    /** So many come first, which the kernels only read. */
    protected static final int INPUTS = 5;

    public final int[] job;
    public final int[] offsets;
    public final int[] neighbours;
    public final int[] rule;
    public final int[] start;

    /** The same for every program. */
    public final long[] ranks;

    public final int[] state;
    public final long[] bits;
    public final long[] streams;
    public final int[] ledger;
    public final int[] scratch;
    public final long[] marks;

    /** With new arrays for all that the kernels write. {@code lengths} has the inputs first. */
    protected Operands(List<int[]> inputs, int[] lengths, long[] ranks) {
        this.ranks = ranks;
        job = inputs.get(0);
        offsets = inputs.get(1);
        neighbours = inputs.get(2);
        rule = inputs.get(3);
        start = inputs.get(4);
        state = new int[lengths[INPUTS]];
        bits = new long[lengths[INPUTS + 1]];
        streams = new long[lengths[INPUTS + 2]];
        ledger = new int[lengths[INPUTS + 3]];
        scratch = new int[lengths[INPUTS + 4]];
        marks = new long[lengths[INPUTS + 5]];
    }

    /** With the same arrays. */
    protected Operands(Operands shared) {
        job = shared.job;
        offsets = shared.offsets;
        neighbours = shared.neighbours;
        rule = shared.rule;
        start = shared.start;
        ranks = shared.ranks;
        state = shared.state;
        bits = shared.bits;
        streams = shared.streams;
        ledger = shared.ledger;
        scratch = shared.scratch;
        marks = shared.marks;
    }
}
