package voterlab.graph.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Heading;
import voterlab.input.Rows.Row;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** Finds where an edge list's edges start and which columns hold their ends, or says what is in doubt. */
final class EdgeHeading {
    static final String HEADER_REMEDY = " Set `header` to true if it is a header, or to false.";

    /** So many rows make a pattern. */
    private static final int ENOUGH = 3;
    /** So many different labels in a row are no accident. */
    private static final int MANY = 10;

    private final TextTable table;
    private final List<Row> sample;
    private final @Nullable Boolean header;

    EdgeHeading(TextTable table) {
        this.table = table;
        sample = table.sample();
        header = table.options().header();
    }

    Heading find() {
        List<String> columns = table.options().columns();
        if (columns != null) {
            return chosen(columns);
        }
        Optional<Heading> named = Boolean.FALSE.equals(header)
                ? Optional.empty()
                : Heading.named(sample, EndNames.SOURCES, EndNames.TARGETS);
        return named.filter(this::hasOnlyTitlesAbove)
                // The leftmost end comes first, as nodes are numbered in the order that they appear.
                .map(found -> new Heading(
                        found.rows(), Math.min(found.first(), found.second()), Math.max(found.first(), found.second())))
                .orElseGet(this::guessed);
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
        throw table.file()
                .error(
                        0,
                        "no header has the `columns` " + TextFile.quote(String.join(",", columns))
                                + ". The first row is "
                                + TextFile.quote(
                                        String.join(",", sample.getFirst().fields())) + ".");
    }

    private Heading guessed() {
        int top = top(0, 1);
        if (top > 0 && sample.get(top - 1).size() >= 2) {
            Row names = sample.get(top - 1);
            String corner = Heading.plain(names.get(0));
            boolean indexed = names.size() > 2
                    && (corner.matches("|unnamed0|index|row")
                            || (corner.matches("id|edge|edgeid|no") && Heading.countsUp(below(top))));
            OptionalInt pair = EndNames.pair(names);
            int first = pair.orElse(indexed ? 1 : 0);
            Heading heading = new Heading(top, first, first + 1).pastRowNames(sample);
            if (pair.isEmpty()
                    && Stream.of(names.get(first), names.get(first + 1))
                            .anyMatch(name -> Heading.plain(name).matches("weight|value|time(stamp)?|date|year"))) {
                throw table.file()
                        .error(
                                names.line(),
                                "the header does not show which columns hold the ends of the edges. Set `columns`, as in 1,2.");
            }
            if (heading.first() > 0 || pair.isPresent()) {
                return heading;
            }
        }
        return commented(top).orElseGet(() -> {
            requireEndsFirst(top);
            return new Heading(top, 0, 1);
        });
    }

    /** A header that is a comment, as in "# time src dst". */
    private Optional<Heading> commented(int top) {
        return table.commentedNames()
                .filter(names -> top == 0 && names.size() > 2)
                .flatMap(names -> Heading.named(List.of(names), EndNames.SOURCES, EndNames.TARGETS))
                .map(found -> new Heading(0, found.first(), found.second()));
    }

    /** The number of rows above the edges. */
    private int top(int first, int second) {
        if (Boolean.FALSE.equals(header)) {
            return 0;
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
            return !labels(rest, first, second).contains(row.get(0)) || Heading.isNumber(row.get(0));
        }
        // Above a table of numbers, any words are a title, but for the last row of them.
        boolean words = !Heading.isNumber(row.get(first)) && !row.get(0).isEmpty();
        List<Row> data = rest.stream()
                .dropWhile(other ->
                        !Heading.isNumber(other.get(first)) || other.get(0).isEmpty())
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
                && !row.fields().stream().skip(2).anyMatch(field -> Heading.isNumber(field) && row.size() == 3)
                && !recurs(row, rest, first, second);
    }

    private boolean isHeader(int index, int first, int second) {
        Row row = sample.get(index);
        List<Row> rest = below(index + 1);
        if (rest.isEmpty() || (row.get(0).isEmpty() && row.size() > 2)) {
            return !rest.isEmpty();
        }
        // pandas numbers the columns that have no names.
        if (row.get(first).equals("0")
                && row.get(second).equals("1")
                && labels(rest, first, second).stream().noneMatch(Heading::isNumber)) {
            return true;
        }
        if (recurs(row, rest, first, second)
                || (Heading.isNumber(row.get(first)) && Heading.isNumber(row.get(second)))) {
            return false;
        }
        boolean wordOverNumbers = IntStream.range(0, row.size())
                .anyMatch(column ->
                        !row.get(column).isEmpty() && !Heading.isNumber(row.get(column)) && allNumbers(rest, column));
        if (wordOverNumbers && !Heading.isNumber(row.get(first)) && !Heading.isNumber(row.get(second))) {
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
            throw table.file()
                    .error(
                            row.line(),
                            TextFile.quote(String.join(" ", row.fields())) + " is unlike the edges below it."
                                    + HEADER_REMEDY);
        }
        return false;
    }

