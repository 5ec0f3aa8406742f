package voterlab.process.rates;

import java.util.Arrays;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/**
 * How readily each node imitates: all alike, by a power of its degree, or as listed.
 *
 * @param listed by node, or empty; it must not be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Activity(double exponent, double[] listed) {
    public static final Activity UNIFORM = new Activity(0, new double[0]);

    public Activity {
        listed = Arrays.stream(listed).allMatch(value -> value == 1) ? new double[0] : listed;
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
}
