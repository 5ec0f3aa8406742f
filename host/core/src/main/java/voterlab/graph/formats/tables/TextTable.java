package voterlab.graph.formats.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import voterlab.graph.formats.Format;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.VoterlabMarkers;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/**
 * A file or a frame of rows and fields, whose start has been looked at.
 *
 * @param comments those above the first row, up to a few
 */
public record TextTable(TextFile file, ReadOptions options, char separator, List<Row> sample, List<String> comments) {
    private static final int COMMENTS_KEPT = 100;

    public static TextTable of(TextFile file, ReadOptions options) throws IOException {
        char separator = options.separator() != null ? options.separator() : Separator.of(file);
        List<String> comments = new ArrayList<>();
        List<Row> sample = new ArrayList<>();
        try (Rows rows = new Rows(file, separator)) {
            rows.onComment(comment -> {
                if (sample.isEmpty() && comments.size() < COMMENTS_KEPT) {
                    comments.add(comment);
                }
            });
            file.require(rows.advance(), "the file has no edges.");
            sample.add(rows.row());
            sample.addAll(rows.sample());
        }
        if (file.isGrid() && options.header() == null) {
            boolean isOwn = file.metadata(VoterlabMarkers.DIRECTED_KEY).isPresent();
            Optional<ReadOptions> own =
                    file.metadata(VoterlabMarkers.STRUCTURE_KEY).map(json -> ReadOptions.of(Json.parse(json)));
            Format format = isOwn || options.format() == Format.ARROW
                    ? own.map(ReadOptions::format).orElse(Format.EDGES)
                    : options.format();
            ReadOptions.Tag tag = options.tag() != null
                    ? options.tag()
                    : own.map(ReadOptions::tag).orElse(null);
            ReadOptions headed = new ReadOptions(format, true, options.columns(), null, null, tag, options.edges());
            return new TextTable(file, headed, separator, sample, comments);
        }
        if (options.layout().isEmpty() && !comments.isEmpty() && VoterlabMarkers.start(comments.getFirst())) {
            return of(file, new ReadOptions(Format.EDGES, false, null, Separator.SPACE, null, null, options.edges()));
        }
        return new TextTable(file, options, separator, sample, comments);
    }

    /** The last comment above the rows if it has a word for each column, as in "# time src dst", and otherwise no names. */
    private Row commentedNames() {
        String text = comments.isEmpty() ? "" : comments.getLast().substring(1).strip();
        List<String> names = Rows.fieldsOf(
                separator == Separator.SPACE ? text.replaceAll("[,;]", " ").strip() : text, separator);
        boolean fits = !comments.isEmpty()
                && names.size() >= sample.getFirst().size()
                && sample.stream().anyMatch(row -> row.size() == names.size());
        return new Row(0, fits ? names : List.of());
    }

    /** The name of each column, if they have any, where so many rows stand above the data. */
    public Row names(int top) {
        return top > 0 ? Heading.names(sample, top) : commentedNames();
    }

    public Rows rows() throws IOException {
        return new Rows(file, separator);
    }

    public void read(Format format, GraphCollector sink) throws IOException {
        boolean open = options.format() == null
                && options.columns() == null
                && options.tag() == null
                && !(file.isGrid() && AdjacencyMatrix.width(sample) == 2);
        switch (open
                ? TableKind.of(this, format)
                : options.format() == Format.HYPEREDGES ? Format.HYPEREDGES : format) {
            case HYPEREDGES -> HyperedgeList.read(this, sink);
            case MATRIX -> AdjacencyMatrix.read(this, sink);
            case TWOMODE -> NamedMatrix.read(this, sink);
            case ADJLIST -> AdjacencyLists.read(this, sink);
            default -> new EdgeList(this, sink).read();
        }
    }

    /** Whether the user has left it to voterlab to tell what kind of table it is. */
    boolean isFormatOpen() {
        return options.format() == null;
    }

    /** The sample below so many rows. */
    List<Row> below(int rows) {
        return sample.subList(rows, sample.size());
    }

    /** How many different lengths the rows have. */
    static long lengths(List<Row> rows) {
        return rows.stream().map(Row::size).distinct().count();
    }

    /** All that stands in some columns. */
    static Set<String> labels(List<Row> rows, int... columns) {
        return rows.stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(row::get))
                .collect(Collectors.toSet());
    }

    InputException error(String problem) {
        return file.error(problem);
    }

    void require(boolean condition, String problem) {
        file.require(condition, problem);
    }

    void require(boolean condition, int line, String problem) {
        file.require(condition, line, problem);
    }

    InputException error(int line, String problem) {
        return file.error(line, problem);
    }

    /** Passes on each row from this line on, with its number from 0. */
    void forEachRow(int fromLine, ObjIntConsumer<Rows> action) throws IOException {
        try (Rows rows = rows()) {
            for (int row = 0; rows.advance(); ) {
                if (rows.line() >= fromLine) {
                    action.accept(rows, row++);
                }
            }
        }
    }
}
