package voterlab.graph.formats.reading;

import static java.util.Map.entry;
import static voterlab.graph.formats.reading.UnsupportedFormats.COMMENTS;
import static voterlab.graph.formats.reading.UnsupportedFormats.start;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import voterlab.graph.formats.Format;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.VoterlabMarkers;
import voterlab.graph.formats.structured.DeclaredNodes;
import voterlab.graph.formats.structured.Dimacs;
import voterlab.graph.formats.structured.Dl;
import voterlab.graph.formats.structured.Gml;
import voterlab.graph.formats.structured.MatrixMarket;
import voterlab.graph.formats.structured.Metis;
import voterlab.graph.formats.structured.NodeLink;
import voterlab.graph.formats.structured.Pajek;
import voterlab.graph.formats.structured.Tgf;
import voterlab.graph.formats.structured.XmlGraph;
import voterlab.graph.formats.tables.TextTable;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Bytes;
import voterlab.input.TextFile;

/** Tells a graph file's format, by its content first and then by its name, and reads it. */
public final class GraphReader {
    private static final int START = 1 << 16;

    private static final Map<Format, Pattern> STARTS = Map.ofEntries(
            entry(Format.MTX, start("\\s*%+\\s*matrixmarket\\s")),
            entry(Format.PAJEK, start(COMMENTS + "\\*\\s*(vertices|network)\\s")),
            entry(
                    Format.GML,
                    start(COMMENTS + "(?:\\w++\\s++(?:\"[^\"]*+\"|[\\d.]++)" + COMMENTS + "){0,9}graph\\s*\\[")),
            entry(Format.DIMACS, start("(?:\\s++|[c#%][^\\r\\n]*+)*+p[ \\t]+[a-z]+[ \\t]+\\d+[ \\t]+\\d+\\s")),
            entry(Format.DL, start("\\s*dl[\\s,]+(n[rcm]?[\\s=,]+\\d|format\\b|labels\\b)")),
            entry(Format.JSON, start("\\s*\\{\\s*\"")),
            entry(Format.GRAPHML, start("\\s*<.*?(?<=<|:)graphml[\\s>]")),
            entry(Format.GEXF, start("\\s*<.*?(?<=<|:)gexf[\\s>]")));

    private GraphReader() {}

    public static void read(Path path, ReadOptions options, GraphCollector sink) {
        Bytes.reading(path, () -> {
            String head = Bytes.head(path);

            if (head.startsWith("PK\3\4")) {
                Zip.read(path, options, sink);
            } else {
                UnsupportedFormats.requireNoBinary(path, head);
                read(TextFile.of(path), options, sink);
            }
            return sink;
        });
    }

    /** A file that is not packed, or a program's frame. */
    public static void read(TextFile file, ReadOptions options, GraphCollector sink) throws IOException {
        Format format =
                options.format() != null ? options.format() : file.isGrid() ? Format.ARROW : recognise(file, options);
        if (format == Format.HYPEREDGES && !file.isGrid() && recognise(file, options) == Format.JSON) {
            format = Format.JSON;
        }
        (file.isGrid() ? Format.ARROW : format).requireApplicable(options, file.path());
        file.require(!file.isGrid() || format.isTable(), "this is a table, so `format` cannot be " + format + ".");
        file.require(file.isGrid() || format != Format.ARROW, "this is not a whole Arrow file.");
        if (file.isWindows1252()) {
            sink.note("read it as Windows-1252, since it is not UTF-8");
        }
        DeclaredNodes declared = new DeclaredNodes(file, options, sink);
        switch (format) {
            case MTX -> new MatrixMarket(file, sink).read();
            case PAJEK -> new Pajek(file, declared, sink).read();
            case GML -> new Gml(file, declared, sink).read();
            case GRAPHML, GEXF -> new XmlGraph(file, declared, sink).read(format);
            case METIS -> new Metis(file).read(sink);
            case DIMACS -> new Dimacs(file, sink).read();
            case DL -> new Dl(file, sink).read();
            case TGF -> Tgf.read(file, declared, sink);
            case JSON -> new NodeLink(file, declared).read(sink);
            default -> TextTable.of(file, options).read(format, sink);
        }
        file.requireOneWayOfNumbers();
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
        UnsupportedFormats.requireNoOtherText(file, start);
        // These formats have no mark, or can lose it. Options for a table say that it is one.
        Format named = Format.byName(file.path()).orElse(Format.EDGES);
        boolean opensGraph = named == Format.GML
                && Pattern.compile("(?i)\\bgraph\\s*\\[").matcher(start).find();
        if (named == Format.ADJLIST || (named == Format.MTX && MatrixMarket.hasSizeLine(file)) || opensGraph) {
            return named;
        }
        boolean hasTableOptions = options.columns() != null
                || options.header() != null
                || options.separator() != null
                || options.tag() != null;
        if (hasTableOptions || VoterlabMarkers.start(start)) {
            return Format.EDGES;
        }
        return new Metis(file).isLikely() ? Format.METIS : Tgf.isLikely(file) ? Format.TGF : Format.EDGES;
    }
}
