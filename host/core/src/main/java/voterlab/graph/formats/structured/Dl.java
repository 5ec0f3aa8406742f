package voterlab.graph.formats.structured;

import static voterlab.input.InputException.unless;
import static voterlab.input.Numbers.count;
import static voterlab.input.TextFile.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Lines;
import voterlab.input.TextFile;

/** Reads UCINET's DL: full and half matrices, edge lists and node lists, in one mode or two. Several matrices are merged. */
public final class Dl {
    private static final Pattern DATA = Pattern.compile("(?i)(?:^|[\\s,])data\\s*:|^data$");

    private final TextFile file;
    private final GraphCollector sink;
    private final DlHeader header;
    private final int dataLine;
    private final EdgeValues values;

    /** The matrix that `weights` names, or -1 for all. */
    private final int chosen;

    private final Side rows;
    private final Side columns;

    /** Where the next cell goes, and how many labels come before it. */
    private int matrix;

    /** Of a file of lists, how many have been begun. */
    private int lists;

    private int row = -1;
    private int column;
    private int labelsDue;
    private boolean rowLabelDue;

    /** The rows or the columns. In one mode they are the same. Labels are alike in any case. */
    private static final class Side {
        final int first;
        final int size;
        final List<String> labels = new ArrayList<>();
        final Map<String, Integer> places = new HashMap<>();

        Side(int first, int size, List<String> given) {
            this.first = first;
            this.size = size;
            boolean fits = given.isEmpty() || given.size() == size;
            unless(fits, "it lists " + count(given.size(), "label") + " for " + count(size, "node") + ".");
            labels.addAll(given);
            IntStream.range(0, given.size())
                    .forEach(place -> places.putIfAbsent(given.get(place).toLowerCase(Locale.ROOT), place));
        }

        int place(String word, boolean embedded) {
            if (!embedded) {
                return MatrixMarket.index(word, size);
            }
            return places.computeIfAbsent(word.toLowerCase(Locale.ROOT), _ -> {
                unless(
                        labels.size() < size,
                        quote(word) + " is one label more than the " + size + " that the header counts.");
                labels.add(word);
                return labels.size() - 1;
            });
        }

        Stream<String> names(String prefix) {
            return IntStream.range(0, size)
                    .mapToObj(place -> place < labels.size() ? labels.get(place) : prefix + (place + 1));
        }
    }

    public Dl(TextFile file, GraphCollector sink) throws IOException {
        this.file = file;
        this.sink = sink;
        List<DlHeader.Word> words = new ArrayList<>();
        dataLine = readHeader(words);
        header = file.parsed(0, () -> new DlHeader(words));
        // NR and NC can also describe one mode, which the labels then show.
        header.isTwoMode &= header.rowLabels.isEmpty() || !header.rowLabels.equals(header.columnLabels);
        List<String> labels = header.rowLabels.isEmpty() && !header.isTwoMode ? header.columnLabels : header.rowLabels;
        rows = file.parsed(0, () -> new Side(0, header.rows, labels));
        columns = header.isTwoMode
                ? file.parsed(0, () -> new Side(header.rows, header.columns, header.columnLabels))
                : rows;
        chosen = IntStream.range(0, header.matrixLabels.size())
                .filter(place -> sink.options().names(header.matrixLabels.get(place)))
                .findFirst()
                .orElse(-1);
        EdgeValues.settleRelations(file, sink, header.matrices, header.matrixLabels, "matrices");
        values = chosen >= 0 ? new EdgeValues(file, sink, true) : new EdgeValues(file, sink);
    }

