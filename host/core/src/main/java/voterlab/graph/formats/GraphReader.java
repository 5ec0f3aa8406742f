package voterlab.graph.formats;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import voterlab.input.ArrowFile;
import voterlab.input.Bytes;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/** Tells a graph file's format, by its content first and then by its name, and reads it. */
public final class GraphReader {
    private static final int START = 1 << 16;
    private static final String COMMENTS = "(?:\\s++|[#%][^\\r\\n]*+)*+";

    private static final Map<Format, Pattern> STARTS = Map.of(
            Format.MTX,
            start("\\s*%+\\s*matrixmarket\\s"),
            Format.PAJEK,
            start(COMMENTS + "\\*\\s*(vertices|network)\\s"),
            Format.GML,
            start(COMMENTS + "(?:\\w++\\s++(?:\"[^\"]*+\"|[\\d.]++)" + COMMENTS + "){0,9}graph\\s*\\["),
            Format.DIMACS,
            start("(?:\\s++|[c#%][^\\r\\n]*+)*+p[ \\t]+[a-z]+[ \\t]+\\d+[ \\t]+\\d+\\s"),
            Format.DL,
            start("\\s*dl[\\s,]+(n[rcm]?[\\s=,]+\\d|format\\b|labels\\b)"),
            Format.JSON,
            start("\\s*\\{\\s*\""),
            Format.GRAPHML,
            start("\\s*<.*?(?<=<|:)graphml[\\s>]"),
            Format.GEXF,
            start("\\s*<.*?(?<=<|:)gexf[\\s>]"));

    /** What other files start with, byte for byte, and what to do about them. */
    private static final Map<String, String> BINARIES = Map.of(
            "\u00d0\u00cf\u0011\u00e0.*", "a spreadsheet. Save the sheet as CSV",
            "BZh\\d1AY.*|\u00fd7zXZ.*|\\(\u00b5/\u00fd.*|7z\u00bc\u00af.*|.{257}ustar.*",
                    "an archive, or packed other than by gzip or zip. Unpack it",
            "PAR1\u0015.*", "a Parquet file. Save the table as Arrow (Feather) or CSV");

    private static final Map<Pattern, String> OTHERS = Map.of(
            start("\\s*(\\{\\s*[\"']|\\{\\s*$|\\[\\s*[\\[{(])"),
            "a list in JSON or Python, and not node-link JSON",
            start("\\s*<(\\?xml|!doctype|html)"),
            "a web page, or XML that is neither GraphML nor GEXF",
            start("\\s*(strict\\s+)?(di)?graph(\\s+\\S+)?\\s*\\{"),
            "Graphviz DOT",
            start(
                    ".*?(?<![^\\r\\n])#\\s*(actors|layers|(actor|edge|vertex) attributes)\\s*[\\r\\n]|\\s*#type\\s*[\\r\\n]+\\s*multi"),
            "a multilayer network in multinet's sections",
            start(COMMENTS + "\\*\\s*(node data|tie data|node properties|nodes)\\b"),
            "in the sections of NetDraw's VNA or of NWB",
            start("\\s*\\(tlp|" + COMMENTS + "leda\\.graph|\\s*(33d32945|section\\s+(graph|comment))"),
            "in the sections of Tulip, LEDA or SteinLib",
            start("(?:# \\S++\\R++(?:[^#\\s]++(?: [\\d.e-]++)?\\R++)++){3}"),
            "LGL, which has a section for each node",
            start("\\s*nodedef>"),
            "GDF",
            start("version https://git-lfs"),
            "a Git LFS pointer, in place of the data");

    private GraphReader() {}

    private static Pattern start(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    public static void read(Path path, ReadOptions options, GraphSink sink) {
        Bytes.reading(path, () -> {
            String head = Bytes.head(path);
            if (options.format() == Format.ARROW || (options.format() == null && ArrowFile.isArrow(head))) {
                Format.ARROW.requireApplicable(options, path);
                ArrowEdges.read(path, options, sink);
                return sink;
            }
            if (head.startsWith("PK\3\4")) {
                Zip.read(path, options, sink);
                return sink;
            }
            BINARIES.forEach((magic, remedy) -> {
                if (head.matches("(?s)" + magic)) {
                    throw new InputException(path + " is " + remedy + ".");
                }
            });
            readText(TextFile.of(path), options, sink);
            return sink;
        });
    }

    private static void readText(TextFile file, ReadOptions options, GraphSink sink) throws IOException {
        Format format = options.format() != null ? options.format() : recognise(file, options);
        format.requireApplicable(options, file.path());
        if (file.charset().equals(TextFile.WINDOWS)) {
            sink.note("read what is not UTF-8 as Windows-1252");
        }
        switch (format) {
            case MTX -> new MatrixMarket(file, sink).read();
            case PAJEK -> new Pajek(file, new DeclaredNodes(file, options, sink), sink).read();
            case GML -> new Gml(file, new DeclaredNodes(file, options, sink), sink).read();
            case GRAPHML, GEXF -> new XmlGraph(file, new DeclaredNodes(file, options, sink), sink).read(format);
            case METIS -> new Metis(file).read(sink);
            case DIMACS -> new Dimacs(file, sink).read();
            case DL -> new Dl(file, sink).read();
            case TGF -> Tgf.read(file, new DeclaredNodes(file, options, sink), sink);
            case JSON -> new NodeLink(file, new DeclaredNodes(file, options, sink), sink).read();
            default -> TextTable.of(file, options).read(format, sink);
        }
    }

    private static Format recognise(TextFile file, ReadOptions options) throws IOException {
        char[] chars = new char[START];
        String start;
        try (Reader reader = file.open()) {
            start = new String(chars, 0, Math.max(0, reader.read(chars)));
        }
        for (Format format : Format.values()) {
            if (STARTS.containsKey(format) && STARTS.get(format).matcher(start).lookingAt()) {
                return format;
            }
        }
        OTHERS.forEach((pattern, name) -> {
            if (pattern.matcher(start).lookingAt()) {
                throw file.error(0, "this is " + name + ". Save the graph as an edge list or GraphML.");
            }
        });
        // These formats have no mark, or can lose it. Options for a table say that it is one.
        Format named = Format.byName(file.path()).orElse(Format.EDGES);
        if (named == Format.ADJLIST
                || (named == Format.MTX && MatrixMarket.hasSizeLine(file))
                || (named == Format.GML
                        && Pattern.compile("(?i)\\bgraph\\s*\\[").matcher(start).find())) {
            return named;
        }
        boolean isTable = options.columns() != null
                || options.header() != null
                || options.separator() != null
                || start.startsWith(EdgeList.OWN_MARK)
                || start.startsWith(EdgeList.OWN_DIRECTED_MARK);
        return isTable
                ? Format.EDGES
                : new Metis(file).isLikely() ? Format.METIS : Tgf.isLikely(file) ? Format.TGF : Format.EDGES;
    }
}
