package voterlab.graph.network;

import java.util.Arrays;

/** The connected components of a graph whose links are added one by one, by union-find. */
public final class DisjointSets {
    /** By node, another in its component, or for the root minus the size. */
    private final int[] parents;

    private int count;

    public DisjointSets(int nodes) {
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

    /** The smaller component goes under the larger, which keeps every path short. */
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

    /** The first node that is in a largest component. */
    public int anchor() {
        int largest = largest();
        int node = 0;
        while (parents[root(node)] != -largest) {
            node++;
        }
        return node;
    }
}
