package voterlab.graph.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.random.Key;

/** A graph in compressed sparse rows: node i listens to the neighbours from {@code offsets[i]} up to {@code offsets[i + 1]}. */
public final class Network implements Graph {
    private final Adjacency rows;
    private final int[] offsets;
    private final Labels labels;
    private final Components components;
    private final Optional<StrongComponents> strong;
    private final Structure structure;
    private final GraphInfo info;
    /** The rows as lists, and then the same for the listeners, once they have been asked for. */
    private final Map<Boolean, int[][]> lists = new ConcurrentHashMap<>();

    Network(Adjacency rows, boolean directed, Labels labels, long loops, long repeats, List<String> notes) {
        this.rows = rows;
        this.labels = labels;
        offsets = rows.offsets();
        structure = Structure.NONE;
        Adjacency links = directed ? rows.bothWays() : rows;
        components = Components.of(links);
        strong = directed ? Optional.of(StrongComponents.of(rows)) : Optional.empty();
        info = measure(nodesByDegree(links)[0], loops, repeats, notes);
    }

    /** The same edges, with another account of how they were read. The components are not sought again. */
    private Network(Network graph, Structure structure, long loops, long repeats, List<String> notes) {
        this.structure = structure;
        rows = graph.rows;
        offsets = graph.offsets;
        labels = graph.labels;
        components = graph.components;
        strong = graph.strong;
        info = measure(graph.info.isolated(), loops, repeats, notes);
    }

    /** The same edges, as the plain links of a structure. */
    Network with(Structure parts, List<String> notes) {
        return new Network(this, parts, 0, 0, notes);
    }

    @Override
    public Structure structure() {
        return structure;
    }

    private GraphInfo measure(int isolated, long loops, long repeats, List<String> notes) {
        int[] byDegree = nodesByDegree(rows);
        DoubleSummaryStatistics weights = Arrays.stream(rows.weights()).summaryStatistics();
        unless(Double.isFinite(weights.getSum()), "The weights add up to more than 10^308. Scale them down.");
        return new GraphInfo(
                nodes(),
                edges(),
                components.count(),
                isolated,
                components.largest(),
                (double) adjacency().length / nodes(),
                degrees().min().orElseThrow(),
                byDegree.length - 1,
                moment(byDegree, k -> k),
                moment(byDegree, k -> (double) k * k),
                moment(byDegree, k -> 1.0 / k),
                loops,
                repeats,
                strong.map(parts -> new GraphInfo.Directions(
                                parts.count(), parts.largest().cardinality(), parts.sourceCount(), byDegree[0]))
                        .orElse(null),
                isWeighted() ? new GraphInfo.Weights(weights.getMin(), weights.getAverage(), weights.getMax()) : null,
                structure.figures(),
                notes);
    }

    /** Up to the largest degree. */
    private static int[] nodesByDegree(Adjacency rows) {
        int[] counts = new int[1];
        for (int node = 0; node < rows.nodes(); node++) {
            int k = rows.offsets()[node + 1] - rows.offsets()[node];
            counts = k < counts.length ? counts : Arrays.copyOf(counts, k + 1);
            counts[k]++;
        }
        return counts;
    }

    private double moment(int[] byDegree, IntToDoubleFunction power) {
        IntToDoubleFunction term = k -> byDegree[k] * power.applyAsDouble(k);
        return IntStream.range(1, byDegree.length).mapToDouble(term).sum() / (nodes() - byDegree[0]);
    }

    /** The nodes of the largest component, whatever the directions. */
    public BitSet inLargestComponent() {
        return (isDirected() ? rows.bothWays() : rows).reached(components.anchor());
    }

    /** Of a directed graph, the largest strongly connected one. */
    public Network largestComponent() {
        if (strong.map(StrongComponents::count).orElse(components.count()) == 1) {
            return this;
        }
        BitSet kept = strong.map(StrongComponents::largest).orElseGet(this::inLargestComponent);
        String name = isDirected() ? "largest strongly connected component" : "largest component";
        GraphCollector part = new GraphCollector("The " + name, EdgeOptions.of(this));
        int[] numbers = new int[nodes()];
        kept.stream().forEach(node -> numbers[node] = part.node(labels.of(node)));
        StructureBuilder.like(structure).ifPresent(part::collectInto);
        Consumer<Structure.Row> keep = row -> {
            if (Arrays.stream(row.nodes()).allMatch(kept::get)) {
                int[] nodes =
                        Arrays.stream(row.nodes()).map(node -> numbers[node]).toArray();
                part.add(new Structure.Row(nodes, row.layer(), row.time(), row.weight()), false);
            }
        };
        forEachRow(keep);
        info.notes().forEach(part::note);
        part.note("kept the " + name + ", with " + count(kept.cardinality(), "node") + " of "
                + String.format(Locale.ROOT, "%,d", nodes()));
        Network cut = part.build(false);
        return new Network(cut, cut.structure, info.selfLoopsDropped(), info.repeatedEdgesDropped(), cut.info.notes());
    }

