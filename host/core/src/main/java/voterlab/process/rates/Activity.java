package voterlab.process.rates;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/** How readily each node imitates: all alike, by a power of its degree, or as listed. Immutable. */
public final class Activity {

    public static final Activity UNIFORM = new Activity(0, new double[0]);

    private final double exponent;

    /** By node, or empty. */
    private final double[] listed;

    /** {@code listed} has a value for each node, or is empty. */
    public Activity(double exponent, double[] listed) {
        this.exponent = exponent;
        this.listed = Arrays.stream(listed).allMatch(value -> value == 1) ? new double[0] : listed;
    }

    public boolean isListed() {
        return listed.length > 0;
    }

    public boolean isEven() {
        return !isListed() && !followsDegree();
    }

    public boolean followsDegree() {
        return exponent != 0;
    }

    /** With weights, the degree is their sum. */
    public double of(Graph graph, int node) {
        if (!followsDegree()) {
            return isListed() ? listed[node] : 1;
        }
        double activity = ofDegree(graph.weightedDegree(node));
        if (graph.degree(node) > 0 && !(activity > 0 && activity < 1e300)) {
            throw new InputException("The `activity` of the node " + TextFile.quote(graph.label(node))
                    + " is out of range. Use an exponent nearer to 0.");
        }
        return activity;
    }

    /** Where it {@link #followsDegree}. */
    public double ofDegree(double degree) {
        return degree == 0 ? 0 : StrictMath.pow(degree, exponent);
    }

    /** By node, or one entry for all on the complete graph and where they are alike. */
    public double[] on(Graph graph) {
        return IntStream.range(0, graph instanceof Network && !isEven() ? graph.nodes() : 1)
                .mapToDouble(node -> of(graph, node))
                .toArray();
    }

    /** The largest that is known without the graph. */
    public double largest() {
        return Arrays.stream(listed).max().orElse(1);
    }

    /** The power of the degree. */
    public double exponent() {
        return exponent;
    }

    /** By node, or empty. It must not be changed. */
    public double[] listed() {
        return listed;
    }
}
