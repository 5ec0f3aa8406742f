package voterlab.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text table, without blank lines and {@code #} or {@code %} comments. Fields may be in quotes, and lose
 * the white space around them. Going through the rows with {@link #advance} and {@link #whole} allocates nothing.
 */
public final class Rows implements Closeable {
    private static final Pattern SHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NAME\\?|NUM!|NULL!)");
    private static final int SAMPLE_ROWS = 2000;
    private static final int SAMPLE_FIELDS = 1 << 20;

    private final TextFile file;
    private final Lines lines;
    private final Grid.@Nullable Pass cells;
    private final char separator;
    private Consumer<String> onComment = _ -> {};
    private IntPredicate isData = _ -> false;
    /** The start and the end of each field in turn. */
    private int[] bounds = new int[16];

    private int size;
    private int line;
    private boolean separated;

    /** A row that has been kept. Empty fields at its end are dropped. */
    public record Row(int line, List<String> fields) {
        public int size() {
            return fields.size();
        }

        /** Empty beyond the last. */
        public String get(int column) {
            return column < size() ? fields.get(column) : "";
        }
    }

    public Rows(TextFile file, char separator) throws IOException {
        this.file = file;
        this.separator = separator;
        lines = new Lines(file);
        cells = file.grid == null ? null : file.grid.open();
    }

    /** The fields of a comment, split without regard to quotes. Its mark stays on the first, unless a space follows it. */
    public static List<String> fieldsOf(String comment, char separator) {
        String text = comment.replaceFirst("^[#%]+\\s+", "");
        return Stream.of(text.split(
                        separator == Separator.SPACE || text.indexOf(separator) < 0
                                ? "\\s+"
                                : Pattern.quote(String.valueOf(separator)),
                        -1))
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

    /** Whether a {@link #sample} may have stopped before the end of its file. */
    public static boolean isFull(List<Row> sample) {
        return sample.size() >= SAMPLE_ROWS
                || sample.stream().mapToLong(Row::size).sum() >= SAMPLE_FIELDS;
    }

    /** Moves to the next row, and says whether there is one. */
    public boolean advance() throws IOException {
        if (cells != null) {
            return advance(cells);
        }
        while (lines.next()) {
            line = lines.number;
            if (lines.isComment() && !isData.test(line)) {
                onComment.accept(lines.toString().strip());
            } else if (line > 1 || !Separator.isExcelHint(lines.toString())) {
                split();
                if (size > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean advance(Grid.Pass grid) throws IOException {
        for (List<String> row = grid.next(); row != null; row = grid.next()) {
            line++;
            size = 0;
            lines.length = 0;
            for (String cell : row) {
                lines.add(cell);
                keep(lines.length - cell.length(), lines.length);
            }
            separated = true;
            dropEmptyEnd();
            if (size > 0 || line == 1) {
                return true;
            }
        }
        return false;
    }

    private void dropEmptyEnd() {
        while (size > 0 && isEmpty(size - 1)) {
            size--;
        }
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
        return column >= size || bounds[2 * column] == bounds[2 * column + 1];
    }

    /** Empty beyond the last. */
    public String field(int column) {
        return column >= size
                ? ""
                : new String(lines.text, bounds[2 * column], bounds[2 * column + 1] - bounds[2 * column]);
    }

    /** As {@link Numbers#plainWhole}. */
    public long whole(int column) {
        return column >= size
                ? Numbers.NOT_WHOLE
                : Numbers.plainWhole(lines.text, bounds[2 * column], bounds[2 * column + 1]);
    }

    /** Whether a field is 0, 0.0 or the like. */
    public boolean isZero(int column) {
        boolean zero = !isEmpty(column) && lines.text[bounds[2 * column]] == '0';
        for (int at = zero ? bounds[2 * column] : 0; zero && at < bounds[2 * column + 1]; at++) {
            zero = "0.,eE+".indexOf(lines.text[at]) >= 0;
        }
        return zero;
    }

    /** Whether a field starts as a negative number does. */
    public boolean isNegative(int column) {
        return !isEmpty(column) && lines.text[bounds[2 * column]] == '-' && Heading.isNumber(field(column));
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
        if (SHEET_ERROR.matcher(comment).lookingAt()) {
            throw error("a spreadsheet's error stands in place of a label.");
        }
    }

    /** An error in this row. */
    public InputException error(String problem) {
        return file.error(line, problem);
    }

    private void split() throws IOException {
        // Tabs and spaces are often mixed in one file.
        char by = separator == '\t' && !hasInnerTab() ? Separator.SPACE : separator;
        size = 0;
        int at = 0;
        while (at < lines.length) {
            char c = lines.text[at];
            if (isSpace(c) && (by == Separator.SPACE || c != by)) {
                at++;
            } else if (c == '"' || (c == '\'' && closes(at, by))) {
                at = quoted(at, by) + 1;
            } else {
                at = bare(at, by) + 1;
            }
        }
        separated = size > 1 || (by != Separator.SPACE && at == lines.length);
        dropEmptyEnd();
    }

    /** One at the end counts only if it does not follow two numbers. */
    private boolean hasInnerTab() {
        for (int i = 0; i < lines.length; i++) {
            if (lines.text[i] == '\t') {
                return i < lines.length - 1 || !lines.toString().matches(" *\\d+ +\\d.*\\t");
            }
        }
        return false;
    }

    private static boolean isSpace(char c) {
        return (c <= ' ' || c > '~') && Character.isWhitespace(c);
    }

    private boolean ends(int at, char by) {
        return at >= lines.length || (by == Separator.SPACE ? isSpace(lines.text[at]) : lines.text[at] == by);
    }

    /** Adds a field without quotes, and returns where it ends. After the first, a lone # or % starts a comment. */
    private int bare(int start, char by) {
        char[] text = lines.text;
        int at = start;
        for (; !ends(at, by); at++) {
            if ((text[at] == '#' || text[at] == '%')
                    && size > 0
                    && text[at - 1] == ' '
                    && ends(at + 1, Separator.SPACE)) {
                add(start, at);
                return lines.length;
            }
        }
        add(start, at);
        return at;
    }

    /** Whether an apostrophe at the start of a field has its like at the end of one. */
    private boolean closes(int open, char by) {
        int at = open + 1;
        while (at < lines.length && lines.text[at] != '\'') {
            at++;
        }
        return at < lines.length && ends(at + 1, by);
    }

    /** Adds the field whose opening quote is at {@code open}, and returns where it ends. A doubled quote is one. */
    private int quoted(int open, char by) throws IOException {
        char quote = lines.text[open];
        int kept = open;
        int at = open + 1;
        while (true) {
            if (at == lines.length && !lines.extend()) {
                throw error("a quotation mark is never closed.");
            }
            char c = lines.text[at++];
            if (c == quote && (at == lines.length || lines.text[at] != quote)) {
                break;
            }
            at += c == quote ? 1 : 0;
            lines.text[kept++] = c;
        }
        add(open, kept);
        while (!ends(at, by) && isSpace(lines.text[at])) {
            at++;
        }
        if (at < lines.length && (lines.text[at] == '#' || lines.text[at] == '%') && lines.text[at - 1] == ' ') {
            return lines.length;
        }
        if (!ends(at, by)) {
            throw error(
                    "text follows a closing quotation mark, or one is never closed. Inside quotes, write a quote twice.");
        }
        return at;
    }

    private void add(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isSpace(lines.text[start])) {
            start++;
        }
        while (end > start && isSpace(lines.text[end - 1])) {
            end--;
        }
        keep(start, end);
    }

    private void keep(int start, int end) {
        if (2 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * size] = start;
        bounds[2 * size++ + 1] = end;
    }

    @Override
    public void close() throws IOException {
        lines.close();
        if (cells != null) {
            cells.close();
        }
    }
}
