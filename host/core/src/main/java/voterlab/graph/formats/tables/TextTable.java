package voterlab.graph.formats.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import voterlab.graph.formats.Format;
import voterlab.graph.formats.GraphSink;
import voterlab.graph.formats.VoterlabMarkers;
import voterlab.graph.formats.ReadOptions;
import voterlab.input.Heading;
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
            if (!rows.advance()) {
                throw file.error(0, "the file has no edges.");
            }
            sample.add(rows.row());
            sample.addAll(rows.sample());
        }
        if (file.isGrid() && options.header() == null) {
            Format format = options.format() == Format.ARROW
                            || file.metadata(VoterlabMarkers.DIRECTED_KEY).isPresent()
                    ? Format.EDGES
                    : options.format();
            return new TextTable(
                    file,
                    new ReadOptions(format, true, options.columns(), null, null, options.edges()),
                    separator,
                    sample,
                    comments);
        }
        if (options.layout().isEmpty() && !comments.isEmpty() && VoterlabMarkers.start(comments.getFirst())) {
            return of(file, new ReadOptions(Format.EDGES, false, null, Separator.SPACE, null, options.edges()));
        }
        return new TextTable(file, options, separator, sample, comments);
    }

    /** The last comment above the rows, if it has a word for each column, as in "# time src dst". */
    Optional<Row> commentedNames() {
        return comments.stream()
                .skip(Math.max(0, comments.size() - 1))
                .findFirst()
                .map(comment -> comment.substring(1).strip())
                .map(text -> new Row(
                        0,
                        Rows.fieldsOf(
                                separator == Separator.SPACE
                                        ? text.replaceAll("[,;]", " ").strip()
                                        : text,
                                separator)))
                .filter(names -> names.size() >= sample.getFirst().size()
                        && sample.stream().anyMatch(row -> row.size() == names.size()));
    }

    /** The name of each column, if they have any, where so many rows stand above the data. */
    public Row names(int top) {
        if (top == 0) {
            return commentedNames().orElse(new Row(0, List.of()));
        }
        Row header = sample.get(top - 1);
        int unnamed = new Heading(top, 0, 1).pastRowNames(sample).first();
        return new Row(
                header.line(),
                Stream.concat(Collections.nCopies(unnamed, "").stream(), header.fields().stream())
                        .toList());
    }

    public Rows rows() throws IOException {
        return new Rows(file, separator);
    }

    public void read(Format format, GraphSink sink) throws IOException {
        boolean open = options.format() == null
                && options.columns() == null
                && !(file.isGrid() && AdjacencyMatrix.width(sample) == 2);
        switch (open ? TableKind.of(this, format) : format) {
            case MATRIX -> {
                if (NamedMatrix.isReordered(sample)) {
                    NamedMatrix.read(this, sink);
                } else {
                    AdjacencyMatrix.read(this, sink);
                }
            }
            case TWOMODE -> NamedMatrix.read(this, sink);
            case ADJLIST -> AdjacencyLists.read(this, sink);
            default -> new EdgeList(this, sink).read();
        }
    }
}
