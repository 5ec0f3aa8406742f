package voterlab.graph.formats.tables;

import static voterlab.input.Heading.isNumber;
import static voterlab.input.TextFile.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Heading;
import voterlab.input.Rows.Row;

/** Finds where an edge list's edges start and which columns hold their ends, or says what is in doubt. */
final class EdgeHeading {
    static final String HEADER_REMEDY = " Set `header` to true if it is a header, or to false.";

    /** So many rows make a pattern. */
    private static final int ENOUGH = 3;

    private final TextTable table;
    private final List<Row> sample;
    private final @Nullable Boolean header;

    EdgeHeading(TextTable table) {
        this.table = table;
        sample = table.sample();
        header = table.options().header();
    }

    Heading find() throws IOException {
        List<String> columns = table.options().columns();
        if (columns != null) {
            return chosen(columns);
        }
        Optional<Heading> named = Boolean.FALSE.equals(header)
                ? Optional.empty()
                : Heading.named(
                        table.file().isGrid() ? sample.subList(0, 1) : sample, EndNames.SOURCES, EndNames.TARGETS);
        if (named.isEmpty() || !hasOnlyTitlesAbove(named.get())) {
            return guessed();
        }
        // The leftmost end comes first, as nodes are numbered in the order that they appear.
        Heading ends = named.get();
        int left = Math.min(ends.first(), ends.second());
        int right = Math.max(ends.first(), ends.second());
        // Neither name may stand twice.
        Row names = table.names(ends.rows());
        IntStream.of(left, right)
                .forEach(end -> table.file().parsed(0, () -> Heading.placeOf(names.get(end), names.fields())));
        return new Heading(ends.rows(), left, right);
    }

    /** In a network of words, "from to" can be an edge among others. */
    private boolean hasOnlyTitlesAbove(Heading found) {
        Set<String> labels = labels(below(found.rows()), found.first(), found.second());
        return sample.subList(0, found.rows() - 1).stream()
                .noneMatch(row -> labels.contains(row.get(found.first())) && labels.contains(row.get(found.second())));
    }

    private Heading chosen(List<String> columns) {
        for (int row = 0; row < Math.min(Heading.MAX_ROWS, sample.size()); row++) {
            int first = EndNames.column(sample.get(row), columns.get(0));
            int second = EndNames.column(sample.get(row), columns.get(1));
            if (first >= 0 && second >= 0) {
                boolean numbered =
                        columns.stream().allMatch(column -> column.strip().matches("\\d+"));
                return numbered
                        ? new Heading(top(first, second), first, second)
                        : new Heading(row + 1, first, second).pastRowNames(sample);
            }
        }
        Row names = table.names(0);
        if (columns.stream().allMatch(column -> EndNames.column(names, column) >= 0)) {
            return new Heading(0, EndNames.column(names, columns.get(0)), EndNames.column(names, columns.get(1)));
        }
        throw table.error("no header has the `columns` " + quote(String.join(",", columns))
                + ". The first row is "
                + quote(String.join(",", sample.getFirst().fields())) + ".");
    }

    private Heading guessed() throws IOException {
        int top = top(0, 1);
        // Of several rows above the edges, one of units may stand below the one of names.
        Row names = sample.subList(0, top).reversed().stream()
                .filter(row -> row.size() > 2
                        && row.fields().stream().anyMatch(name -> name.length() > 1 && EndNames.isValue(name))
                        && row.size() == sample.get(top - 1).size())
                .findFirst()
                .orElse(table.names(top));
        Optional<Heading> commented = Heading.named(List.of(names), EndNames.SOURCES, EndNames.TARGETS)
                .filter(_ -> top == 0 && names.size() > 2);
        if (commented.isPresent()) {
            return new Heading(0, commented.get().first(), commented.get().second());
        }
        if ((table.options().format() != null && top == 0) || top == sample.size()) {
            return new Heading(top, 0, 1);
        }
        if (table.options().format() == null && EndNames.pair(names).isEmpty()) {
            TableKind.requireNoSpacesInLabels(table, below(top));
        }
        return new EndColumns(table, top, names).choose(top);
    }

    /** The number of rows above the edges. */
    private int top(int first, int second) {
        if (Boolean.FALSE.equals(header)) {
            return 0;
        }
        if (table.file().isGrid()) {
            return 1;
        }
        int top = 0;
        while (top < Math.min(Heading.MAX_ROWS, sample.size() - 1) && isTitle(top, first, second)) {
            top++;
        }
        return top + (header != null || isHeader(top, first, second) ? 1 : 0);
    }

