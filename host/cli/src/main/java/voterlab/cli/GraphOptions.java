package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.progress.ConsoleMonitor;

/** The flags that go with a graph. Those for files are needed only where a message asks for one. */
final class GraphOptions {
    @Option(
            names = "--largest-component",
            description =
                    "Keep only the graph's largest component, or of a directed graph its largest strongly connected one.")
    private boolean largest;

    @Option(
            names = "--format",
            paramLabel = "F",
            description =
                    "The file's format: edges, matrix, twomode, adjlist, mtx, graphml, gexf, gml, pajek, metis, dimacs, dl, tgf, json or arrow. Default: by its content.")
    private @Nullable String format;

    @Option(
            names = "--header",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether an edge list's first row is a header.")
    private @Nullable Boolean header;

    @Option(
            names = "--columns",
            paramLabel = "A,B",
            description = "The columns with an edge's ends, by name or by number from 1.")
    private @Nullable String columns;

    @Option(names = "--separator", paramLabel = "S", description = "space, tab, comma, semicolon, or one character.")
    private @Nullable String separator;

    @Option(
            names = "--labels",
            paramLabel = "NAME",
            description = "What to call the nodes by: id, or one of their attributes.")
    private @Nullable String labels;

    @Option(
            names = "--directed",
            description =
                    "Keep the directions, even if the file declares none: along an edge from u to v, v listens to u.")
    private boolean directed;

    @Option(names = "--undirected", description = "Merge the directions that the file declares.")
    private boolean undirected;

    @Option(
            names = "--reverse",
            description = "Keep the directions, and turn every edge round, as data on followers needs.")
    private boolean reverse;

    @Option(
            names = "--weights",
            paramLabel = "COLUMN",
            description =
                    "Weigh the edges by this column or attribute, by name or number, or with count by their repeats.")
    private @Nullable String weights;

    @Option(names = "--no-weights", description = "Ignore the weights that the file declares.")
    private boolean noWeights;

    ObjectNode json() {
        InputException.unless(
                !undirected || !(directed || reverse), "`undirected` cannot go with `directed` or `reverse`.");
        InputException.unless(!noWeights || weights == null, "`no_weights` cannot go with `weights`.");
        return (noWeights ? Json.object().put("weights", false) : Json.object().put("weights", weights))
                .put("directed", (directed || undirected) ? directed : null)
                .put("reverse", reverse)
                .put("largest_component", largest)
                .put("format", format)
                .put("header", header)
                .put("columns", columns)
                .put("separator", separator)
                .put("labels", labels);
    }

    GraphSpec parse(String text) {
        return GraphSpec.parse(text, json());
    }

    /** The same, saying on standard error what was done to the file. */
    GraphSpec parseAloud(String text) {
        GraphSpec graph = parse(text);
        graph.notes().forEach(ConsoleMonitor.onStandardError()::note);
        return graph;
    }
}
