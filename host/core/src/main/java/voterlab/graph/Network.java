package voterlab.graph;

import static voterlab.input.Numbers.count;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import voterlab.random.Key;

/** A graph in compressed sparse rows: node i has the neighbours from {@code offsets[i]} up to {@code offsets[i + 1]}. */
public final class Network implements Graph {
    private final int[] offsets;
    private final int[] neighbours;
    private final Labels labels;
    private final Components components;
    private final GraphInfo info;

    Network(int[] offsets, int[] neighbours, Labels labels, long loops, long repeats, List<String> readerNotes) {
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.labels = labels;
        this.components = Components.of(offsets, neighbours);
        List<String> notes = new ArrayList<>(readerNotes);
        if (loops + repeats > 0) {
            notes.add("dropped " + count(loops, "self-loop") + " and " + count(repeats, "repeated or reversed edge"));
        }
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
                loops,
                repeats,
                notes);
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
    String fingerprint() {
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
