package voterlab.graph.formats.reading;

import static java.util.Map.entry;
import static voterlab.input.InputException.unless;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import voterlab.graph.formats.Format;
import voterlab.input.TextFile;

/** The kinds of file that voterlab does not read, each with what to do about it. */
final class UnsupportedFormats {
    /** Blank lines and comments at the start of a file. */
    static final String COMMENTS = "(?:\\s++|[#%][^\\r\\n]*+)*+";

    private static final String SAVE = "Save the graph as an edge list or GraphML.";

    /** What other files start with, byte for byte. */
    private static final Map<String, String> BINARIES = Map.ofEntries(
            entry("\u00d0\u00cf\u0011\u00e0.*", "a spreadsheet. Save the sheet as CSV."),
            entry(
                    "BZh\\d1AY.*|\u00fd7zXZ.*|\\(\u00b5/\u00fd.*|7z\u00bc\u00af.*|.{257}ustar.*",
                    "an archive, or packed other than by gzip or zip. Unpack it."),
            entry("PAR1\u0015.*", "a Parquet file. " + convert("pandas.read_parquet(FILE).to_feather('edges.arrow')")),
            entry("\u0093NUMPY.*", "a NumPy array. " + convert("numpy.savetxt('graph.txt', numpy.load(FILE))")),
            entry(
                    "MATLAB \\d\\.\\d MAT-file.*",
                    "a MATLAB file. " + convert("scipy.io.mmwrite('graph.mtx', scipy.io.loadmat(FILE)[VARIABLE])")),
            entry("\u0080[\2-\5].*", "a Python pickle. " + SAVE),
            entry("\u0089HDF.*", "an HDF5 file. " + SAVE));

    static final String NPZ =
            "a NumPy archive. " + convert("scipy.io.mmwrite('graph.mtx', scipy.sparse.load_npz(FILE))");
    private static final String LGL = "LGL, which has a section for each node. "
            + convert("igraph.Graph.Read_Lgl(FILE).write_graphml('graph.graphml')");

    private static final Map<Pattern, String> TEXTS = Map.of(
            start("\\s*(\\{\\s*[\"']|\\{\\s*$|\\[\\s*[\\[{(])"),
            "a list in JSON or Python, and not node-link JSON. " + SAVE,
            start("\\s*<(\\?xml|!doctype|html)"),
            "a web page, or XML that is neither GraphML nor GEXF. " + SAVE,
            start("(?:\\s++|(?:#|//)[^\\r\\n]*+|/\\*.*?\\*/)*+(strict\\s+)?(di)?graph(\\s+(\"[^\"]*\"|\\S+))?\\s*\\{"),
            "Graphviz DOT. " + convert("networkx.write_graphml(networkx.nx_pydot.read_dot(FILE), 'graph.graphml')"),
            start(
                    ".*?(?<![^\\r\\n])#\\s*(actors|layers|(actor|edge|vertex) attributes)\\s*[\\r\\n]|\\s*#type\\s*[\\r\\n]+\\s*multi"),
            "a multilayer network in multinet's sections. " + SAVE,
            start(COMMENTS + "\\*\\s*(node data|tie data|node properties|nodes)\\b"),
            "in the sections of NetDraw's VNA or of NWB. " + SAVE,
            start("\\s*\\(tlp|" + COMMENTS + "leda\\.graph|\\s*(33d32945|section\\s+(graph|comment))"),
            "in the sections of Tulip, LEDA or SteinLib. " + SAVE,
            start(
                    "(?:# \\S++\\R++(?:[^#\\s]++(?: [\\d.e-]++)?\\R++)++){3}|# \\S++\\R++(?:(?:# )?[^#\\s,;|]++(?:\\R++|\\z))++\\z"),
            LGL,
            start("\\s*nodedef>"),
            "GDF. " + SAVE,
            start("version https://git-lfs"),
            "a Git LFS pointer, in place of the data. Fetch that with: git lfs pull");

    private UnsupportedFormats() {}

    private static String convert(String line) {
        return "In Python, this converts it: " + line;
    }

    static Pattern start(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    static void requireNoBinary(Path path, String head) {
        BINARIES.forEach((magic, what) -> unless(!head.matches("(?s)" + magic), path + " is " + what));
    }

    static void requireNoOtherText(TextFile file, String start) {
        TEXTS.forEach((pattern, what) -> {
            boolean isNamed = what.equals(LGL) && Format.ending(file.path()).equals("lgl");
            file.require(!isNamed && !pattern.matcher(start).lookingAt(), "this is " + what);
        });
    }
}
