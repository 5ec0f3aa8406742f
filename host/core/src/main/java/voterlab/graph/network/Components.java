package voterlab.graph.network;

/**
 * The connected components of a network, whatever the directions of its edges.
 *
 * @param largest the nodes in the largest component, which among equals is the one with the first node
 * @param anchor the first node of that component
 * @param degreeSum the sum of the degrees in that component
 * @param squaredDegreeSum the sum of their squares
 * @param anyBipartite whether some component with an edge has no odd cycle
 */
public record Components(
        int count, int largest, int anchor, long degreeSum, double squaredDegreeSum, boolean anyBipartite) {
    static Components of(Adjacency rows) {
        int[] offsets = rows.offsets();
        int[] neighbours = rows.neighbours();
        int nodes = offsets.length - 1;
        // Breadth first, colouring each node +1 or -1 against its parent.
        byte[] colours = new byte[nodes];
        int[] queue = new int[nodes];
        Components largest = new Components(0, 0, 0, 0, 0, false);
        int count = 0;
        boolean anyBipartite = false;
        for (int root = 0; root < nodes; root++) {
            if (colours[root] != 0) {
                continue;
            }
            colours[root] = 1;
            queue[0] = root;
            int size = 1;
            long degrees = 0;
            double squares = 0;
            boolean bipartite = true;
            for (int head = 0; head < size; head++) {
                int node = queue[head];
                int k = offsets[node + 1] - offsets[node];
                degrees += k;
                squares += (double) k * k;
                for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                    int other = neighbours[e];
                    bipartite &= colours[other] != colours[node];
                    if (colours[other] == 0) {
                        colours[other] = (byte) -colours[node];
                        queue[size++] = other;
                    }
                }
            }
            count++;
            anyBipartite |= bipartite && size > 1;
            if (size > largest.largest) {
                largest = new Components(0, size, root, degrees, squares, false);
            }
        }
        return new Components(
                count, largest.largest, largest.anchor, largest.degreeSum, largest.squaredDegreeSum, anyBipartite);
    }
}
