package voterlab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import voterlab.graph.network.Graph;

/**
 * Lays a network out by Fruchterman and Reingold's forces, the same way every time. All nodes push each other apart as 1/d, edges
 * pull as d², and a weak pull to the middle keeps the components together.
 *
 * <p>JGraphT 1.5.3's fast variant is not used: it runs out of memory once two nodes meet in a corner.
 */
final class ForceLayout {
    private static final int STEPS = 200;
    private static final double GRAVITY = 0.3;

    /** By node, from 0 to 1 once it is made. */
    final double[] x;

    final double[] y;

    ForceLayout(Graph graph) {
        int nodes = graph.nodes();
        double width = 2 * Math.sqrt(nodes);
        SplittableRandom random = new SplittableRandom(1);
        x = random.doubles(nodes, -width, width).toArray();
        y = random.doubles(nodes, -width, width).toArray();
        for (int step = STEPS; step > 0; step--) {
            move(graph, width / 3 * Math.pow((double) step / STEPS, 2));
        }
        for (double[] values : List.of(x, y)) {
            double low = Arrays.stream(values).min().orElseThrow();
            double span = Arrays.stream(values).max().orElseThrow() - low;
            Arrays.setAll(values, node -> (values[node] - low) / span);
        }
    }

    private void move(Graph graph, double furthest) {
        double[] right = Arrays.stream(x).map(value -> -GRAVITY * value).toArray();
        double[] down = Arrays.stream(y).map(value -> -GRAVITY * value).toArray();
        for (int other = 0; other < x.length; other++) {
            push(x[other], y[other], right, down);
        }
        double stiffness = 1 / graph.info().meanNonzeroDegree();
        graph.forEachEdge((from, to, _) -> {
            double pull = stiffness * Math.hypot(x[to] - x[from], y[to] - y[from]);
            right[from] += pull * (x[to] - x[from]);
            right[to] -= pull * (x[to] - x[from]);
            down[from] += pull * (y[to] - y[from]);
            down[to] -= pull * (y[to] - y[from]);
        });
        for (int node = 0; node < x.length; node++) {
            double share = Math.min(1, furthest / Math.hypot(right[node], down[node]));
            x[node] += share * right[node];
            y[node] += share * down[node];
        }
    }

    private void push(double fromX, double fromY, double[] right, double[] down) {
        for (int node = 0; node < x.length; node++) {
            double dx = x[node] - fromX;
            double dy = y[node] - fromY;
            double force = 1 / (dx * dx + dy * dy + 1e-9);
            right[node] += force * dx;
            down[node] += force * dy;
        }
    }
}
