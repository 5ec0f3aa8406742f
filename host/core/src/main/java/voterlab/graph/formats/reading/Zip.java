package voterlab.graph.formats.reading;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;
import static voterlab.input.TextFile.quote;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.structured.DeclaredNodes;
import voterlab.graph.formats.tables.TextTable;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Bytes;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Rows;
import voterlab.input.ScratchFolders;
import voterlab.input.TextFile;

/** Reads a zip archive that holds one network, or the tables edges.csv and nodes.csv, as Netzschleuder publishes them. */
final class Zip {
    private static final Pattern ASIDE = Pattern.compile(
            "(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|(read_?me|licen[cs]e|citation|copying)[^/]*|[^/]*\\.(md|html?|pdf|docx?|png|jpe?g|bib))");

    private final Path path;
    private final ZipFile zip;
    private final Path folder;

    private Zip(Path path, ZipFile zip) throws IOException {
        this.path = path;
        this.zip = zip;
        folder = Files.createDirectories(ScratchFolders.next());
    }

    static void read(Path path, ReadOptions options, GraphCollector sink) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            new Zip(path, zip).read(options, sink);
        } catch (ZipException | IllegalArgumentException e) {
            throw e instanceof InputException own
                    ? own
                    : new InputException(path + " is not a whole zip archive, or needs a password.", e);
        }
    }

    private void read(ReadOptions options, GraphCollector sink) throws IOException {
        boolean isDocument = zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null;
        unless(!isDocument, path + " is a spreadsheet or a document. Save the sheet as CSV.");
        List<? extends ZipEntry> all = zip.stream()
                .filter(entry ->
                        !entry.isDirectory() && !ASIDE.matcher(entry.getName()).matches())
                .toList();
        unless(all.isEmpty() || named(all, ".*\\.npy").size() < all.size(), path + " is " + UnsupportedFormats.NPZ);
        List<? extends ZipEntry> edges = named(all, "edges\\.csv");
        List<? extends ZipEntry> nodes = named(all, "nodes\\.csv");
        // Beside a file in a format of its own, a text is its description.
        List<? extends ZipEntry> marked = named(all, ".*\\.(gml|graphml|gexf|net|paj|mtx|edges|edgelist|graph|dl)");
        boolean isDescribed = marked.size() == 1 && named(all, ".*\\.txt").size() == all.size() - 1;
        List<? extends ZipEntry> found = !edges.isEmpty() ? edges : isDescribed ? marked : all;
        if (found.size() != 1) {
            String names = String.join(
                    ", ", found.stream().limit(10).map(ZipEntry::getName).toList());
            throw new InputException(path + " holds " + count(found.size(), "file")
                    + " that may be a network, and not just one"
                    + (found.isEmpty() ? "." : ": " + quote(names) + ". Unpack it, and name the one that you want."));
        }
        sink.note("read " + quote(found.getFirst().getName()) + " in the archive");
        try {
            Path network = unpack(found.getFirst());
            if (edges.size() == 1 && nodes.size() == 1) {
                readTables(TextFile.of(unpack(nodes.getFirst())), network, options, sink);
            } else {
                GraphReader.read(network, options, sink);
            }
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace(folder + "/", path + ": "), e);
        } finally {
            FileUtils.deleteQuietly(folder.toFile());
        }
    }

    private static List<? extends ZipEntry> named(List<? extends ZipEntry> entries, String pattern) {
        return entries.stream()
                .filter(entry -> entry.getName().matches("(?i)(.*/)?" + pattern))
                .toList();
    }

    /** Only the plain end of its name is used, so nothing can be written elsewhere. */
    private Path unpack(ZipEntry entry) throws IOException {
        String name = entry.getName().replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\w.-]|^\\.", "_");
        Path file = folder.resolve(name.substring(Math.max(0, name.length() - 100)));
        // ZipFile does not look at the checksum itself.
        CRC32 checksum = new CRC32();
        try (InputStream in = new BufferedInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum))) {
            in.mark(4);
            String head = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            in.reset();
            unless(!head.matches("(?s)PK\3\4|\u001f\u008b.*"), path + " holds another packed file. Unpack it first.");
            Files.copy(Bytes.limited(in, path), file);
        }
        unless(
                checksum.getValue() == entry.getCrc(),
                path + " is damaged: " + quote(entry.getName()) + " does not match its checksum. Fetch it again.");
        return file;
    }

    /** The table of nodes has their ids in its first column, and may have their names. */
    private void readTables(TextFile nodes, Path edges, ReadOptions options, GraphCollector sink) throws IOException {
        TextTable table = TextTable.of(nodes, ReadOptions.NONE);
        String first = table.sample().getFirst().get(0);
        int top = table.comments().isEmpty() && !Heading.isNumber(first) ? 1 : 0;
        Rows.Row names = table.names(top);
        DeclaredNodes declared = new DeclaredNodes(nodes, options, sink);
        try (Rows rows = table.rows().skip(top)) {
            while (rows.advance()) {
                int node = declared.declare(rows.field(0), rows.line());
                for (int column = 1; column < names.size(); column++) {
                    declared.attribute(node, names.get(column), rows.field(column));
                }
            }
        }
        int known = sink.nodes();
        GraphReader.read(edges, options.withoutLabels(), sink);
        int added = sink.nodes() - known;
        nodes.require(added <= 0, "its first column lacks " + count(added, "node") + " that the edges name.");
        declared.finish(false);
    }
}
