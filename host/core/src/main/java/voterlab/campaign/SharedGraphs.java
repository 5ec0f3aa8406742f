package voterlab.campaign;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;

/** Lets consecutive points on the same graph build it once. It holds on to the last graph alone. */
final class SharedGraphs {
    private List<Object> last = List.of();
    private @Nullable Supplier<Graph> source;

    /** The first graph of a spec, built when it is first asked for. */
    Supplier<Graph> first(GraphSpec spec) {
        List<Object> name = List.of(spec.toString(), spec.options());
        if (source == null || !name.equals(last)) {
            last = name;
            source = new Once(spec);
        }
        return source;
    }

    private static final class Once implements Supplier<Graph> {
        private final GraphSpec spec;
        private @Nullable Graph graph;

        Once(GraphSpec spec) {
            this.spec = spec;
        }

        @Override
        public synchronized Graph get() {
            if (graph == null) {
                graph = spec.build(0);
            }
            return graph;
        }
    }
}
