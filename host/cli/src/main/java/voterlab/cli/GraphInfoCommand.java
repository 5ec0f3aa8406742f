package voterlab.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.input.Json;

@Command(
        name = "graph-info",
        description = "Count a graph's nodes, edges and components, and give the moments of its degrees.",
        footer = "%nExample:%n  voterlab graph-info er:n=10000,k=8,seed=1")
final class GraphInfoCommand implements Runnable {
    @Parameters(
            paramLabel = "G",
            description = Main.GRAPH_HELP + " A random graph without seed=S is drawn from seed 0.")
    private String graph = "";

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private GraphOptions options;

    @Override
    public void run() {
        Values.print(Json.tree(options.parse(graph).seededWith(0).build(0).info()), json);
    }
}
