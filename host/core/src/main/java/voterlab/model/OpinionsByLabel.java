package voterlab.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/** Puts opinions that are given by label into the order of a graph's nodes. */
final class OpinionsByLabel {
    static final int ABSENT = -1;

    private OpinionsByLabel() {}

    /** {@link #ABSENT} for the nodes that are not listed. {@code what} names the parameter in errors. */
    static int[] inOrder(Map<String, Integer> opinionOfLabel, GraphSpec graph, String what) {
        Labels labels = graph.labels();
        Map<String, Integer> unused = new LinkedHashMap<>();
        opinionOfLabel.forEach((label, opinion) -> {
            if (unused.put(labels.meant(label), opinion) != null) {
                throw new InputException(what + " lists the node " + labels.meant(label) + " twice.");
            }
        });
        int[] opinions = new int[graph.nodes()];
        Arrays.setAll(
                opinions, node -> Objects.requireNonNullElse(unused.remove(labels.meant(labels.of(node))), ABSENT));
        if (!unused.isEmpty()) {
            throw new InputException(what + " names the node "
                    + TextFile.quote(unused.keySet().iterator().next()) + ", which the graph does not have.");
        }
        return opinions;
    }
}
