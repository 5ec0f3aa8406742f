package voterlab.cli;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.graph.formats.GraphWriter;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;

/** The commands that take one graph. */
final class GraphCommands {
    private static final String ANY_GRAPH = Main.GRAPH_HELP + " A random graph without seed=S is drawn from seed 0.";
    private static final String ENDINGS =
            "Ends in .txt, .csv, .tsv, .mtx, .graphml, .gexf, .gml, .net or .arrow, and then perhaps .gz.";

    private GraphCommands() {}

    @Command(
            name = "graph-info",
            description = "Count a graph's nodes, edges and components, and give the moments of its degrees.",
            footer = "%nExample:%n  voterlab graph-info er:n=10000,k=8,seed=1")
    static void info(
            @Parameters(paramLabel = "G", description = ANY_GRAPH) String graph,
            @Option(names = "--json", description = "Print one JSON object.") boolean json,
            @Mixin GraphOptions options) {
        Values.print(Json.tree(options.parse(graph).seededWith(0).build(0).info()), json);
    }

    @Command(
            name = "graph-save",
            description = "Write a graph to a file, or convert one.",
            footer = "%nExample:%n  voterlab graph-save ws:n=1000,k=6,p=0.1,seed=1 --out ring.graphml")
    static void save(
            @Parameters(paramLabel = "G", description = Main.GRAPH_HELP + " A random graph needs seed=S.") String graph,
            @Option(names = "--out", required = true, paramLabel = "FILE", description = ENDINGS) String out,
            @Option(names = "--overwrite", description = "Replace that file.") boolean overwrite,
            @Mixin GraphOptions options) {
        OutputFile file = new OutputFile(Path.of(out), overwrite);
        GraphWriter.write(options.parseWithNotes(graph).build(0), file);
        System.err.println("voterlab: wrote " + out);
    }

    @Command(
            name = "rare-event",
            description =
                    "Estimate the mean time from coexistence to the next extinction, also where no simulation could wait for it.",
            footer = "%nExample:%n  voterlab rare-event --graph rr:n=200,k=8 --q 0.5")
    static void rareEvent(
            @Option(names = "--graph", required = true, paramLabel = "G", description = Main.GRAPH_HELP) String graph,
            @Option(names = "--q", required = true, paramLabel = "Q", description = "The exponent, below 1.") Double q,
            @Mixin JsonOptions.RareEvent sampling,
            @Option(names = "--json", description = "Print one JSON object.") boolean json,
            @Mixin GraphOptions options) {
        Map<String, Object> values;
        try (ConsoleMonitor monitor = Main.console()) {
            values = Requests.rareEvent(options.parse(graph), sampling.json().put("q", q), monitor)
                    .estimate();
        }
        Values.print(Json.tree(values), json);
    }
}
