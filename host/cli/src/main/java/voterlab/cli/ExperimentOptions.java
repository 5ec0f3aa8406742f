package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Sweep;

/** The flags that describe an experiment. Several values of any of them make a sweep. */
final class ExperimentOptions {
    @Option(names = "--graph", paramLabel = "G", description = Main.GRAPH_HELP)
    private List<String> graphs = new ArrayList<>();

    @Option(names = "--q", paramLabel = "Q", description = "The exponent, any number above 0.")
    private List<String> q = new ArrayList<>();

    @Option(names = "--opinions", paramLabel = "M", description = "Default: 2, or as many as --init has.")
    private List<String> opinions = new ArrayList<>();

    @Option(
            names = "--init",
            paramLabel = "I",
            description =
                    "balanced (default), random, fractions:0.6,0.4, counts:750,250, or a CSV file with the columns node,opinion.")
    private List<String> init = new ArrayList<>();

    @Option(names = "--rule", paramLabel = "RULE", description = Main.RULE_HELP)
    private List<String> rule = new ArrayList<>();

    @Option(names = "--noise", paramLabel = "EPSILON", description = "Added to the rate of every other opinion.")
    private List<String> noise = new ArrayList<>();

    @Option(
            names = "--zealots",
            paramLabel = "Z",
            description =
                    "Nodes that never change: counts:10,10, fractions:0.1,0.1, or a CSV file with the columns node,opinion.")
    private List<String> zealots = new ArrayList<>();

    @Option(
            names = "--burn-in",
            paramLabel = "T",
            description = "Where nothing absorbs: when the stationary averages start. Default: half of the last time.")
    private @Nullable Double burnIn;

    @Option(
            names = "--update",
            paramLabel = "U",
            split = ",",
            hideParamSyntax = true,
            description = "async (default): exact continuous time. sync: all nodes at once.")
    private List<String> update = new ArrayList<>();

    @Option(names = "--dt", paramLabel = "DT", description = "The length of a sync tick. Default: the largest allowed.")
    private List<String> dt = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "R", description = "Default: 100.")
    private List<String> runs = new ArrayList<>();

    @Option(names = "--runs-per-graph", paramLabel = "R", description = "Draw a new random graph every so many runs.")
    private List<String> runsPerGraph = new ArrayList<>();

    @Option(
            names = "--times",
            paramLabel = "TIMES",
            description = "When to observe: first:last:count, as in 0:100:101, or a list, as in 0.25,1,4.")
    private List<String> times = new ArrayList<>();

    @Option(
            names = "--t-max",
            paramLabel = "T",
            description = "When to censor unfinished runs; inf for never. Default: the last of --times, or else never.")
    private List<String> tMax = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "S", description = "Default: a fresh one, which is printed and stored.")
    private List<String> seed = new ArrayList<>();

    @Mixin
    private GraphOptions graphOptions;

    private Map<String, List<?>> values() {
        Map<String, List<?>> values = new LinkedHashMap<>(Map.of(
                "init",
                init,
                "update",
                update,
                "times",
                times,
                "rule",
                rule,
                "zealots",
                zealots,
                "burn_in",
                Stream.ofNullable(burnIn).toList()));
        values.put(
                "graph",
                graphs.stream()
                        .flatMap(graph -> Recipe.expand(graph).stream())
                        .map(graph -> Map.of("graph", graph, "graph_options", graphOptions.json()))
                        .toList());
        Map.of("q", q, "dt", dt, "t_max", tMax, "noise", noise)
                .forEach((name, texts) -> values.put(name, numbers(name, texts, Numbers::real)));
        Map.of("opinions", opinions, "runs", runs, "runs_per_graph", runsPerGraph, "seed", seed)
                .forEach((name, texts) -> values.put(name, numbers(name, texts, Numbers::whole)));
        values.values().removeIf(List::isEmpty);
        return values;
    }

    private static List<Number> numbers(String name, List<String> texts, BiFunction<String, String, Number> reader) {
        return texts.stream()
                .flatMap(text -> Numbers.list(text, "`" + name + "`").stream())
                .map(text -> reader.apply(text, "`" + name + "`"))
                .toList();
    }

    boolean isEmpty() {
        return values().isEmpty();
    }

    /** The JSON of a sweep. */
    ObjectNode request() {
        if (graphs.isEmpty() || (q.isEmpty() && rule.isEmpty())) {
            throw new InputException("An experiment needs " + (graphs.isEmpty() ? "`graph`" : "`q`")
                    + ", as in --graph er:n=1000,k=8 --q 0.9.");
        }
        ObjectNode request = Json.object();
        values().forEach((name, list) -> {
            if (list.size() > 1) {
                request.withObjectProperty(Sweep.SWEPT).set(name, Json.tree(list));
            } else if (name.equals("graph")) {
                request.setAll((ObjectNode) Json.tree(list.getFirst()));
            } else {
                request.set(name, Json.tree(list.getFirst()));
            }
        });
        return request;
    }

    Experiment experiment() {
        ObjectNode request = request();
        if (request.has(Sweep.SWEPT)) {
            throw new InputException("This command takes one value of each parameter, and no lists.");
        }
        return ExperimentJson.read(request, GraphSpec::parse);
    }
}
