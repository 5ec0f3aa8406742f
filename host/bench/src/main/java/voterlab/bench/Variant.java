package voterlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;

/** The models beyond the paper's that are timed. baseline.c has a loop for each, under the same name. */
enum Variant {
    PLAIN,
    STRENGTH,
    BILINGUALS,
    DIRECTED,
    WEIGHTS,
    DEGREE,
    PARTISANS,
    REWIRING;

    private static final Map<String, GraphSpec> GRAPHS = new ConcurrentHashMap<>();

    private static final String TRANSITIONS =
            "from,to,counts,strength\n0,2,1,0.5\n1,2,0,0.5\n2,0,0/2,0.5\n2,1,1/2,0.5\n";

    private static final String LEANINGS = "type,from,to,strength\n0,1,0,0.6\n0,0,1,0.4\n1,1,0,0.4\n1,0,1,0.6\n";

    ObjectNode addTo(ObjectNode parameters) {
        return switch (this) {
            case STRENGTH -> parameters.put("strength", "1/0.9");
            case BILINGUALS ->
                parameters.put(
                        "transitions",
                        Peer.save("bilinguals.csv", TRANSITIONS.getBytes(UTF_8)).toString());
            case PARTISANS ->
                parameters
                        .put("types", "fractions:0.5,0.5")
                        .put(
                                "transitions",
                                Peer.save("partisans.csv", LEANINGS.getBytes(UTF_8))
                                        .toString());
            case REWIRING -> parameters.put("rewire", 0.3);
            case DEGREE -> parameters.put("activity", "degree:1");
            default -> parameters;
        };
    }

    /** The graph as it is, or in a file with a random direction or an exponential weight for each edge. */
    GraphSpec of(GraphSpec drawn) {
        return this != DIRECTED && this != WEIGHTS
                ? drawn
                : GRAPHS.computeIfAbsent(this + " " + drawn, name -> {
                    SplittableRandom random = new SplittableRandom(1);
                    Graph graph = drawn.build(0);
                    StringBuilder text = new StringBuilder("source,target,weight\n");
                    graph.forEachEdge(
                            (from, to, _) -> text.append(random.nextBoolean() ? from + "," + to : to + "," + from)
                                    .append(',')
                                    .append(random.nextExponential())
                                    .append('\n'));
                    return GraphSpec.read(
                            Peer.save(
                                    name.replaceAll("\\W", "") + ".csv",
                                    text.toString().getBytes(UTF_8)),
                            this == DIRECTED,
                            false,
                            this == WEIGHTS ? "weight" : null);
                });
    }
}
