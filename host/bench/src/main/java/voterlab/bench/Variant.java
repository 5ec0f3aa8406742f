package voterlab.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import voterlab.graph.GraphSpec;

/**
 * A model beyond the paper's that is timed. baseline.c has a loop for each, under its name in capitals.
 *
 * @param settings adds its parameters to those of a job
 */
record Variant(String name, UnaryOperator<ObjectNode> settings) {
    static final Variant PLAIN = new Variant("plain", json -> json);
    static final Variant DIRECTED = new Variant("directed", json -> json);
    static final Variant WEIGHTS = new Variant("weights", json -> json);
    static final Variant STRENGTH = new Variant("strength", json -> json.put("strength", "1/0.9"));
    static final Variant DEGREE = new Variant("degree", json -> json.put("activity", "degree:1"));
    static final Variant BILINGUALS = new Variant("bilinguals", Variant::bilinguals);
    static final Variant PARTISANS = new Variant("partisans", Variant::partisans);

    private static final Map<String, GraphSpec> GRAPHS = new ConcurrentHashMap<>();

    private static ObjectNode bilinguals(ObjectNode json) {
        String table = "from,to,counts,strength\n0,2,1,0.5\n1,2,0,0.5\n2,0,0/2,0.5\n2,1,1/2,0.5\n";
        return json.put("transitions", Programs.save("bilinguals.csv", table));
    }

    private static ObjectNode partisans(ObjectNode json) {
        String table = "type,from,to,strength\n0,1,0,0.6\n0,0,1,0.4\n1,1,0,0.4\n1,0,1,0.6\n";
        return json.put("types", "fractions:0.5,0.5").put("transitions", Programs.save("partisans.csv", table));
    }

    /** The graph as it is, or in a file with a random direction or an exponential weight for each edge. */
    GraphSpec of(GraphSpec drawn) {
        if (!equals(DIRECTED) && !equals(WEIGHTS)) {
            return drawn;
        }
        return GRAPHS.computeIfAbsent(name.toUpperCase(Locale.ROOT) + " " + drawn, key -> {
            SplittableRandom random = new SplittableRandom(1);
            StringBuilder text = new StringBuilder("source,target,weight\n");
            drawn.build(0).forEachEdge((from, to, _) -> {
                text.append(random.nextBoolean() ? from + "," + to : to + "," + from);
                text.append(',').append(random.nextExponential()).append('\n');
            });
            Path file = Path.of(Programs.save(key.replaceAll("\\W", "") + ".csv", text.toString()));
            return GraphSpec.read(file, equals(DIRECTED), false, equals(WEIGHTS) ? "weight" : null);
        });
    }
}
