package voterlab.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the user calls the nodes. Generated graphs number them from 0. */
public final class Labels {
    private final int nodes;
    private final List<String> names;
    private final boolean whole;

    private Labels(int nodes, List<String> names) {
        this.nodes = nodes;
        this.names = names;
        this.whole = names.stream().allMatch(Labels::isWhole);
    }

    static Labels numbered(int nodes) {
        return new Labels(nodes, List.of());
    }

    static Labels named(List<String> names) {
        return new Labels(names.size(), List.copyOf(names));
    }

    /** Whether the text is a whole number that a long gives back letter for letter, unlike 007 or +7. */
    static boolean isWhole(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - start;
        if (digits < 1 || digits > 18 || (text.charAt(start) == '0' && text.length() > 1)) {
            return false;
        }
        for (int i = start; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Whether every label is a whole number. The nodes are then in numerical order. */
    public boolean areWhole() {
        return whole;
    }

    public String of(int node) {
        return names.isEmpty() ? Integer.toString(node) : names.get(node);
    }

    public List<String> all() {
        return IntStream.range(0, nodes).mapToObj(this::of).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Labels labels && nodes == labels.nodes && names.equals(labels.names);
    }

    @Override
    public int hashCode() {
        return 31 * nodes + names.hashCode();
    }
}
