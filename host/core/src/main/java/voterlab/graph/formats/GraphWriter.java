package voterlab.graph.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Structure;
import voterlab.input.InputException;
import voterlab.input.OutputFile;
import voterlab.input.TextFile;

/** Writes a graph in the format that the file's name calls for, or refuses if its labels would not come back. */
public final class GraphWriter {
    private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    /** Line breaks and other control characters, white space at an end, and the spaces that readers of tables drop. */
    private static final Pattern NOT_IN_TABLES =
            Pattern.compile("\\p{Cntrl}|^\\p{javaWhitespace}|\\p{javaWhitespace}\\z|[\u00A0\u202F\u200B\uFEFF]");

    private static final Pattern NOT_IN_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

    private final Graph graph;
    private final Writer out;

    private GraphWriter(Graph graph, Writer out) {
        this.graph = graph;
        this.out = out;
    }

    public static void write(Graph graph, OutputFile file) {
        Path path = file.path();
        Format format = Format.byName(path)
                .filter(named -> named != Format.ADJLIST)
                .orElseThrow(() -> new InputException(
                        "A graph's name must end in .txt, .csv, .tsv, .mtx, .graphml, .gexf, .gml, .net or .arrow, and then perhaps .gz, unlike "
                                + path + "."));
        InputException.unless(
                format == Format.ARROW || graph.structure() instanceof Structure.None,
                "Only a .arrow file can hold layers, hyperedges or contacts.");
        requireLabelsFit(graph, format);
        boolean isPacked = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        file.write(partial -> {
            try (OutputStream plain = new BufferedOutputStream(Files.newOutputStream(partial));
                    OutputStream bytes = isPacked ? new GZIPOutputStream(plain) : plain) {
                if (format == Format.ARROW) {
                    ArrowEdges.write(graph, false, bytes);
                } else {
                    Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                    new GraphWriter(graph, text).write(format, Format.ending(path));
                    text.flush();
                }
            }
        });
    }

