package voterlab.cli;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Recipe;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;

/** The options that describe an experiment. Several values of any of them make a sweep. */
@SuppressWarnings("NullAway.Init") // picocli calls addOptions.
final class ExperimentOptions {
    @Option(names = "--graph", paramLabel = "G", description = Main.GRAPH_HELP)
    private List<String> graphs = new ArrayList<>();

    private ParameterOptions parameters;

    @Mixin
    private GraphOptions graphOptions;

    @Spec
    void addOptions(CommandSpec command) {
        parameters = new ParameterOptions(command, _ -> true, true);
    }

    private Map<String, List<?>> values() {
        Map<String, List<?>> values = parameters.values();
        Stream<String> expanded = graphs.stream().flatMap(graph -> Recipe.expand(graph).stream());
        Stream<?> keys = expanded.map(graph -> Map.of("graph", graph, "graph_options", graphOptions.json()));
        values.put("graph", keys.toList());
        values.values().removeIf(List::isEmpty);
        return values;
    }

    boolean isEmpty() {
        return values().isEmpty();
    }

    /** The JSON of a sweep. */
    ObjectNode request() {
        if (graphs.isEmpty() || Stream.of("q", "rule", "transitions").noneMatch(parameters.values()::containsKey)) {
            throw new InputException("An experiment needs " + (graphs.isEmpty() ? "`graph`" : "`q`")
                    + ", as in --graph er:n=1000,k=8 --q 0.9.");
        }
        ObjectNode request = Json.object();
        values().forEach((name, list) -> {
            if (list.size() > 1) {
                request.withObjectProperty(ExperimentJson.SWEPT).set(name, Json.tree(list));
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
        unless(!request.has(ExperimentJson.SWEPT), "This command takes one value of each parameter, and no lists.");
        return ExperimentJson.read(request, GraphSpec::parse);
    }
}
