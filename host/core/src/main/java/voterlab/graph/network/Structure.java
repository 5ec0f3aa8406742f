package voterlab.graph.network;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import voterlab.input.Numbers;

/** What a graph has beyond its plain links, which are the pairs that share a layer, a hyperedge or a contact. No array may be changed. */
public sealed interface Structure {
    Structure NONE = new None();

    /** An edge of a layer, a hyperedge or a contact. Along an arc the second node listens to the first. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(int[] nodes, String layer, double time, double weight) {}

    void forEach(Consumer<Row> action);

    /** For {@link GraphInfo}. */
    Map<String, Object> figures();

    /** That of a plain graph. */
    record None() implements Structure {
        @Override
        public void forEach(Consumer<Row> action) {}

        @Override
        public Map<String, Object> figures() {
            return Map.of();
        }
    }

    /** The layers of a multiplex network, in the order of their names. All have the same nodes. */
    record Layers(List<String> names, List<Graph> graphs) implements Structure {
        /** Whole numbers by their size, and then words by the alphabet. */
        public static final Comparator<String> ORDER = Comparator.<String>comparingLong(
                        name -> Numbers.plainWhole(name) - 1)
                .thenComparing(Comparator.naturalOrder());

        @Override
        public void forEach(Consumer<Row> action) {
            for (int layer = 0; layer < names.size(); layer++) {
                String name = names.get(layer);
                graphs.get(layer)
                        .forEachEdge(
                                (from, to, weight) -> action.accept(new Row(new int[] {from, to}, name, 0, weight)));
            }
        }

        @Override
        public Map<String, Object> figures() {
            return new TreeMap<>(Map.of(
                    "layers",
                    names,
                    "layer_edges",
                    graphs.stream().map(Graph::edges).toList()));
        }
    }

    /** The members of each hyperedge, and the hyperedges of each node. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Hyperedges(int[][] members, int[][] ofNodes) implements Structure {
        @Override
        public void forEach(Consumer<Row> action) {
            Stream.of(members).forEach(nodes -> action.accept(new Row(nodes, "", 0, 1)));
        }

        @Override
        public Map<String, Object> figures() {
            double size =
                    Stream.of(members).mapToInt(nodes -> nodes.length).average().orElseThrow();
            return new TreeMap<>(Map.of("hyperedges", members.length, "mean_hyperedge_size", size));
        }
    }

    /**
     * A contact list in the order of its times, which count from the first.
     *
     * @param ends both nodes of each contact in turn
     * @param period after which the list repeats; infinite if it does not
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Contacts(double[] times, int[] ends, double[] weights, double period) implements Structure {
        @Override
        public void forEach(Consumer<Row> action) {
            for (int row = 0; row < times.length; row++) {
                action.accept(new Row(new int[] {ends[2 * row], ends[2 * row + 1]}, "", times[row], weights[row]));
            }
        }

        @Override
        public Map<String, Object> figures() {
            Map<String, Object> figures =
                    new TreeMap<>(Map.of("contacts", times.length, "duration", times[times.length - 1]));
            if (Double.isFinite(period)) {
                figures.put("period", period);
            }
            return figures;
        }
    }
}
