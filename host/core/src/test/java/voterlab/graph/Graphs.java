package voterlab.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.input.Json;

/** What the tests of graphs share. */
final class Graphs {
    private Graphs() {}

    /** Each edge as "a|b" in the order of the nodes, and each isolated node as its label. */
    static List<String> edges(GraphSpec spec) {
        Graph graph = spec.build(0);
        return IntStream.range(0, graph.nodes())
                .boxed()
                .flatMap(a -> graph.degree(a) == 0
                        ? Stream.of(graph.label(a))
                        : graph.neighbours(a).filter(b -> b > a).mapToObj(b -> graph.label(a) + "|" + graph.label(b)))
                .toList();
    }

    /** The same in a form that does not depend on the order of the nodes. */
    static Map<String, Set<String>> neighbours(GraphSpec spec) {
        Graph graph = spec.build(0);
        return IntStream.range(0, graph.nodes())
                .boxed()
                .collect(Collectors.toMap(
                        graph::label,
                        node -> graph.neighbours(node).mapToObj(graph::label).collect(Collectors.toSet())));
    }

    /** {@code options} is the inside of a JSON object, with ' for ". */
    static GraphSpec read(Path file, String text, String options) throws IOException {
        return GraphSpec.parse(
                Files.writeString(file, text).toString(), Json.parse("{" + options.replace('\'', '"') + "}"));
    }
}
