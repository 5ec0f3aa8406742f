package voterlab.events;

/** What one node's neighbours hold: for each state their number, or their weight. It is filled again and again. */
final class NeighbourCounts {
    final double[] held;

    /** The states that occur, of which there are {@link #kinds}. */
    final int[] present;

    int kinds;
    double total;

    NeighbourCounts(int states) {
        held = new double[states];
        present = new int[states + 1];
    }

    void clear() {
        for (int i = 0; i < kinds; i++) {
            held[present[i]] = 0;
        }
        kinds = 0;
        total = 0;
    }

    /** The weight must be above 0. */
    void add(int state, double weight) {
        present[kinds] = state;
        kinds += held[state] == 0 ? 1 : 0;
        held[state] += weight;
        total += weight;
    }
}
