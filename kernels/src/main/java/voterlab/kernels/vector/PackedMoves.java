package voterlab.kernels.vector;

import java.util.Arrays;
import voterlab.kernels.Job;
import voterlab.kernels.Moves;

/** {@link Moves#next} in one pass over the neighbours, for few opinions and no weights. Each opinion is counted in a byte of one long. */
final class PackedMoves {
    private static final int MOST_NEIGHBOURS = 255;

    /** A product with this has the sum of the bytes in its highest one. */
    private static final long ONES = 0x0101010101010101L;

    private final Operands in;
    private final int opinions;
    private final boolean packs;

    /** For each own and offered opinion, the bytes that count towards that move. */
    private final long[] sets;

    PackedMoves(Operands in) {
        this.in = in;
        opinions = in.job()[Job.OPINIONS];
        packs = opinions <= Long.BYTES && in.job()[Job.WEIGHTS] == 0 && in.job()[Job.PROPOSERS] == 0;
        sets = new long[packs ? opinions * opinions : 0];
        Arrays.setAll(sets, cell -> {
            int set = in.rule()[Moves.move(in.job(), cell / opinions, cell % opinions) + Moves.SET];
            return Arrays.stream(in.rule(), set + 1, set + 1 + in.rule()[set])
                    .mapToLong(opinion -> 0xffL << (opinion * Byte.SIZE))
                    .sum();
        });
    }

    int next(int at, int node, int chance) {
        int[] job = in.job();
        int[] neighbours = in.neighbours();
        int[] rule = in.rule();
        int[] state = in.state();
        int from = in.offsets()[node];
        int to = in.offsets()[node + 1];
        if (!packs || to - from > MOST_NEIGHBOURS) {
            return Moves.next(job, in.offsets(), neighbours, rule, state, at, node, chance);
        }
        long counts = 0;
        for (int e = from; e != to; e++) {
            counts += 1L << (state[at + neighbours[e]] * Byte.SIZE);
        }
        int own = state[at + node];
        int row = rule[to - from];
        int factors = Moves.factors(job, node);
        int left = chance;
        int change = 0;
        for (int other = 0; other != opinions - 1; other++) {
            int offered = other - ((own - 1 - other) >> 31);
            int held = (int) (((counts & sets[own * opinions + offered]) * ONES) >>> (Long.SIZE - Byte.SIZE));
            int after = left - Moves.threshold(rule, factors, Moves.move(job, own, offered), rule[row + held]);
            change |= (offered - own) & ((~left & after) >> 31);
            left = Math.max(after, -1);
        }
        return own + change;
    }
}
