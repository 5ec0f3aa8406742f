package voterlab.graph.network;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Numbers;

/** What the user calls the nodes. GeneratedGraph graphs number them from 0. */
public final class Labels {
    private final int nodes;
    /** At most one of the two has entries. */
    private final long[] wholes;

    private final List<String> names;

    private Labels(int nodes, long[] wholes, List<String> names) {
        this.nodes = nodes;
        this.wholes = wholes;
        this.names = names;
    }

    public static Labels numbered(int nodes) {
        return new Labels(nodes, new long[0], List.of());
    }

    /** Takes the array over. It is in rising order. */
    static Labels wholes(long[] values) {
        return new Labels(values.length, values, List.of());
    }

    static Labels named(List<String> names) {
        return new Labels(names.size(), new long[0], List.copyOf(names));
    }

    public int size() {
        return nodes;
    }

    /** Whether every label is a whole number. The nodes are then in numerical order. */
    public boolean areWhole() {
        return names.isEmpty();
    }

    public String of(int node) {
        return !areWhole() ? names.get(node) : Long.toString(wholes.length == 0 ? node : wholes[node]);
    }

    /** One spelling for all that mean the same label: accents composed, and 7 for 7.0 among whole numbers. */
    public String meant(String text) {
        long whole = areWhole() ? Numbers.asWhole(text) : Numbers.NOT_WHOLE;
        return whole == Numbers.NOT_WHOLE ? GraphCollector.composed(text) : Long.toString(whole);
    }

    /** Tells whether a text means one of them. */
    public Predicate<String> finder() {
        Set<String> all = all().stream().map(this::meant).collect(Collectors.toSet());
        return text -> all.contains(meant(text));
    }

    public List<String> all() {
        return IntStream.range(0, nodes).mapToObj(this::of).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Labels labels
                && nodes == labels.nodes
                && Arrays.equals(wholes, labels.wholes)
                && names.equals(labels.names);
    }

    @Override
    public int hashCode() {
        return Objects.hash(nodes, Arrays.hashCode(wholes), names);
    }
}
