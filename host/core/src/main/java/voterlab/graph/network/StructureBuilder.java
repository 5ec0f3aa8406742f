package voterlab.graph.network;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.SimilarNames;
import voterlab.input.TextFile;
import voterlab.progress.Monitor;

/** Collects the rows of a {@link Structure}, and makes the network of its plain links. */
public final class StructureBuilder {
    private static final double BYTES_PER_NODE_OF_ROW = 64;

    private final Kind kind;
    private final double period;
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList offsets = IntArrayList.from(0);
    private final DoubleArrayList weights = new DoubleArrayList();
    /** By row, its time or the number of its layer. */
    private final DoubleArrayList tags = new DoubleArrayList();

    private final Map<String, Integer> layers = new HashMap<>();
    private long loops;

    /** What the rows are. */
    public enum Kind {
        LAYERS,
        HYPEREDGES,
        CONTACTS
    }

    /** {@code period} is that of contacts, or infinite. */
    public StructureBuilder(Kind kind, double period) {
        this.kind = kind;
        this.period = period;
    }

    /** An empty one for rows such as these, unless the graph is plain. */
    static Optional<StructureBuilder> like(Structure structure) {
        return switch (structure) {
            case Structure.None _ -> Optional.empty();
            case Structure.Layers _ -> Optional.of(new StructureBuilder(Kind.LAYERS, 0));
            case Structure.Hyperedges _ -> Optional.of(new StructureBuilder(Kind.HYPEREDGES, 0));
            case Structure.Contacts list -> Optional.of(new StructureBuilder(Kind.CONTACTS, list.period()));
        };
    }

    /** A node that a hyperedge lists twice is in it once. A loop is dropped. */
    public void add(Structure.Row row) {
        int[] nodes = row.nodes();
        if (kind != Kind.HYPEREDGES && nodes[0] == nodes[1]) {
            loops++;
            return;
        }
        if (tags.size() % (1 << 16) == 0) {
            Memory.require(BYTES_PER_NODE_OF_ROW * members.size(), "A graph of so many rows");
        }
        int[] distinct =
                kind == Kind.HYPEREDGES ? Arrays.stream(nodes).distinct().toArray() : nodes;
        loops += nodes.length - distinct.length;
        members.add(distinct);
        offsets.add(members.size());
        weights.add(row.weight());
        tags.add(
                kind == Kind.LAYERS
                        ? layers.computeIfAbsent(GraphCollector.composed(row.layer()), _ -> layers.size())
                        : row.time());
    }

    /** A hyperedge. */
    public void add(int... nodes) {
        add(new Structure.Row(nodes, "", 0, 1));
    }

    boolean isEmpty() {
        return members.size() == tags.size();
    }

    void renumber(int[] numbers) {
        IntStream.range(0, members.size()).forEach(at -> members.set(at, numbers[members.get(at)]));
    }

    public Network build(Labels labels, EdgeOptions options, List<String> notes) {
        unless(
                kind != Kind.HYPEREDGES || (!options.directed() && options.weights() == null),
                "A hypergraph can have neither directions nor `weights`.");
        boolean weighs = options.weights() != null
                && !(options.openWeights() && Arrays.stream(weights.toArray()).allMatch(one -> one == weights.get(0)));
        EdgeOptions kept = new EdgeOptions(options.directed(), false, weighs ? options.weights() : null);
        Structure structure =
                switch (kind) {
                    case LAYERS -> layers(labels, kept);
                    case HYPEREDGES -> hyperedges(labels.size());
                    case CONTACTS -> contacts(weighs);
                };
        List<String> all = new ArrayList<>(notes);
        if (loops > 0) {
            all.add(
                    kind == Kind.HYPEREDGES
                            ? Monitor.WARNING + "dropped " + count(loops, "repeated member") + " of hyperedges"
                            : "dropped " + count(loops, "self-loop"));
        }
        if (structure instanceof Structure.Layers found) {
            all.add("found " + count(layers.size(), "layer") + ": " + TextFile.quote(found.names(), 20));
            SimilarNames.doubt(found.names(), "layers").ifPresent(doubt -> all.add(Monitor.WARNING + doubt));
        }
        return plainLinks(structure, labels, kept, all);
    }

    private Structure layers(Labels labels, EdgeOptions options) {
        Memory.require(16.0 * labels.size() * layers.size(), "A graph of " + count(layers.size(), "layer"));
        List<NetworkBuilder> builders = Stream.generate(() -> new NetworkBuilder(0, options))
                .limit(layers.size())
                .toList();
        for (int row = 0; row < tags.size(); row++) {
            builders.get((int) tags.get(row)).add(members.get(2 * row), members.get(2 * row + 1), weights.get(row));
        }
        List<String> names =
                layers.keySet().stream().sorted(Structure.Layers.ORDER).toList();
        Stream<NetworkBuilder> inOrder = names.stream().map(name -> builders.get(layers.getOrDefault(name, 0)));
        return new Structure.Layers(
                names,
                inOrder.<Graph>map(layer -> layer.build(labels, List.of())).toList());
    }

    private Structure hyperedges(int nodes) {
        Adjacency rows = new Adjacency(offsets.toArray(), members.toArray(), new double[0]);
        return new Structure.Hyperedges(
                rows.lists(), rows.transposed(nodes, new int[members.size()]).lists());
    }

    /** Contacts at one time keep their order. */
    private Structure contacts(boolean weighs) {
        int[] order =
                IndirectSort.mergesort(0, tags.size(), (one, other) -> Double.compare(tags.get(one), tags.get(other)));
        // In decimals, so that 0.4 - 0.1 is the 0.3 that a user would give as a sample time.
        BigDecimal first = BigDecimal.valueOf(tags.get(order[0]));
        double[] times = Arrays.stream(order)
                .mapToDouble(
                        row -> BigDecimal.valueOf(tags.get(row)).subtract(first).doubleValue())
                .toArray();
        double duration = times[times.length - 1];
        unless(
                period >= duration && period > 0,
                "`period` must be above 0, and no shorter than the " + Numbers.spell(duration)
                        + " from the first contact to the last.");
        int[] ends = new int[members.size()];
        Arrays.setAll(ends, end -> members.get(2 * order[end / 2] + end % 2));
        double[] values = Arrays.stream(order)
                .mapToDouble(row -> weighs ? weights.get(row) : 1)
                .toArray();
        return new Structure.Contacts(times, ends, values, period);
    }

    /** The weight of a plain link is the sum over its rows. */
    public static Network plainLinks(Structure structure, Labels labels, EdgeOptions options, List<String> notes) {
        double[] pairs = {0};
        structure.forEach(row -> pairs[0] += row.nodes().length * (row.nodes().length - 1.0) / 2);
        Memory.require(24 * pairs[0], "Linking all the pairs that share a layer, a hyperedge or a contact");
        NetworkBuilder builder = new NetworkBuilder((long) pairs[0], options);
        structure.forEach(row -> {
            int[] nodes = row.nodes();
            for (int second = 1; second < nodes.length; second++) {
                for (int first = 0; first < second; first++) {
                    builder.add(nodes[first], nodes[second], row.weight());
                }
            }
        });
        return builder.build(labels, List.of()).with(structure, notes);
    }
}