    /** Collects the words before "data:", and returns the line of that phrase. */
    private int readHeader(List<DlHeader.Word> words) throws IOException {
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                String[] parts = DATA.split(text, 2);
                words.addAll(DlHeader.words(parts[0].replaceAll("(?i)\\b(labels?)\\s*:", "$1: ")));
                if (parts.length > 1) {
                    return lines.number();
                }
            }
        }
        throw file.error("a DL file needs the phrase data: before its data.");
    }

    public void read() throws IOException {
        long nodes = (long) columns.first + columns.size;
        sink.numberFromOne(nodes, 0);
        boolean isList = header.format.contains("list");
        labelsDue = header.columnsEmbedded ? columns.size : 0;
        nextRow();
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                int line = lines.number();
                String data = line > dataLine ? text : line == dataLine ? DATA.split(text, 2)[1] : "";
                List<String> words =
                        DlHeader.words(data).stream().map(DlHeader.Word::text).toList();
                if (isList && !words.isEmpty()) {
                    list(words, line);
                } else {
                    words.forEach(word -> cell(word, line));
                }
            }
        }
        boolean isWhole = isList || matrix >= header.matrices;
        file.require(isWhole, "its data end in row " + (row + 1) + " of " + rows.size + ". Is it whole?");
        if (isList && lists != header.matrices && (lists > header.matrices || matrix < header.matrices - 1)) {
            throw file.error("its header counts " + header.matrices + " matrices, and its data have " + lists + ".");
        }
        if (!isMutual()) {
            sink.declareDirections();
            sink.noteMatrix();
        }
        name();
    }

    private boolean isMutual() {
        return header.isTwoMode || header.format.endsWith("half");
    }

    private void add(int from, int to, double value, int line) {
        if (chosen < 0 || chosen == matrix) {
            values.add(from, columns.first + to, value, isMutual(), line);
        }
    }

    private double value(String word, int line) {
        return file.parsed(line, () -> file.real(word, "each value", line));
    }

    /** A line of an edge list or a node list. A ! ends a matrix. */
    private void list(List<String> words, int line) {
        if (words.equals(List.of("!"))) {
            matrix++;
            return;
        }
        lists = matrix + 1;
        int from = file.parsed(line, () -> rows.place(words.getFirst(), header.rowsEmbedded));
        boolean isEdge = header.format.startsWith("edge");
        boolean fits = !isEdge || words.size() <= 3;
        file.require(fits, line, "an edge has two ends and at most one value. Put labels that have spaces in quotes.");
        for (String word : words.subList(1, isEdge ? Math.min(2, words.size()) : words.size())) {
            int to = file.parsed(line, () -> columns.place(word, header.columnsEmbedded));
            add(from, to, isEdge && words.size() > 2 ? value(words.get(2), line) : 1, line);
        }
    }

    /** The next word of a matrix, whose rows may be broken anywhere. */
    private void cell(String word, int line) {
        file.require(matrix != header.matrices, line, "there are more data than the header calls for.");
        if (labelsDue > 0) {
            requirePlace(columns, word, columns.size - labelsDue--, line);
            return;
        }
        if (rowLabelDue) {
            requirePlace(rows, word, row, line);
            rowLabelDue = false;
        } else {
            add(row, column++, value(word, line), line);
        }
        skipAbsent();
    }

    private void requirePlace(Side side, String label, int place, int line) {
        if (file.parsed(line, () -> side.place(label, true)) != place) {
            throw file.error(line, "the label " + quote(label) + " is repeated or out of order.");
        }
    }

    private void nextRow() {
        if (++row == rows.size) {
            row = 0;
            matrix++;
            labelsDue = header.columnsEmbedded ? columns.size : 0;
        }
        column = header.format.equals("upperhalf") ? row : 0;
        rowLabelDue = header.rowsEmbedded;
        if (!rowLabelDue && matrix < header.matrices && rows.size > 1) {
            skipAbsent();
        }
    }

    private void skipAbsent() {
        column += !header.hasDiagonal && column == row ? 1 : 0;
        if (column >= (header.format.equals("lowerhalf") ? row + 1 : columns.size)) {
            nextRow();
        }
    }

    private void name() {
        List<String> names = header.isTwoMode
                ? Stream.concat(rows.names("L"), columns.names("R")).toList()
                : rows.names("").toList();
        if (Set.copyOf(names).size() == names.size()) {
            sink.rename(names);
        } else if (header.isTwoMode && rows.labels.equals(columns.labels)) {
            throw file.error(
                    "its rows and columns have the same labels, so they are one mode. Give N in place of NR and NC.");
        } else {
            sink.note("called the nodes by their numbers, because some labels are repeated");
        }
        if (header.isTwoMode) {
            sink.note("read it as a two-mode network, which links " + count(rows.size, "row") + " to "
                    + count(columns.size, "column"));
        }
    }
}
