package voterlab.python;

import java.util.List;
import java.util.stream.IntStream;
import voterlab.graph.Graph;
import voterlab.graph.Labels;
import voterlab.input.Json;
import voterlab.input.Memory;

/** The requests about a graph. */
final class GraphRequests {
    private GraphRequests() {}

    static Object info(Request request) {
        return Json.plain(request.graph().seededWith(0).build(0).info());
    }

    static List<?> labels(Request request) {
        Labels labels = request.graph().labels();
        return labels.areWhole() ? labels.all().stream().map(Long::valueOf).toList() : labels.all();
    }

    /** The node numbers of both ends of each edge in turn. */
    static List<Integer> edges(Request request) {
        Graph graph = request.graph().build(0);
        Memory.require(200.0 * (double) graph.edges(), "Listing the edges");
        return IntStream.range(0, graph.nodes())
                .flatMap(node -> graph.neighbours(node)
                        .filter(other -> other > node)
                        .flatMap(other -> IntStream.of(node, other)))
                .boxed()
                .toList();
    }
}
