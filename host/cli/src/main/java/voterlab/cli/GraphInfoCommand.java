package voterlab.cli;

import com.fasterxml.jackson.databind.JsonNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.graph.GraphInfo;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;

@Command(
        name = "graph-info",
        description = "Count a graph's nodes, edges and components.",
        footer = "%nExample:%n  voterlab graph-info er:n=10000,k=8,seed=1")
final class GraphInfoCommand implements Runnable {
    @Parameters(
            paramLabel = "G",
            description = Main.GRAPH_HELP + " A random graph without seed=S is drawn from seed 0.")
    private String graph = "";

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run() {
        GraphInfo info = GraphSpec.parse(graph).seededWith(0).build(0).info();
        JsonNode fields = Json.tree(info);
        if (json) {
            System.out.println(fields);
            return;
        }
        fields.forEachEntry((name, value) -> {
            if (value.isNumber()) {
                System.out.printf("%-24s %s%n", name, value.isDouble() ? Numbers.show(value.asDouble()) : value);
            }
        });
        info.notes().forEach(note -> System.out.printf("%-24s %s%n", "note", note));
    }
}
