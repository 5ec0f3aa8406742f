package voterlab.parameters;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Puts values that are given by label into the order of a graph's nodes. {@code what} names the parameter in errors. */
public final class ByLabel {
    private ByLabel() {}

    /** Without the nodes outside the component that was kept, and if every node of the graph is there, without any other. */
    public static <T> Map<String, T> ofGraph(Map<String, T> byLabel, GraphSpec graph, Consumer<String> notes) {
        if (byLabel.isEmpty()
                || (byLabel.size() <= graph.nodes() && graph.labelsBeforeCut().isEmpty())) {
            return byLabel;
        }
        Predicate<String> isKept = keeper(byLabel.keySet(), graph, notes);
        Map<String, T> kept = new LinkedHashMap<>(byLabel);
        kept.keySet().removeIf(isKept.negate());
        return kept;
    }

    /** Tells which of these labels {@link #ofGraph} keeps, and notes how many it does not. */
    static Predicate<String> keeper(Collection<String> listed, GraphSpec graph, Consumer<String> notes) {
        Labels labels = graph.labels();
        Predicate<String> isNode = labels.finder();
        boolean hasAll =
                listed.stream().filter(isNode).map(labels::meant).distinct().count() == graph.nodes();
        Predicate<String> isKept =
                hasAll ? isNode : isNode.or(graph.knownLabels().negate());
        long passed = listed.stream().filter(isKept.negate()).count();
        if (passed > 0) {
            boolean isCut = graph.labelsBeforeCut().isPresent();
            String which = isCut ? " outside the largest component" : " that the graph does not have";
            notes.accept("passed over " + Numbers.count(passed, "listed node") + which);
        }
        return isKept;
    }

    /** Empty for the nodes that are not listed. */
    static <T> List<Optional<T>> inOrder(Map<String, T> byLabel, GraphSpec graph, String what) {
        Labels labels = graph.labels();
        Map<String, T> unused = new LinkedHashMap<>();
        byLabel.forEach((label, value) -> {
            if (unused.put(labels.meant(label), value) != null) {
                throw new InputException(what + " lists the node " + labels.meant(label) + " twice.");
            }
        });
        List<Optional<T>> values = IntStream.range(0, graph.nodes())
                .mapToObj(node -> Optional.ofNullable(unused.remove(labels.meant(labels.of(node)))))
                .toList();
        if (!unused.isEmpty()) {
            throw new InputException(what + " names the node "
                    + TextFile.quote(unused.keySet().iterator().next()) + ", which the graph does not have.");
        }
        return values;
    }

    /** Where every node needs a {@code noun}. */
    static <T> List<T> forAll(Map<String, T> byLabel, GraphSpec graph, String what, String noun) {
        List<Optional<T>> values = inOrder(byLabel, graph, what);
        int missing = values.indexOf(Optional.empty());
        if (missing >= 0) {
            throw new InputException(what + " gives no " + noun + " for the node '"
                    + graph.labels().of(missing) + "'. It covers " + byLabel.size() + " of the " + values.size()
                    + " nodes.");
        }
        return values.stream().map(Optional::orElseThrow).toList();
    }

    /** The opinions of {@code init}, where every node needs one. */
    public static int[] opinions(Map<String, Integer> byLabel, GraphSpec graph) {
        return forAll(byLabel, graph, "`init`", "opinion").stream()
                .mapToInt(opinion -> opinion)
                .toArray();
    }
}
