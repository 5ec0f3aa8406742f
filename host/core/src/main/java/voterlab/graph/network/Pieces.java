package voterlab.graph.network;

import java.util.Arrays;

/** The connected sets of nodes, as links are added one by one. */
public final class Pieces {
    /** By node, another in its piece, or for the root minus the size. */
    private final int[] parents;

    private int count;

    public Pieces(int nodes) {
        parents = new int[nodes];
        Arrays.fill(parents, -1);
        count = nodes;
    }

    private int root(int node) {
        int root = node;
        while (parents[root] >= 0) {
            root = parents[root];
        }
        return root;
    }

    /** The smaller piece goes under the larger, which keeps every path short. */
    public void link(int one, int other) {
        int first = root(one);
        int second = root(other);
        if (first != second) {
            int larger = parents[first] <= parents[second] ? first : second;
            int smaller = first + second - larger;
            parents[larger] += parents[smaller];
            parents[smaller] = larger;
            count--;
        }
    }

    public int count() {
        return count;
    }

    /** The nodes in the largest. */
    public int largest() {
        return -Arrays.stream(parents).min().orElseThrow();
    }

    /** The first node that is in a largest piece. */
    public int anchor() {
        int largest = largest();
        int node = 0;
        while (parents[root(node)] != -largest) {
            node++;
        }
        return node;
    }
}
