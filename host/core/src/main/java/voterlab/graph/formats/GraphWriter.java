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
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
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

    private final GraphSource graph;
    private final Writer out;

    private GraphWriter(GraphSource graph, Writer out) {
        this.graph = graph;
        this.out = out;
    }

    public static void write(GraphSource graph, OutputFile file) {
        Path path = file.path();
        Format format = Format.byName(path)
                .filter(named -> named != Format.ADJLIST)
                .orElseThrow(() -> new InputException(
                        "A graph's name must end in .txt, .csv, .tsv, .mtx, .graphml, .gexf, .gml, .net or .arrow, and then perhaps .gz, unlike "
                                + path + "."));
        requireLabelsFit(graph, format);
        file.write(partial -> {
            try (OutputStream plain = new BufferedOutputStream(Files.newOutputStream(partial));
                    OutputStream bytes =
                            path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
                                    ? new GZIPOutputStream(plain)
                                    : plain) {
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
    public static void writeInOrder(GraphSource graph, OutputFile file) {
        file.write(partial -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                ArrowEdges.write(graph, true, out);
            }
        });
    }

    private static void requireLabelsFit(GraphSource graph, Format format) {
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
        switch (format) {
            case MTX -> {
                out.write("%%MatrixMarket matrix coordinate pattern symmetric\n" + graph.nodes() + " " + graph.nodes()
                        + " " + graph.edges() + "\n");
                graph.forEachEdge((low, high) -> out.write((high + 1) + " " + (low + 1) + "\n"));
            }
            case PAJEK -> {
                out.write("*Vertices " + graph.nodes() + "\n");
                nodes(node -> (node + 1) + " \"" + graph.label(node) + "\"\n");
                out.write("*Edges\n");
                graph.forEachEdge((low, high) -> out.write((low + 1) + " " + (high + 1) + "\n"));
            }
            case GML -> {
                out.write("graph [\n");
                nodes(node -> "  node [ id " + node + " label \"" + escaped(node, 127) + "\" ]\n");
                graph.forEachEdge((low, high) -> out.write("  edge [ source " + low + " target " + high + " ]\n"));
                out.write("]\n");
            }
            case GRAPHML ->
                xml(
                        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n<graph edgedefault=\"undirected\">\n",
                        "",
                        "</graph>\n</graphml>\n");
            case GEXF ->
                xml(
                        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n<graph defaultedgetype=\"undirected\">\n<nodes>\n",
                        "</nodes>\n<edges>\n",
                        "</edges>\n</graph>\n</gexf>\n");
            default -> table(ending);
        }
    }

    private void table(String ending) throws IOException {
        if (ending.equals("csv") || ending.equals("tsv")) {
            String separator = ending.equals("csv") ? "," : "\t";
            out.write("source" + separator + "target\n");
            graph.forEachEdge((low, high) -> out.write(cell(low) + separator + cell(high) + "\n"));
            nodes(node -> graph.degree(node) > 0 ? "" : cell(node) + separator + "\n");
        } else {
            out.write(EdgeList.OWN_MARK + "\n");
            nodes(node -> graph.degree(node) > 0 ? "" : EdgeList.ISOLATED + graph.label(node) + "\n");
            graph.forEachEdge((low, high) -> out.write(cell(low) + " " + cell(high) + "\n"));
        }
    }

    private String cell(int node) {
        return Csv.cell(graph.label(node));
    }

    private void xml(String head, String middle, String foot) throws IOException {
        boolean gexf = !middle.isEmpty();
        out.write(XML + head);
        nodes(node -> "<node id=\"" + xmlId(node) + (gexf ? "\" label=\"" + xmlId(node) : "") + "\"/>\n");
        out.write(middle);
        long[] edge = {0};
        graph.forEachEdge((low, high) -> out.write("<edge " + (gexf ? "id=\"" + edge[0]++ + "\" " : "") + "source=\""
                + xmlId(low) + "\" target=\"" + xmlId(high) + "\"/>\n"));
        out.write(foot);
    }

    private String xmlId(int node) {
        return escaped(node, Integer.MAX_VALUE);
    }

    /** The label with markup, control characters and all from the code {@code limit} up as numbered references. */
    private String escaped(int node, int limit) {
        StringBuilder text = new StringBuilder();
        graph.label(node)
                .codePoints()
                .forEach(c -> text.append(
                        c < ' ' || c >= limit || "\"&<>".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c)));
        return text.toString();
    }

    private void nodes(IntFunction<String> line) throws IOException {
        for (int node = 0; node < graph.nodes(); node++) {
            out.write(line.apply(node));
        }
    }
}
