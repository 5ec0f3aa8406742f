package voterlab.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text table or of a {@link CellGrid}, without blank lines and {@code #} or {@code %} comments. Fields may be in quotes, and lose
 * the white space around them.
 */
public final class Rows implements Closeable {
    private static final Pattern SHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NAME\\?|NUM!|NULL!)");
    private static final Pattern TWO_NUMBERS = Pattern.compile(" *\\d+ +\\d");
    private static final int SAMPLE_ROWS = 2000;
    private static final int SAMPLE_FIELDS = 1 << 20;

    private final TextFile file;
    private final char separator;
    /** Either this or {@link #lines} is null. */
    private final CellGrid.@Nullable Pass cells;

    private final @Nullable Lines lines;
    private @Nullable CsvSplitter splitter;
    private Consumer<String> onComment = _ -> {};
    private IntPredicate isData = _ -> false;
    /** By column, the field as a whole number, and where it is none its text. */
    private long[] wholes = new long[8];

    private String[] texts = new String[8];

    private int size;
    private int line;
    private boolean separated;

    /** A row that has been kept. Empty fields at its end are dropped. */
    public record Row(int line, List<String> fields) {
        public int size() {
            return fields.size();
        }

        public boolean any(Predicate<String> test) {
            return fields.stream().anyMatch(test);
        }

        /** As a message shows it. */
        public String quoted(String separator) {
            return TextFile.quote(String.join(separator, fields));
        }

        /** Empty beyond the last. */
        public String get(int column) {
            return column < size() ? fields.get(column) : "";
        }
    }

    public Rows(TextFile file, char separator) throws IOException {
        this.file = file;
        this.separator = separator;
        lines = file.isGrid() ? null : new Lines(file);
        cells = file.grid == null ? null : file.grid.open();
    }

    /** The fields of a comment, split without regard to quotes. Its mark stays on the first, unless a space follows it. */
    public static List<String> fieldsOf(String comment, char separator) {
        String text = comment.replaceFirst("^[#%]+\\s+", "");
        boolean isSpaced = separator == Separator.SPACE || text.indexOf(separator) < 0;
        return Stream.of(text.split(isSpaced ? "\\s+" : Pattern.quote(String.valueOf(separator)), -1))
                .map(field -> field.strip().replaceAll("^\"|\"$", ""))
                .toList();
    }

    public Rows onComment(Consumer<String> listener) {
        onComment = listener;
        return this;
    }

    /** Takes the lines of these numbers for rows, though they start like comments. */
    public Rows withLines(IntPredicate numbers) {
        isData = numbers;
        return this;
    }

    /** The next rows: enough to tell what kind of table it is. */
    public List<Row> sample() throws IOException {
        List<Row> sample = new ArrayList<>();
        for (int fields = 0;
                sample.size() < SAMPLE_ROWS && (fields < SAMPLE_FIELDS || sample.size() < 5) && advance();
                fields += size) {
            sample.add(row());
        }
        return sample;
    }

    /** The first rows of a table, with the separator that it shows. */
    public static List<Row> sample(TextFile file) throws IOException {
        try (Rows rows = new Rows(file, Separator.of(file))) {
            return rows.sample();
        }
    }

    /** Passes on the rows below the first {@code top}, and checks that they have no spreadsheet's errors and one decimal mark. */
    public static void forEach(TextFile file, int top, Consumer<Rows> action) throws IOException {
        try (Rows rows = new Rows(file, Separator.of(file))) {
            rows.onComment(rows::requireNoSheetError).skip(top);
            while (rows.advance()) {
                action.accept(rows);
            }
        }
        file.requireOneWayOfNumbers();
    }

    /** Whether a {@link #sample} may have stopped before the end of its file. */
    public static boolean isFull(List<Row> sample) {
        return sample.size() >= SAMPLE_ROWS
                || sample.stream().mapToLong(Row::size).sum() >= SAMPLE_FIELDS;
    }

    /** Passes over so many rows, such as titles and a header. */
    public Rows skip(int rows) throws IOException {
        for (int row = 0; row < rows; row++) {
            advance();
        }
        return this;
    }

    /** Moves to the next row, and says whether there is one. */
    public boolean advance() throws IOException {
        return lines != null ? advance(lines) : advance(Objects.requireNonNull(cells));
    }

    private boolean advance(Lines source) throws IOException {
        for (String raw = source.raw(); raw != null; raw = source.raw()) {
            line = source.number();
            if (splitNumbers(raw)) {
                return true;
            }
            String text = source.cleaned(raw);
            if (Lines.isComment(text.strip()) && !isData.test(line)) {
                onComment.accept(text.strip());
            } else if (!text.isBlank() && (line > 1 || !Separator.isExcelHint(text))) {
                splitter = splitter != null ? splitter : new CsvSplitter(file, source, separator);
                take(splitter.split(text, isSpaced(text)));
                if (size > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean advance(CellGrid.Pass source) throws IOException {
        for (List<String> row = source.next(); row != null; row = source.next()) {
            line++;
            take(row);
            if (size > 0 || line == 1) {
                return true;
            }
        }
        return false;
    }

    /** Tabs and spaces are often mixed in one file. A tab at the end of a line counts only if it does not follow two numbers. */
    private boolean isSpaced(String text) {
        if (separator != '\t') {
            return separator == Separator.SPACE;
        }
        int tab = text.indexOf('\t');
        return tab < 0 || (tab == text.length() - 1 && TWO_NUMBERS.matcher(text).lookingAt());
    }

    /** Splits a line that has only numbers, and says whether it was one. Large edge lists are such lines, and this is several times as fast as a CSV parser. */
    private boolean splitNumbers(String text) {
        boolean isSpaced = isSpaced(text);
        size = 0;
        separated = false;
        for (int at = pastSpaces(text, 0, isSpaced); at < text.length(); ) {
            int start = at;
            while (at < text.length() && isOfNumber(text.charAt(at))) {
                at++;
            }
            if (at == start) {
                return false;
            }
            add(text, start, at);
            at = pastSpaces(text, at, isSpaced);
            if (!isSpaced && at < text.length()) {
                if (text.charAt(at) != separator) {
                    return false;
                }
                separated = true;
                at = pastSpaces(text, at + 1, false);
            }
        }
        separated |= size > 1;
        return size > 0;
    }

    /** The braces are those that networkx writes for an edge without attributes. */
    private boolean isOfNumber(char c) {
        return c != separator && ((c >= '+' && c <= '9') || c == 'e' || c == 'E' || c == '{' || c == '}');
    }

    private static int pastSpaces(String text, int from, boolean andTabs) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || (andTabs && text.charAt(at) == '\t'))) {
            at++;
        }
        return at;
    }

    private void take(List<String> fields) {
        size = 0;
        for (String field : fields) {
            add(field, 0, field.length());
        }
        separated = size > 1 || file.isGrid();
        while (size > 0 && isEmpty(size - 1)) {
            size--;
        }
    }

    private void add(String text, int from, int to) {
        if (size == wholes.length) {
            wholes = Arrays.copyOf(wholes, 2 * size);
            texts = Arrays.copyOf(texts, 2 * size);
        }
        wholes[size] = Numbers.plainWhole(text, from, to);
        if (wholes[size] == Numbers.NOT_WHOLE) {
            texts[size] = text.substring(from, to);
        }
        size++;
    }

    public Row row() {
        return new Row(line, IntStream.range(0, size).mapToObj(this::field).toList());
    }

    public int size() {
        return size;
    }

    public int line() {
        return line;
    }

    /** Whether the row has a separator at all, even with nothing after it. */
    public boolean isSeparated() {
        return separated;
    }

    public boolean isEmpty(int column) {
        return whole(column) == Numbers.NOT_WHOLE && field(column).isEmpty();
    }

    /** Empty beyond the last. */
    public String field(int column) {
        return column >= size
                ? ""
                : wholes[column] == Numbers.NOT_WHOLE ? texts[column] : Long.toString(wholes[column]);
    }

    /** As {@link Numbers#plainWhole}. */
    public long whole(int column) {
        return column >= size ? Numbers.NOT_WHOLE : wholes[column];
    }

    /** Whether a field is 0, 0.0 or the like. */
    public boolean isZero(int column) {
        return whole(column) == 0
                || (startsWith(column, "0")
                        && StringUtils.stripStart(field(column), "0.,eE+").isEmpty());
    }

    public boolean isNegative(int column) {
        return whole(column) != Numbers.NOT_WHOLE
                ? whole(column) < 0
                : startsWith(column, "-") && Heading.isNumber(field(column));
    }

    private boolean startsWith(int column, String start) {
        return whole(column) == Numbers.NOT_WHOLE && field(column).startsWith(start);
    }

    /** A field as a whole number in any spelling. {@code what} names it in the error. */
    public int integer(int column, String what) {
        long plain = whole(column);
        return plain == (int) plain ? (int) plain : parsed(() -> Numbers.integer(field(column), what));
    }

    /** A field as a number, with a decimal point or comma. */
    public double real(int column, String what) {
        long plain = whole(column);
        return plain != Numbers.NOT_WHOLE ? (double) plain : parsed(() -> file.real(field(column), what, line));
    }

    /** Puts the file and the line before any error of the conversion. */
    public <T> T parsed(Supplier<T> conversion) {
        return file.parsed(line, conversion);
    }

    /** A row that starts with #REF! or the like would pass for a comment. */
    public void requireNoSheetError(String comment) {
        require(!SHEET_ERROR.matcher(comment).lookingAt(), "a spreadsheet's error stands in place of a label.");
    }

    public void require(boolean condition, String problem) {
        file.require(condition, line, problem);
    }

    /** An error in this row. */
    public InputException error(String problem) {
        return file.error(line, problem);
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(lines, cells);
    }
}
