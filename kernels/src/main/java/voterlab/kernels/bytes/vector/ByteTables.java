package voterlab.kernels.bytes.vector;

import java.util.Optional;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.bytes.ByteStep;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/** A graph and a rule in the form that the vector kernels for {@link RunBytes} read fastest. */
public final class ByteTables {
    /** Neighbours are read so many at a time, because a loop over single ones costs more than it counts. */
    static final int CHUNK = 4;

    /** A byte cannot count a longer row, so a node of a higher degree has an empty one. */
    private static final int MAX_DEGREE = RunBytes.MAX_COUNT / CHUNK * CHUNK;

    /** The two bytes of each threshold's {@link ByteStep#cells}, at its index in the rule. */
    final byte[] high;

    final byte[] low;

    /** Where each node starts in {@link #rows}. */
    final int[] starts;

    /**
     * For each node its row of the rule, and then its neighbours' items in a tile. The node itself, which counts for no other
     * opinion, fills them up to whole chunks.
     */
    final int[] rows;

    /** The items of both ends of each edge. */
    final int[] edges;

    private final Optional<CoarseMoves> moves;

    public ByteTables(int[] job, int[] offsets, int[] neighbours, int[] rule) {
        moves = job[Moves.TABLE] > 0 ? Optional.of(new CoarseMoves(job, offsets, rule)) : Optional.empty();
        // A vector can be read from anywhere in a row that has been filled up.
        high = new byte[rule.length + CHUNK + Grouped.RUNS];
        low = new byte[high.length];
        for (int i = 0; i < rule.length; i++) {
            high[i] = (byte) (ByteStep.cells(rule[i]) >> 8);
            low[i] = (byte) ByteStep.cells(rule[i]);
        }
        int nodes = offsets.length - 1;
        starts = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            int degree = offsets[node + 1] - offsets[node];
            int length = degree > MAX_DEGREE ? 0 : Math.max(1, Math.ceilDiv(degree, CHUNK)) * CHUNK;
            starts[node + 1] = Math.addExact(starts[node], 1 + length);
        }
        rows = new int[starts[nodes]];
        edges = new int[neighbours.length * (job[Job.ARCS] > 0 ? 2 : 1)];
        for (int node = 0, end = 0; node < nodes; node++) {
            int degree = offsets[node + 1] - offsets[node];
            rows[starts[node]] = rule[degree];
            for (int i = 0; i < starts[node + 1] - starts[node] - 1; i++) {
                rows[starts[node] + 1 + i] = (i < degree ? neighbours[offsets[node] + i] : node) * Grouped.LANES;
            }
            for (int e = offsets[node]; e < offsets[node + 1] && neighbours[e] < Job.linksBelow(job, node); e++) {
                edges[end++] = node * Grouped.LANES;
                edges[end++] = neighbours[e] * Grouped.LANES;
            }
        }
    }

    Steps steps(Operands in) {
        return moves.isPresent() ? new MoveSteps(in, moves.get()) : new ByteSteps(in, this);
    }
}
