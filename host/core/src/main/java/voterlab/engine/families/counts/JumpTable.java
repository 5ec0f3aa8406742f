package voterlab.engine.families.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Thresholds;
import voterlab.graph.network.Graph;
import voterlab.input.Memory;
import voterlab.kernels.Rule;
import voterlab.kernels.counts.Jumps;
import voterlab.process.Model;

/** The rule of {@link Jumps}. */
final class JumpTable {
    private static final int[] HALVINGS = IntStream.range(0, Jumps.COUNTS)
            .map(step -> Thresholds.threshold(-StrictMath.log1p(-0.5 * step / (Jumps.COUNTS - 1)) / StrictMath.log(2)))
            .toArray();

    /** More ticks than any leg has, even for the least number of halvings. */
    private static final double NEVER = 0x1.fp53;

    private JumpTable() {}

    /** {@code tickRate} is that of all nodes together. */
    static int[] of(Model model, Graph graph, double tickRate) {
        int nodes = graph.nodes();
        Memory.require(4.0 * Jumps.SIZE * nodes, "The table of rates");
        int[] rule = Arrays.copyOf(HALVINGS, Jumps.COUNTS + Jumps.SIZE * (nodes + 1));
        double activity = model.activity().of(graph, 0);
        for (int count = 0; count <= nodes; count++) {
            double gain = model.leavingOnComplete(1, nodes - count, nodes, activity);
            double both = gain + model.leavingOnComplete(0, count, nodes, activity);
            double half = both == 0
                    ? NEVER
                    : Math.min(NEVER, -StrictMath.log(2) / StrictMath.log1p(-Math.min(1, both / tickRate)));
            int shift = Math.min(Long.SIZE - 2, Jumps.PLACES + Rule.BITS - 1 - Math.getExponent(half));
            int items = Jumps.COUNTS + count * Jumps.SIZE;
            rule[items + Jumps.GAIN] = both == 0 ? 0 : Thresholds.threshold(gain / both);
            rule[items + Jumps.MANTISSA] = (int) Math.scalb(half, shift - Jumps.PLACES);
            rule[items + Jumps.SHIFT] = shift;
        }
        return rule;
    }
}
