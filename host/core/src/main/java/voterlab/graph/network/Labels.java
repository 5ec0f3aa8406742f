package voterlab.graph.network;

import com.carrotsearch.hppc.LongArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.Numbers;

/** What the user calls the nodes. Generated graphs number them from 0. At most one of the two lists has entries, and neither may be changed. */
public record Labels(int size, LongArrayList wholes, List<String> names) {

    public static Labels numbered(int nodes) {
        return new Labels(nodes, new LongArrayList(0), List.of());
    }

    /** They are in rising order. */
    static Labels wholes(long[] values) {
        return new Labels(values.length, LongArrayList.from(values), List.of());
    }

    static Labels named(List<String> names) {
        return new Labels(names.size(), new LongArrayList(0), List.copyOf(names));
    }

    /** All that any of these has. */
    public static Labels union(List<Labels> parts) {
        Stream<String> all = parts.stream().flatMap(part -> part.all().stream()).distinct();
        return parts.stream().allMatch(Labels::areWhole)
                ? wholes(all.mapToLong(Long::parseLong).sorted().toArray())
                : named(all.toList());
    }

    /** Whether every label is a whole number. The nodes are then in numerical order. */
    public boolean areWhole() {
        return names.isEmpty();
    }

    public String of(int node) {
        return !areWhole() ? names.get(node) : Long.toString(wholes.isEmpty() ? node : wholes.get(node));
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
        return IntStream.range(0, size).mapToObj(this::of).toList();
    }
}
