package voterlab.graph.formats.tables;

import static voterlab.graph.formats.tables.TextTable.labels;
import static voterlab.graph.formats.tables.TextTable.lengths;
import static voterlab.input.Heading.isNumber;
import static voterlab.input.TextFile.quote;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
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

    /** The column of the layers or times, or -1. */
    private final int tagged;

    EdgeHeading(TextTable table, int tagged) {
        this.tagged = tagged;
        this.table = table;
        sample = table.sample();
        header = table.options().header();
    }

    Heading find() throws IOException {
        List<String> columns = table.options().columns();
        if (columns != null) {
            return chosen(columns);
        }
        List<Row> top = table.file().isGrid() ? sample.subList(0, 1) : sample;
        Optional<Heading> named = Boolean.FALSE.equals(header) ? Optional.empty() : EndNames.heading(top);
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
        Set<String> labels = labels(table.below(found.rows()), found.first(), found.second());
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
        String problem = "no header has the `columns` " + quote(String.join(",", columns));
        throw table.error(problem + ". The first row is " + sample.getFirst().quoted(",") + ".");
    }

    private Heading guessed() throws IOException {
        int first = tagged == 0 ? 1 : 0;
        int second = tagged == 0 || tagged == 1 ? 2 : 1;
        int top = top(first, second);
        // Of several rows above the edges, one of units may stand below the one of names.
        Row names = sample.subList(0, top).reversed().stream()
                .filter(row ->
                        row.size() > 2 && row.size() == sample.get(top - 1).size())
                .filter(row -> row.any(name -> name.length() > 1 && EndNames.isValue(name)))
                .findFirst()
                .orElse(table.names(top));
        Optional<Heading> commented = EndNames.heading(List.of(names)).filter(_ -> top == 0 && names.size() > 2);
        if (commented.isPresent()) {
            return new Heading(0, commented.get().first(), commented.get().second());
        }
        if ((!table.isFormatOpen() && top == 0) || top == sample.size()) {
            return new Heading(top, first, second);
        }
        if (table.isFormatOpen() && EndNames.pair(names).isEmpty() && tagged < 0) {
            TableKind.requireNoSpacesInLabels(table, table.below(top));
        }
        return new EndColumns(table, top, names, tagged).choose(top);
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
        List<Row> rest = table.below(index + 1);
        if (row.size() <= Math.max(first, second)) {
            return !labels(rest, first, second).contains(row.get(0)) || isNumber(row.get(0));
        }
        Row next = rest.getFirst();
        IntPredicate isOverNumbers = end -> isNumber(next.get(end)) && isNumber(next.get(end + 1));
        if (row.size() == next.size() && EndNames.pair(row).stream().anyMatch(isOverNumbers)) {
            return false;
        }
        // Above a table of numbers, any words are a title, but for the last row of them.
        boolean words = !isNumber(row.get(first)) && !row.get(0).isEmpty();
        List<Row> data = rest.stream()
                .dropWhile(other -> !isNumber(other.get(first)) || other.get(0).isEmpty())
                .toList();
        if (words && data.size() < rest.size() && data.size() >= ENOUGH && allNumbers(data, first, second)) {
            return !recurs(row, data, first, second);
        }
        boolean isOfOtherLength = row.size() != next.size() && row.size() + 1 != next.size() && lengths(rest) == 1;
        boolean hasWeight = row.size() == 3 && isNumber(row.get(2));
        return words && rest.size() >= ENOUGH && isOfOtherLength && !hasWeight && !recurs(row, rest, first, second);
    }

    private boolean isHeader(int index, int first, int second) {
        Row row = sample.get(index);
        List<Row> rest = table.below(index + 1);
        if (rest.isEmpty()) {
            return namesAValue(row, rest);
        }
        if (row.get(0).isEmpty() && row.size() > 2 && tagged != 0) {
            return true;
        }
        // pandas numbers the columns that have no names.
        Set<String> ends = labels(rest, first, second);
        boolean isNumbered = row.get(first).equals("0") && row.get(second).equals("1");
        if (isNumbered && ends.stream().noneMatch(Heading::isNumber)) {
            return true;
        }
        if (recurs(row, rest, first, second) || (isNumber(row.get(first)) && isNumber(row.get(second)))) {
            return false;
        }
        boolean wordOverNumbers = IntStream.range(0, row.size())
                .anyMatch(i -> !row.get(i).isEmpty() && !isNumber(row.get(i)) && allNumbers(rest, i));
        if ((wordOverNumbers && !isNumber(row.get(first)) && !isNumber(row.get(second))) || namesAValue(row, rest)) {
            return true;
        }
        Set<String> shapes = ends.stream().map(EdgeHeading::shape).collect(Collectors.toSet());
        Set<String> stems = ends.stream().map(EdgeHeading::stem).collect(Collectors.toSet());
        if (EndNames.pair(row).isPresent()
                && !stems.contains(stem(row.get(first)))
                && (row.get(first).length() > 1 || !shapes.contains(shape(row.get(first))))) {
            return true;
        }
        boolean unlike = !shapes.contains(shape(row.get(first)))
                && (wordOverNumbers || !shapes.contains(shape(row.get(second))));
        if (unlike && rest.size() >= ENOUGH) {
            throw table.error(row.line(), row.quoted(" ") + " is unlike the edges below it." + HEADER_REMEDY);
        }
        return false;
    }

    /** Whether a row of words has a name such as "time" over a column that does not hold that word. */
    private static boolean namesAValue(Row row, List<Row> rest) {
        IntPredicate isValue = column -> row.get(column).length() > 1 && EndNames.isValue(row.get(column));
        IntPredicate recurs = column -> labels(rest, column).contains(row.get(column));
        IntStream values = IntStream.range(0, row.size()).filter(isValue);
        return row.size() > 2 && !row.any(Heading::isNumber) && !values.allMatch(recurs);
    }

    private static boolean recurs(Row row, List<Row> rest, int first, int second) {
        Set<String> labels = labels(rest, first, second);
        return Stream.of(row.get(first), row.get(second)).anyMatch(label -> !isNumber(label) && labels.contains(label));
    }

    /** A label with each run of capitals, small letters or digits cut to one, as in Aa9, or "." for one character. */
    private static String shape(String label) {
        String letters = label.replaceAll("\\p{Lu}+", "A").replaceAll("[\\p{L}&&[^A]]+", "a");
        return label.length() == 1 && !isNumber(label) ? "." : letters.replaceAll("\\d+", "9");
    }

    private static String stem(String label) {
        return Heading.plain(label.substring(0, Math.max(0, label.length() - 1)))
                .replaceAll("\\d", "");
    }

    private static boolean allNumbers(List<Row> rows, int... columns) {
        return labels(rows, columns).stream().allMatch(Heading::isNumber);
    }
}
