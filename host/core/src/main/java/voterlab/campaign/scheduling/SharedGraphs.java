package voterlab.campaign.scheduling;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;

/** Lets consecutive points on the same graph build it once. It holds on to the last graph alone. */
public final class SharedGraphs {
    private List<Object> last = List.of();
    private @Nullable Supplier<Graph> source;

    /** The first graph of a spec, built when it is first asked for. */
    public Supplier<Graph> first(GraphSpec spec) {
        List<Object> name = List.of(spec.toString(), spec.options());
        if (source == null || !name.equals(last)) {
            last = name;
            Map<Integer, Graph> built = new ConcurrentHashMap<>();
            source = () -> built.computeIfAbsent(0, spec::build);
        }
        return source;
    }
}