    /** The same graph, with a note if it is in pieces. */
    public Network withPartsNoted() {
        List<String> notes = new ArrayList<>(info.notes());
        if (components.count() > 1) {
            notes.add("found " + count(components.count(), "component")
                    + (info.isolated() > 0 ? ", among them " + count(info.isolated(), "isolated node") : "")
                    + "; the largest has " + count(components.largest(), "node"));
        }
        strong.filter(parts -> parts.count() > components.count())
                .ifPresent(parts -> notes.add("found " + count(parts.count(), "strongly connected component")
                        + "; the largest has " + count(parts.largest().cardinality(), "node")));
        return new Network(this, structure, info.selfLoopsDropped(), info.repeatedEdgesDropped(), notes);
    }

    @Override
    public int nodes() {
        return offsets.length - 1;
    }

    @Override
    public long edges() {
        return adjacency().length / (isDirected() ? 1 : 2);
    }

    @Override
    public boolean isDirected() {
        return strong.isPresent();
    }

    @Override
    public boolean isWeighted() {
        return rows.weights().length > 0;
    }

    @Override
    public double weight(int node, int place) {
        return isWeighted() ? rows.weights()[offsets[node] + place] : 1;
    }

    @Override
    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public IntStream degrees() {
        return IntStream.range(0, nodes()).map(this::degree);
    }

    @Override
    public IntStream neighbours(int node) {
        return Arrays.stream(adjacency(), offsets[node], offsets[node + 1]);
    }

    /** By node, its neighbours in rising order. They must not be changed. */
    public int[][] heard() {
        return lists.computeIfAbsent(false, _ -> rows.lists());
    }

    /** The same for those that listen to it. */
    public int[][] listeners() {
        return isDirected()
                ? lists.computeIfAbsent(
                        true, _ -> rows.transposed(new int[adjacency().length]).lists())
                : heard();
    }

    /** The array itself, which must not be changed. */
    public int[] offsets() {
        return offsets;
    }

    /** The array itself, which must not be changed. */
    public int[] adjacency() {
        return rows.neighbours();
    }

    @Override
    public Labels labels() {
        return labels;
    }

    public Components components() {
        return components;
    }

    /** Empty unless it is directed. */
    public Optional<StrongComponents> strongComponents() {
        return strong;
    }

    @Override
    public GraphInfo info() {
        return info;
    }

    @Override
    public boolean isPeriodic() {
        return strong.map(StrongComponents::anyPeriodic).orElse(components.anyBipartite());
    }

    /** The SHA-256 of the edges between node numbers, with any directions, weights and structure: the same however the file was encoded or laid out. */
    public String fingerprint() {
        MessageDigest digest = Key.sha256();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        for (int[] array : List.of(offsets, adjacency(), new int[isDirected() ? 1 : 0])) {
            int step = bytes.capacity() / Integer.BYTES;
            for (int from = 0; from < array.length; from += step) {
                int length = Math.min(step, array.length - from);
                bytes.asIntBuffer().put(array, from, length);
                digest.update(bytes.array(), 0, length * Integer.BYTES);
            }
        }
        for (double weight : rows.weights()) {
            digest.update(bytes.putDouble(0, weight).array(), 0, Double.BYTES);
        }
        structure.forEach(row -> {
            digest.update(row.layer().getBytes(UTF_8));
            digest.update(
                    bytes.putDouble(0, row.time()).putDouble(8, row.weight()).array(), 0, 2 * Double.BYTES);
            Arrays.stream(row.nodes())
                    .forEach(node -> digest.update(bytes.putInt(0, node).array(), 0, Integer.BYTES));
        });
        if (structure instanceof Structure.Contacts contacts) {
            digest.update(bytes.putDouble(0, contacts.period()).array(), 0, Double.BYTES);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
