package voterlab.measurements;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import voterlab.graph.network.DisjointSets;

/** What an engine has counted in one run at one time. Engines fill the same one again and again. */
public final class Observation {
    /** The nodes of each opinion. */
    public final int[] counts;
    /** The links between each pair of opinions, in the order 01, 02, 12, 03 and so on. Empty when M is large. */
    public final long[] pairLinks;

    /** The nodes in each hidden state, and by type those of each opinion. Empty where there are none. */
    public final int[] states;

    public final int[] byType;

    /** Those of a user's model. That of the nodes is their mean. */
    public final double[] variables;

    public final int nodes;
    public long activeLinks;

    /** All links, active or not. */
    public long links;

    /** Whether the run has reached consensus, or the condition that ends it. */
    public boolean hasEnded;

    /** When it reached that condition, or NaN. */
    public double passageTime = Double.NaN;

    /** On request: the nodes that never changed their opinion, those that hold their first, the domains, and the nodes in the largest. */
    public int persistent;

    public int overlapping;
    public int domains;
    public int largestDomain;

    /** Only at the end of a run: what mechanisms have recorded, by the column of each {@link EndValue}. */
    public final Map<String, Double> endValues = new HashMap<>();

    /** The same, where links move and final states are kept: the two ends of each link in turn. It is not changed once it is set. */
    public int[] edges = new int[0];

    public boolean keepsEdges;

    public Observation(int nodes, Scope scope) {
        int opinions = scope.opinions();
        states = new int[scope.states()];
        byType = new int[scope.types() * opinions];
        variables = new double[scope.variables().size()];
        this.nodes = nodes;
        counts = new int[opinions];
        pairLinks = new long[Need.pairs(opinions)];
    }

    /** The share of all links that so many are, or 0 if none is left. */
    public static double density(long some, long links) {
        return links == 0 ? 0 : (double) some / (double) links;
    }

    /** On the complete graph, each opinion is one domain. */
    public void takeOpinionsForDomains() {
        domains = alive();
        largestDomain = Arrays.stream(counts).max().orElseThrow();
    }

    /** On a network, whose {@code links} are passed to an action. The nodes in a domain are linked and agree. */
    public void countDomains(IntUnaryOperator opinion, Consumer<Link> links) {
        DisjointSets pieces = new DisjointSets(nodes);
        links.accept((one, other) -> {
            if (opinion.applyAsInt(one) == opinion.applyAsInt(other)) {
                pieces.link(one, other);
            }
        });
        domains = pieces.count();
        largestDomain = pieces.largest();
    }

    /** Takes the two ends of a link. */
    public interface Link {
        void accept(int one, int other);
    }

    public int alive() {
        int alive = 0;
        for (int count : counts) {
            alive += count > 0 ? 1 : 0;
        }
        return alive;
    }
}