    private boolean isTitle(int index, int first, int second) {
        Row row = sample.get(index);
        List<Row> rest = below(index + 1);
        if (row.size() <= Math.max(first, second)) {
            return !labels(rest, first, second).contains(row.get(0)) || isNumber(row.get(0));
        }
        Row next = rest.getFirst();
        if (row.size() == next.size()
                && EndNames.pair(row).stream()
                        .anyMatch(end -> isNumber(next.get(end)) && isNumber(next.get(end + 1)))) {
            return false;
        }
        // Above a table of numbers, any words are a title, but for the last row of them.
        boolean words = !isNumber(row.get(first)) && !row.get(0).isEmpty();
        List<Row> data = rest.stream()
                .dropWhile(other -> !isNumber(other.get(first)) || other.get(0).isEmpty())
                .toList();
        if (words
                && data.size() < rest.size()
                && data.size() >= ENOUGH
                && allNumbers(data, first)
                && allNumbers(data, second)) {
            return !recurs(row, data, first, second);
        }
        return words
                && rest.size() >= ENOUGH
                && row.size() != rest.getFirst().size()
                && row.size() + 1 != rest.getFirst().size()
                && rest.stream().map(Row::size).distinct().count() == 1
                && !row.fields().stream().skip(2).anyMatch(field -> isNumber(field) && row.size() == 3)
                && !recurs(row, rest, first, second);
    }

    private boolean isHeader(int index, int first, int second) {
        Row row = sample.get(index);
        List<Row> rest = below(index + 1);
        if (rest.isEmpty()) {
            return namesAValue(row, rest);
        }
        if (row.get(0).isEmpty() && row.size() > 2) {
            return true;
        }
        // pandas numbers the columns that have no names.
        if (row.get(first).equals("0")
                && row.get(second).equals("1")
                && labels(rest, first, second).stream().noneMatch(Heading::isNumber)) {
            return true;
        }
        if (recurs(row, rest, first, second) || (isNumber(row.get(first)) && isNumber(row.get(second)))) {
            return false;
        }
        boolean wordOverNumbers = IntStream.range(0, row.size())
                .anyMatch(
                        column -> !row.get(column).isEmpty() && !isNumber(row.get(column)) && allNumbers(rest, column));
        if (wordOverNumbers && !isNumber(row.get(first)) && !isNumber(row.get(second))) {
            return true;
        }
        if (namesAValue(row, rest)) {
            return true;
        }
        Set<String> shapes =
                labels(rest, first, second).stream().map(EdgeHeading::shape).collect(Collectors.toSet());
        Set<String> stems =
                labels(rest, first, second).stream().map(EdgeHeading::stem).collect(Collectors.toSet());
        if (EndNames.pair(row).isPresent()
                && !stems.contains(stem(row.get(first)))
                && (row.get(first).length() > 1 || !shapes.contains(shape(row.get(first))))) {
            return true;
        }
        boolean unlike = !shapes.contains(shape(row.get(first)))
                && (wordOverNumbers || !shapes.contains(shape(row.get(second))));
        if (unlike && rest.size() >= ENOUGH) {
            throw table.error(
                    row.line(),
                    quote(String.join(" ", row.fields())) + " is unlike the edges below it." + HEADER_REMEDY);
        }
        return false;
    }

    /** Whether a row of words has a name such as "time" over a column that does not hold that word. */
    private static boolean namesAValue(Row row, List<Row> rest) {
        return row.size() > 2
                && row.fields().stream().noneMatch(Heading::isNumber)
                && IntStream.range(0, row.size())
                        .anyMatch(column -> row.get(column).length() > 1
                                && EndNames.isValue(row.get(column))
                                && !labels(rest, column).contains(row.get(column)));
    }

    private static boolean recurs(Row row, List<Row> rest, int first, int second) {
        Set<String> labels = labels(rest, first, second);
        return Stream.of(row.get(first), row.get(second)).anyMatch(label -> !isNumber(label) && labels.contains(label));
    }

    /** A label with each run of capitals, small letters or digits cut to one, as in Aa9, or "." for one character. */
    private static String shape(String label) {
        return label.length() == 1 && !isNumber(label)
                ? "."
                : label.replaceAll("\\p{Lu}+", "A")
                        .replaceAll("[\\p{L}&&[^A]]+", "a")
                        .replaceAll("\\d+", "9");
    }

    private static String stem(String label) {
        return label.isEmpty()
                ? ""
                : Heading.plain(label.substring(0, label.length() - 1)).replaceAll("\\d", "");
    }

    private List<Row> below(int rows) {
        return sample.subList(rows, sample.size());
    }

    private static boolean allNumbers(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> isNumber(row.get(column)));
    }

    private static Set<String> labels(List<Row> rows, int... columns) {
        return rows.stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(row::get))
                .collect(Collectors.toSet());
    }
}
