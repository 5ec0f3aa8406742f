package voterlab.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import voterlab.input.Rows.Row;

/**
 * Where a table's data start, and which two columns matter.
 *
 * @param rows the rows above the data: titles and the header
 */
public record Heading(int rows, int first, int second) {
    /** How far down a header is looked for. */
    public static final int MAX_ROWS = 20;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

    /**
     * Reads a table of keys and numbers. Its columns are found by name. Under other names or none, they must be the only
     * two, after any titles and any unnamed index.
     *
     * @param names the header to suggest
     * @param keys with {@code values}, patterns for a column's name in lower-case letters and digits, the best first
     */
    public static void read(
            Path path, String names, List<String> keys, List<String> values, BiConsumer<Rows, Heading> data) {
        TextFile file = Bytes.reading(path, () -> TextFile.of(path));
        file.reading(() -> {
            List<Row> sample = Rows.sample(file);
            Predicate<Heading> isInOrder =
                    found -> found.rows == 0 || column(sample.get(found.rows - 1), keys) != found.second;
            String problem = "cannot tell which columns to read. The table must start with the header " + names + ".";
            Heading heading = named(sample, keys, values)
                    .or(() -> unnamed(sample).filter(isInOrder))
                    .orElseThrow(() ->
                            file.error(sample.isEmpty() ? 0 : sample.getFirst().line(), problem));
            Rows.forEach(file, heading.rows, rows -> data.accept(rows, heading));
        });
    }

    /** The first row that has a name of each kind. */
    public static Optional<Heading> named(List<Row> sample, List<String> firstNames, List<String> secondNames) {
        for (int row = 0; row < Math.min(MAX_ROWS, sample.size()); row++) {
            int first = column(sample.get(row), firstNames);
            int second = column(sample.get(row), secondNames);
            if (first >= 0 && second >= 0 && first != second) {
                return Optional.of(new Heading(row + 1, first, second).pastRowNames(sample));
            }
        }
        return Optional.empty();
    }

    private static int column(Row row, List<String> names) {
        return names.stream()
                .flatMapToInt(name -> IntStream.range(0, row.size())
                        .filter(i -> plain(row.get(i)).matches(name)))
                .findFirst()
                .orElse(-1);
    }

    /** R's write.table, and pandas with spaces, give the index no place in the header. */
    public Heading pastRowNames(List<Row> sample) {
        List<Row> data = sample.subList(rows, sample.size());
        int named = sample.get(rows - 1).size();
        boolean shifted = data.stream().allMatch(row -> row.size() == named + 1) && countsUp(data);
        return shifted ? new Heading(rows, first + 1, second + 1) : this;
    }

    /** The last of so many rows above the data, with an empty name for an index that has no place in it. */
    public static Row names(List<Row> sample, int top) {
        Row header = sample.get(top - 1);
        List<String> names = new ArrayList<>(header.fields());
        if (new Heading(top, 0, 1).pastRowNames(sample).first > 0) {
            names.addFirst("");
        }
        return new Row(header.line(), names);
    }

    private static Optional<Heading> unnamed(List<Row> sample) {
        int top = 0;
        while (top < Math.min(MAX_ROWS, sample.size())
                && (sample.get(top).size() < 2
                        || !isNumber(sample.get(top).fields().getLast()))) {
            top++;
        }
        if (top == sample.size()) {
            return Optional.empty();
        }
        // One header is likely enough, but more rows of two fields may be data with a wrong value.
        long headers =
                sample.subList(0, top).stream().filter(row -> row.size() == 2).count();
        boolean indexed = top > 0 && sample.get(top - 1).get(0).isEmpty();
        return sample.get(top).size() == (indexed ? 3 : 2) && headers <= 2
                ? Optional.of(new Heading(top, indexed ? 1 : 0, indexed ? 2 : 1))
                : Optional.empty();
    }

    /** Whether the first column numbers the rows, from 0 or from 1. */
    public static boolean countsUp(List<Row> data) {
        IntPredicate countsFrom = start -> IntStream.range(0, data.size())
                .allMatch(row -> data.get(row).get(0).equals(Integer.toString(start + row)));
        return !data.isEmpty() && (countsFrom.test(0) || countsFrom.test(1));
    }

    /** Where a name stands among some, or -1: in the same case, or else in any. It refuses to pick one of several. */
    public static int placeOf(String name, List<String> names) {
        String wanted = name.strip();
        Predicate<String> fits = names.contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
        int[] places = IntStream.range(0, names.size())
                .filter(i -> fits.test(names.get(i)))
                .toArray();
        if (places.length > 1) {
            throw new InputException(places.length + " columns or attributes are called " + TextFile.quote(wanted)
                    + ". Rename all but one.");
        }
        return places.length == 0 ? -1 : places[0];
    }

    /** A name without its case, spaces and punctuation. */
    public static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    public static boolean isNumber(String field) {
        return field.length() < 100 && NUMBER.matcher(field).matches();
    }
}
