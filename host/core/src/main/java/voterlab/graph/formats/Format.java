package voterlab.graph.formats;

import static voterlab.input.InputException.unless;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import voterlab.input.InputException;

/** The formats of graph files, with the endings of their names where those matter, and the options that apply to each. */
public enum Format {
    EDGES("txt edges edgelist el csv tsv", "header columns separator layers time period"),
    HYPEREDGES("", "header separator"),
    MATRIX("", "separator"),
    TWOMODE("", "separator"),
    ADJLIST("adjlist", "header separator"),
    MTX("mtx", ""),
    GRAPHML("graphml", "labels"),
    GEXF("gexf", "labels"),
    GML("gml", "labels"),
    PAJEK("net paj", "labels"),
    METIS("", ""),
    DIMACS("", ""),
    DL("", ""),
    TGF("", "labels"),
    JSON("", "labels"),
    ARROW("arrow feather", "columns layers time period");

    private final String endings;
    private final String options;

    Format(String endings, String options) {
        this.endings = endings;
        this.options = options;
    }

    static Format parse(String word) {
        return Arrays.stream(values())
                .filter(format -> format.toString().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> new InputException("`format` must be one of "
                        + Arrays.stream(values()).map(Format::toString).collect(Collectors.joining(", ")) + ", not '"
                        + word + "'."));
    }

    /** The ending of a file's name in lower case, before any .gz. */
    public static String ending(Path path) {
        String name =
                String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.substring(name.lastIndexOf('.') + 1);
    }

    public static Optional<Format> byName(Path path) {
        String ending = ending(path);
        return Arrays.stream(values())
                .filter(format -> !ending.isEmpty()
                        && List.of(format.endings.split(" ", -1)).contains(ending))
                .findAny();
    }

    /** Whether it is one of rows and columns. */
    public boolean isTable() {
        return this == ARROW || options.contains("separator");
    }

    public void requireApplicable(ReadOptions given, Path path) {
        String refusal = "` does not apply to " + path + ", whose format is " + this + ".";
        given.layout()
                .forEachEntry(
                        (name, _) -> unless(name.equals("format") || options.contains(name), "`" + name + refusal));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
