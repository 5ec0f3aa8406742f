package voterlab.cli;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.progress.ConsoleMonitor;

/** The options that go with a graph. Those for files are needed only where a message asks for one. */
final class GraphOptions extends JsonOptions {
    GraphOptions() {
        flag(
                "largest_component",
                "Keep only the graph's largest component, or of a directed graph its largest strongly connected one.");
        option(
                "format",
                "F",
                String.class,
                "The file's format: edges, hyperedges, matrix, twomode, adjlist, mtx, graphml, gexf, gml, pajek, metis, dimacs, dl, tgf, json or arrow. Default: by its content.");
        option("header", "true|false", Boolean.class, "Whether an edge list's first row is a header.");
        option("columns", "A,B", String.class, "The columns with an edge's ends, by name or by number from 1.");
        option(
                "layers",
                "COLUMN",
                String.class,
                "Read a multiplex network, with the layers in this column, by name or number.");
        option(
                "time",
                "COLUMN",
                String.class,
                "Read a contact list, with the times in this column, by name or number.");
        option("period", "T", Double.class, "Repeat the contact list after this time.");
        option("separator", "S", String.class, "space, tab, comma, semicolon, or one character.");
        option("labels", "NAME", String.class, "What to call the nodes by: id, or one of their attributes.");
        flag(
                "directed",
                "Keep the directions, even if the file declares none: along an edge from u to v, v listens to u.");
        flag("undirected", "Merge the directions that the file declares.");
        flag("reverse", "Keep the directions, and turn every edge round, as data on followers needs.");
        option(
                "weights",
                "COLUMN",
                String.class,
                "Weigh the edges by this column or attribute, by name or number, or with count by their repeats.");
        flag("no_weights", "Ignore the weights that the file declares.");
    }

    @Override
    ObjectNode json() {
        ObjectNode json = super.json();
        boolean undirected = Json.isSet(json, "undirected");
        boolean directed = Json.isSet(json, "directed");
        boolean noWeights = Json.isSet(json, "no_weights");
        unless(
                !undirected || !(directed || Json.isSet(json, "reverse")),
                "`undirected` cannot go with `directed` or `reverse`.");
        unless(!noWeights || !json.hasNonNull("weights"), "`no_weights` cannot go with `weights`.");
        json.put("directed", (directed || undirected) ? directed : null);
        if (noWeights) {
            json.put("weights", false);
        }
        return json.remove(List.of("undirected", "no_weights"));
    }

    GraphSpec parse(String text) {
        return GraphSpec.parse(text, json());
    }

    /** The same, saying on standard error what was done to the file. */
    GraphSpec parseWithNotes(String text) {
        GraphSpec graph = parse(text);
        graph.notes().forEach(ConsoleMonitor.onStandardError()::note);
        return graph;
    }
}