    /** As an Arrow table from which the nodes come back in their order. */
    public static void writeInOrder(Graph graph, OutputFile file) {
        file.write(partial -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                ArrowEdges.write(graph, true, out);
            }
        });
    }

    private static void requireLabelsFit(Graph graph, Format format) {
        for (int node = 0; node < graph.nodes(); node++) {
            String label = graph.label(node);
            boolean fits =
                    switch (format) {
                        case ARROW, GML -> true;
                        case GRAPHML, GEXF -> !NOT_IN_XML.matcher(label).find();
                        // It has no labels, so nodes that count from 0 just move up by one.
                        case MTX ->
                            label.equals(Integer.toString(node + (graph.label(0).equals("0") ? 0 : 1)));
                        case PAJEK -> !NOT_IN_TABLES.matcher(label).find() && !label.contains("\"");
                        default -> !NOT_IN_TABLES.matcher(label).find();
                    };
            if (!fits) {
                throw new InputException("The format " + format + " cannot hold the label " + TextFile.quote(label)
                        + ". Use .gml or .arrow.");
            }
        }
    }

    private void write(Format format, String ending) throws IOException {
        boolean directed = graph.isDirected();
        String kind = directed ? "directed" : "undirected";
        switch (format) {
            case MTX -> {
                out.write("%%MatrixMarket matrix coordinate " + (graph.isWeighted() ? "real " : "pattern ")
                        + (directed ? "general\n" : "symmetric\n") + graph.nodes() + " " + graph.nodes() + " "
                        + graph.edges() + "\n");
                // A symmetric matrix has only the cells below its diagonal.
                BiFunction<Integer, Integer, String> cell =
                        (from, to) -> directed ? (from + 1) + " " + (to + 1) : (to + 1) + " " + (from + 1);
                edges(cell, " ", "", "\n");
            }
            case PAJEK -> {
                out.write("*Vertices " + graph.nodes() + "\n");
                nodes(node -> (node + 1) + " \"" + graph.label(node) + "\"\n");
                out.write(directed ? "*Arcs\n" : "*Edges\n");
                edges((from, to) -> (from + 1) + " " + (to + 1), " ", "", "\n");
            }
            case GML -> {
                out.write("graph [\n" + (directed ? "  directed 1\n" : ""));
                nodes(node -> "  node [ id " + node + " label \"" + escaped(node, 127) + "\" ]\n");
                edges((from, to) -> "  edge [ source " + from + " target " + to, " weight ", "", " ]\n");
                out.write("]\n");
            }
            case GRAPHML -> {
                String key = "<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n";
                out.write(XML + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
                out.write((graph.isWeighted() ? key : "") + "<graph edgedefault=\"" + kind + "\">\n");
                nodes(node -> "<node id=\"" + xmlId(node) + "\"/>\n");
                String close = graph.isWeighted() ? ">\n" : "/>\n";
                edges((from, to) -> "<edge " + xmlEnds(from, to), "><data key=\"weight\">", "</data></edge", close);
                out.write("</graph>\n</graphml>\n");
            }
            case GEXF -> {
                out.write(XML + "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n");
                out.write("<graph defaultedgetype=\"" + kind + "\">\n<nodes>\n");
                nodes(node -> "<node id=\"" + xmlId(node) + "\" label=\"" + xmlId(node) + "\"/>\n");
                out.write("</nodes>\n<edges>\n");
                long[] edge = {0};
                edges((from, to) -> "<edge id=\"" + edge[0]++ + "\" " + xmlEnds(from, to), " weight=\"", "\"", "/>\n");
                out.write("</edges>\n</graph>\n</gexf>\n");
            }
            default -> table(ending);
        }
    }

    private void table(String ending) throws IOException {
        BitSet linked = graph.linked();
        if (ending.equals("csv") || ending.equals("tsv")) {
            String separator = ending.equals("csv") ? "," : "\t";
            List<String> names = new ArrayList<>(List.of("source", "target"));
            names.addAll(graph.isWeighted() ? List.of(EdgeOptions.WEIGHT) : List.of());
            // As Gephi has it.
            names.addAll(graph.isDirected() ? List.of("type") : List.of());
            out.write(String.join(separator, names) + "\n");
            String last = graph.isDirected() ? separator + "directed\n" : "\n";
            edges((from, to) -> cell(from) + separator + cell(to), separator, "", last);
            nodes(node -> linked.get(node) ? "" : cell(node) + separator.repeat(names.size() - 1) + "\n");
        } else {
            out.write((graph.isDirected() ? VoterlabMarkers.DIRECTED : VoterlabMarkers.UNDIRECTED) + "\n");
            nodes(node -> linked.get(node) ? "" : VoterlabMarkers.ISOLATED + graph.label(node) + "\n");
            edges((from, to) -> cell(from) + " " + cell(to), " ", "", "\n");
        }
    }

    /** For each edge its ends, then any weight between {@code before} and {@code after}, and then {@code last}. */
    private void edges(BiFunction<Integer, Integer, String> ends, String before, String after, String last)
            throws IOException {
        graph.forEachEdge((from, to, weight) ->
                out.write(ends.apply(from, to) + (graph.isWeighted() ? before + weight + after : "") + last));
    }

    private String cell(int node) {
        return Csv.cell(graph.label(node));
    }

    private String xmlEnds(int from, int to) {
        return "source=\"" + xmlId(from) + "\" target=\"" + xmlId(to) + "\"";
    }

    private String xmlId(int node) {
        return escaped(node, Integer.MAX_VALUE);
    }

    /** The label with markup, control characters and all from the code {@code limit} up as numbered references. */
    private String escaped(int node, int limit) {
        StringBuilder text = new StringBuilder();
        for (int c : graph.label(node).codePoints().toArray()) {
            text.append(c < ' ' || c >= limit || "\"&<>".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        }
        return text.toString();
    }

    private void nodes(IntFunction<String> line) throws IOException {
        for (int node = 0; node < graph.nodes(); node++) {
            out.write(line.apply(node));
        }
    }
}
