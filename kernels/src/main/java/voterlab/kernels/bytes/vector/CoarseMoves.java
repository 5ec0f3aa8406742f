package voterlab.kernels.bytes.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.vector.Species;

/**
 * {@link Moves} in the coarse form that {@link MoveSteps} reads. Its fractions have {@link #BITS} binary places, and are rounded
 * down. A <em>bracket</em> is such a lower bound of a pull, and in the upper half of the int how much more it can be.
 */
final class CoarseMoves {
    static final int BITS = 15;

    /** A share of the weights has {@link Rule#BITS} places here, of which so many are dropped to find its bracket. */
    static final int DROPPED = 18;

    /** Rounding can make a pull fall by so much as its share rises. */
    private static final int WOBBLE = 4;

    /** By step round the circle from 1, then by own opinion: a bit for each opinion that counts, and the noise over the strength. */
    final byte[] sets;

    final int[] moves;

    /** With weights by the share, rounded up, and otherwise at the index of the pull in the rule. */
    final int[] brackets;

    /** By edge, its share of the weights, rounded up. Empty without weights. */
    final int[] shares;

    CoarseMoves(int[] job, int[] offsets, int[] rule) {
        int opinions = job[Job.STATES];
        sets = new byte[opinions * Species.BYTES];
        moves = new int[opinions * Species.INTS];
        for (int step = 1; step < opinions; step++) {
            for (int own = 0; own < opinions; own++) {
                int move = Moves.move(job, own, (own + step) % opinions);

                sets[step * Species.BYTES + own] = (byte) set(rule, move);
                moves[step * Species.INTS + own] =
                        (coarse(rule[move + Moves.NOISE]) << Short.SIZE) | coarse(rule[move + Moves.STRENGTH]);
            }
        }
        int finer = Moves.PLACES - Rule.BITS;
        shares = new int[job[Moves.WEIGHTS] == 0 ? 0 : offsets[offsets.length - 1]];
        Arrays.setAll(shares, edge -> (int) Math.ceilDiv(Moves.weight(job, rule, edge), 1L << finer));
        if (shares.length == 0) {
            brackets = new int[job[Moves.TABLE] + 2 * Species.INTS];
            Arrays.setAll(brackets, i -> i < job[Moves.TABLE] ? bracket(rule[i], rule[i]) : 0);
            return;
        }
        // Each edge can round a sum up by one unit.
        long excess = IntStream.range(1, offsets.length)
                .map(node -> offsets[node] - offsets[node - 1])
                .max()
                .orElseThrow();
        brackets = new int[(int) ((Rule.ONE + excess) >> DROPPED) + 3];
        for (int i = 1; i < brackets.length; i++) {
            long least = Math.max(0, ((i - 1L) << DROPPED) - excess);
            brackets[i] = bracket(
                    Math.max(0, Moves.pull(job, rule, Moves.move(job, 0, 1), 0, least << finer) - WOBBLE),
                    Moves.pull(job, rule, Moves.move(job, 0, 1), 0, (long) i << (DROPPED + finer)));
        }
    }

    /** A bit for each opinion that counts towards a move. */
    private static int set(int[] rule, int move) {
        int set = rule[move + Moves.SET];
        return Arrays.stream(rule, set + 1, set + 1 + rule[set])
                .map(opinion -> 1 << opinion)
                .sum();
    }

    static int coarse(int fraction) {
        return fraction >> (Rule.BITS - BITS);
    }

    private static int bracket(int least, int most) {
        return (Math.max(0, coarse(most) - coarse(least)) << Short.SIZE) | coarse(least);
    }
}
