package voterlab.graph.network;

import static voterlab.input.Numbers.count;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.random.Key;

/** A graph in compressed sparse rows: node i has the neighbours from {@code offsets[i]} up to {@code offsets[i + 1]}. */
public final class Network implements Graph {
    private final int[] offsets;
    private final int[] neighbours;
    private final Labels labels;
    private final Components components;
    private final GraphInfo info;

    Network(int[] offsets, int[] neighbours, Labels labels, long loops, long repeats, List<String> notes) {
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.labels = labels;
        this.components = Components.of(offsets, neighbours);
        IntSummaryStatistics degrees = degrees().summaryStatistics();
        this.info = new GraphInfo(
                nodes(),
                edges(),
                components.count(),
                (int) degrees().filter(k -> k == 0).count(),
                components.largest(),
                degrees.getAverage(),
                degrees.getMin(),
                degrees.getMax(),
                moment(k -> k),
                moment(k -> (double) k * k),
                moment(k -> 1.0 / k),
                loops,
                repeats,
                notes);
    }

    /** The same edges with another account of how they were come by. Nothing is measured again. */
    private Network(Network graph, GraphInfo info) {
        offsets = graph.offsets;
        neighbours = graph.neighbours;
        labels = graph.labels;
        components = graph.components;
        this.info = info;
    }

    private double moment(IntToDoubleFunction power) {
        return degrees().filter(k -> k > 0).mapToDouble(power).average().orElseThrow();
    }

    public Network largestComponent() {
        if (components.count() == 1) {
            return this;
        }
        BitSet kept = new BitSet();
        int[] queue = new int[components.largest()];
        queue[0] = components.anchor();
        kept.set(queue[0]);
        for (int head = 0, size = 1; head < size; head++) {
            for (int e = offsets[queue[head]]; e < offsets[queue[head] + 1]; e++) {
                if (!kept.get(neighbours[e])) {
                    kept.set(neighbours[e]);
                    queue[size++] = neighbours[e];
                }
            }
        }
        GraphCollector part = new GraphCollector("The largest component");
        int[] numbers = new int[nodes()];
        kept.stream().forEach(node -> numbers[node] = part.node(labels.of(node)));
        forEachEdge((low, high) -> {
            if (kept.get(low)) {
                part.edge(numbers[low], numbers[high]);
            }
        });
        info.notes().forEach(part::note);
        part.note("kept the largest component, with " + count(components.largest(), "node") + " of "
                + String.format(Locale.ROOT, "%,d", nodes()));
        Network cut = part.build(false);
        return new Network(
                cut, cut.info.withHistory(info.selfLoopsDropped(), info.repeatedEdgesDropped(), cut.info.notes()));
    }

    /** The same graph, with a note if it is in pieces. */
    public Network withPartsNoted() {
        if (components.count() == 1) {
            return this;
        }
        List<String> notes = new ArrayList<>(info.notes());
        notes.add("found " + count(components.count(), "component")
                + (info.isolated() > 0 ? ", among them " + count(info.isolated(), "isolated node") : "")
                + "; the largest has " + count(components.largest(), "node"));
        return new Network(this, info.withHistory(info.selfLoopsDropped(), info.repeatedEdgesDropped(), notes));
    }

    @Override
    public int nodes() {
        return offsets.length - 1;
    }

    @Override
    public long edges() {
        return neighbours.length / 2;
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
        return Arrays.stream(neighbours, offsets[node], offsets[node + 1]);
    }

    /** The array itself, which must not be changed. */
    public int[] offsets() {
        return offsets;
    }

    /** The array itself, which must not be changed. */
    public int[] adjacency() {
        return neighbours;
    }

    @Override
    public Labels labels() {
        return labels;
    }

    public Components components() {
        return components;
    }

    @Override
    public GraphInfo info() {
        return info;
    }

    @Override
    public boolean hasBipartiteComponent() {
        return components.anyBipartite();
    }

    /** The SHA-256 of the edges between node numbers: the same however the file was encoded or laid out. */
    public String fingerprint() {
        MessageDigest digest = Key.sha256();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        for (int[] array : List.of(offsets, neighbours)) {
            int step = bytes.capacity() / Integer.BYTES;
            for (int from = 0; from < array.length; from += step) {
                int length = Math.min(step, array.length - from);
                bytes.asIntBuffer().put(array, from, length);
                digest.update(bytes.array(), 0, length * Integer.BYTES);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