    private static boolean recurs(Row row, List<Row> rest, int first, int second) {
        Set<String> labels = labels(rest, first, second);
        return Stream.of(row.get(first), row.get(second))
                .anyMatch(label -> !Heading.isNumber(label) && labels.contains(label));
    }

    /** A label with each run of capitals, small letters or digits cut to one, as in Aa9, or "." for one character. */
    private static String shape(String label) {
        return label.length() == 1 && !Heading.isNumber(label)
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

    /** Refuses a table in which other columns than the first two look like the ends. */
    private void requireEndsFirst(int top) {
        List<Row> data = below(top);
        if (data.size() < ENOUGH || table.options().format() != null) {
            return;
        }
        boolean wordsAfterSpaces = table.separator() == Separator.SPACE
                && data.stream().map(Row::size).distinct().count() > 1
                && data.stream()
                        .anyMatch(row ->
                                !Heading.isNumber(row.get(0)) && row.get(2).matches("\\p{L}.*"));
        // As in "Ann Lee club", where a first name always has the same word after it.
        boolean fullNames = table.separator() == Separator.SPACE
                && data.stream()
                        .allMatch(row ->
                                row.get(0).matches("\\p{L}.*") && row.get(2).matches("\\p{L}.*"))
                && data.stream()
                                .map(row -> row.fields().subList(0, 2))
                                .distinct()
                                .count()
                        < data.size()
                && shared(data, 0, 1) == 0;
        if (wordsAfterSpaces || fullNames) {
            throw table.file()
                    .error(
                            0,
                            "the rows have further words, so labels may have spaces in them. Put those in quotes, or set `columns` to 1,2.");
        }
        if (data.stream().anyMatch(row -> row.size() < 3)) {
            return;
        }
        boolean path = data.stream()
                        .filter(row -> !row.get(1).equals(next(row.get(0))))
                        .count()
                <= 1;
        boolean words = !Heading.isNumber(data.getFirst().get(1))
                && !Heading.isNumber(data.getFirst().get(2));
        // A frame that was sorted or filtered has an index that no longer counts up.
        boolean shuffled = data.size() >= MANY
                && allNumbers(data, 0)
                && labels(data, 0).size() == data.size()
                && (words
                        || ENOUGH * shared(data, 1, 2)
                                > Math.max(2 * ENOUGH, labels(data, 2).size()));
        boolean index = (Heading.countsUp(data) ? words || shared(data, 1, 2) > 0 : shuffled)
                && !path
                && labels(data, 2).size() > 1;
        boolean wordBetween = labels(data, 1).size() == 1 && !allNumbers(data, 1) && shared(data, 0, 2) > 0;
        boolean otherFirst = shared(data, 0, 1) == 0
                && shared(data, 1, 2) > 1
                && (top > 0
                        || !allNumbers(data, 0)
                        || !allNumbers(data, 1)
                        || !data.getFirst().get(0).matches("\\d{1,6}"));
        if (index || wordBetween || otherFirst) {
            throw table.file()
                    .error(
                            data.getFirst().line(),
                            "the ends of the edges may be the first two columns, or "
                                    + (index ? "the first may be an index" : "two others")
                                    + ". Set `columns` to 1,2 or " + (wordBetween ? "1,3." : "2,3."));
        }
    }

    private static String next(String number) {
        return number.matches("\\d{1,9}") ? Integer.toString(Integer.parseInt(number) + 1) : "";
    }

    private List<Row> below(int rows) {
        return sample.subList(rows, sample.size());
    }

    private static boolean allNumbers(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> Heading.isNumber(row.get(column)));
    }

    private static long shared(List<Row> rows, int one, int other) {
        return labels(rows, one).stream().filter(labels(rows, other)::contains).count();
    }

    private static Set<String> labels(List<Row> rows, int... columns) {
        return rows.stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(row::get))
                .collect(Collectors.toSet());
    }
}
