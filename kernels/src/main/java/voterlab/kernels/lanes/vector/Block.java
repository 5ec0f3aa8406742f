package voterlab.kernels.lanes.vector;

import static voterlab.kernels.vector.Species.INT;
import static voterlab.kernels.vector.Species.INTS;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.Picks;
import voterlab.kernels.vector.Operands;
import voterlab.kernels.vector.Species;
import voterlab.kernels.vector.XoshiroVectors;

/**
 * What does not depend on the opinions in a block of ticks: which node each picks, and which of its neighbours. It is worked out in short passes,
 * whose reads can wait for the memory side by side.
 */
final class Block extends Operands {
    static final int TICKS = 512;

    /** The degree that every node has, or 0. */
    final int degree;

    /** By tick: its pick, its node and that node's row, two random neighbours, and what is left of the pick after those. */
    final long[] work = new long[TICKS];

    final int[] nodes = new int[TICKS];
    final int[] degrees = new int[TICKS];
    private final int[] firsts = new int[TICKS];
    final int[] sources = new int[TICKS];
    final int[] seconds = new int[TICKS];
    final long[] rests = new long[TICKS];

    private final int places;

    Block(Operands in, int degree) {
        super(in);
        this.degree = degree;
        places = job[Lane.PLACES];
        Arrays.fill(degrees, degree);
    }

    /** {@link Picks#fill} and what follows from it. It returns the count, rounded up to whole vectors of ints. */
    int plan(int stream, int count) {
        for (int turn = 0; turn < Picks.STREAMS; turn += Species.LONGS) {
            XoshiroVectors.fill(streams, stream + turn, Picks.STREAMS, work, turn, Math.ceilDiv(count, Picks.STREAMS));
        }
        int whole = Math.ceilDiv(count, INTS) * INTS;
        XoshiroVectors.scale(work, whole, job[Job.NODES], places);
        if (degree == 0) {
            Passes.narrow(work, places, nodes, whole);
            alias(nodes, job[Moves.NODE_ALIASES], Picks.PLASTIC, whole);
            findRows(whole);
        }
        findNeighbours(work, sources, whole);
        if (job[Lane.METHOD] == Lane.SECOND || job[Lane.SECOND_LOOKS] > 0) {
            findNeighbours(rests, seconds, whole);
        }
        return whole;
    }

    int firstEdge(int i) {
        return degree > 0 ? nodes[i] * degree : firsts[i];
    }

    private void alias(int[] items, int table, long multiplier, int count) {
        int[] rule = this.rule;
        for (int i = 0; i < count && table > 0; i++) {
            items[i] = Moves.alias(rule, table, items[i], Picks.spare(work[i], multiplier));
        }
    }

    private void findRows(int count) {
        int[] offsets = this.offsets;
        for (int i = 0; i < count; i += INTS) {
            IntVector from = IntVector.fromArray(INT, offsets, 0, nodes, i);
            from.intoArray(firsts, i);
            IntVector.fromArray(INT, offsets, 1, nodes, i).sub(from).intoArray(degrees, i);
        }
    }

    /** The neighbour that each pick's fraction chooses, or an isolated node itself. */
    private void findNeighbours(long[] picks, int[] chosen, int count) {
        if (degree > 0) {
            Passes.splitRegular(picks, places, degree, nodes, chosen, rests, count);
        } else {
            Passes.multiplyFractions(picks, places, degrees, rests, count);
            Passes.narrow(rests, places, chosen, count);
            addFirsts(chosen, count);
        }
        alias(chosen, job[Lane.EDGE_ALIASES], Picks.PLASTIC_SQUARED, count);
        gather(chosen, count);
        if (degree == 0) {
            keepIsolated(chosen, count);
        }
    }

    private void addFirsts(int[] chosen, int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, firsts, i)
                    .add(IntVector.fromArray(INT, chosen, i))
                    .min(neighbours.length - 1)
                    .intoArray(chosen, i);
        }
    }

    /** Turns places in neighbours into the nodes that are there. */
    private void gather(int[] edges, int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, neighbours, 0, edges, i).intoArray(edges, i);
        }
    }

    private void keepIsolated(int[] chosen, int count) {
        for (int i = 0; i < count; i += INTS) {
            IntVector.fromArray(INT, chosen, i)
                    .blend(
                            IntVector.fromArray(INT, nodes, i),
                            IntVector.fromArray(INT, degrees, i).eq(0))
                    .intoArray(chosen, i);
        }
    }
}
