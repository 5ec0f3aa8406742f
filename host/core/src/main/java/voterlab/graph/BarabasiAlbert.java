package voterlab.graph;

import org.apache.commons.rng.UniformRandomProvider;

/** Preferential attachment: from a clique of m + 1 nodes, each new node links to m = k/2 different older ones. */
final class BarabasiAlbert {
    private BarabasiAlbert() {}

    static Network draw(int n, int k, UniformRandomProvider random) {
        int m = k / 2;
        NetworkBuilder builder = new NetworkBuilder((long) n * m);
        for (int node = 1; node <= m; node++) {
            for (int other = 0; other < node; other++) {
                builder.add(other, node);
            }
        }
        int[] lastChosenBy = new int[n];
        for (int node = m + 1; node < n; node++) {
            // A random end of an older edge is a node picked in proportion to its degree.
            int ends = builder.ends();
            while (builder.ends() < ends + 2 * m) {
                int other = builder.end(random.nextInt(ends));
                if (lastChosenBy[other] != node) {
                    lastChosenBy[other] = node;
                    builder.add(other, node);
                }
            }
        }
        return builder.build(n);
    }
}
