package voterlab.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file: in UTF-8, UTF-16 or UTF-32, or else in the encoding that its XML declaration names, or else in
 * Windows-1252. A {@link Grid} can stand in for a text table.
 */
public final class TextFile {
    /** The most characters in a line, or in one token of a format that has no lines. */
    public static final int MAX_LINE = 1 << 24;

    public static final Charset WINDOWS = new MixedCharset();

    private static final Pattern DECLARED = Pattern.compile("\\s*<\\?xml[^>]*encoding=[\"'](\\w[\\w.-]*)");

    private final Path path;
    private final Charset charset;
    private final long lines;
    final @Nullable Grid grid;
    private final Decimals decimals = new Decimals();

    private TextFile(Path path, Charset charset, long lines) {
        this.path = path;
        this.charset = charset;
        this.lines = lines;
        grid = null;
    }

    private TextFile(Path path, Grid grid) {
        this.path = path;
        this.grid = grid;
        charset = UTF_8;
        lines = grid.rows() + 1;
    }

    public static boolean isFrame(JsonNode value) {
        return value.has(Grid.FRAME);
    }

    /** The frame whose columns each have a name and then their cells. */
    public static JsonNode frame(List<List<String>> columns) {
        return Json.object().set(Grid.FRAME, Json.tree(columns));
    }

    /** A program's frame, or else the file at a path. {@code parameter} names a frame in errors. */
    public static TextFile of(JsonNode given, String parameter) {
        if (isFrame(given)) {
            return new TextFile(Path.of("The frame of " + parameter), new Grid.Columns(given.path(Grid.FRAME)));
        }
        Path path = Path.of(given.asText());
        return Bytes.reading(path, () -> of(path));
    }

    /** Something that reads the file. */
    public interface Work {
        void run() throws IOException;
    }

    /** Puts any failure of the file system into words. */
    public void reading(Work work) {
        try {
            work.run();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    /** Reads the file through, to find its encoding. */
    public static TextFile of(Path path) throws IOException {
        String head = Bytes.head(path) + "    ";
        if (ArrowFile.isArrow(head)) {
            return new TextFile(path, new ArrowFile(path));
        }
        Charset marked = marked(head);
        try {
            return new TextFile(path, marked, countLines(new InputStreamReader(Bytes.open(path), marked.newDecoder())));
        } catch (CharacterCodingException e) {
            if (!marked.equals(UTF_8) || head.startsWith("\u00ef\u00bb\u00bf")) {
                throw new InputException(path + " starts as " + marked + " text, but is damaged or cut short.", e);
            }
        }
        Matcher declared = DECLARED.matcher(head);
        Charset named = declared.lookingAt() ? Charset.forName(declared.group(1), WINDOWS) : WINDOWS;
        Charset charset = named.name().startsWith("UTF") || named.name().equals("US-ASCII") ? WINDOWS : named;
        return new TextFile(path, charset, countLines(new InputStreamReader(Bytes.open(path), charset)));
    }

    /** By the byte-order mark, or by where the zero bytes of the first letter fall. */
    private static Charset marked(String head) {
        if (head.matches("(?s)[^\0].\0\0.*")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.matches("(?s)\0\0.[^\0].*")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.matches("(?s)(\u00ff\u00fe|[^\0]\0).*")) {
            return UTF_16LE;
        }
        return head.matches("(?s)(\u00fe\u00ff|\0[^\0]).*") ? UTF_16BE : UTF_8;
    }

    private static long countLines(Reader reader) throws IOException {
        try (reader) {
            char[] chunk = new char[1 << 16];
            long lines = 1;
            char last = '\n';
            for (int count; (count = reader.read(chunk)) > 0; last = chunk[count - 1]) {
                for (int i = 0; i < count; i++) {
                    lines += chunk[i] == '\n' && (i == 0 ? last : chunk[i - 1]) != '\n' ? 1 : 0;
                }
            }
            return lines;
        }
    }

    public Path path() {
        return path;
    }

    public Charset charset() {
        return charset;
    }

    /** How many are not empty. */
    public long lines() {
        return lines;
    }

    /** Whether its first row is surely a header, and its cells are exactly what was meant. */
    public boolean isGrid() {
        return grid != null;
    }

    /** What an Arrow table has under a key. */
    public Optional<String> metadata(String key) {
        return Optional.ofNullable(grid).map(table -> table.metadata().get(key));
    }

    /** A number with a decimal point or comma. The caller puts the place before any error, and ends with {@link #requireOneWayOfNumbers}. */
    public double real(String text, String what, long line) {
        return decimals.read(text, what, line);
    }

    public void requireOneWayOfNumbers() throws IOException {
        decimals.requireOneWay(this);
    }

    /** From the start, without the byte-order mark. */
    public Reader open() throws IOException {
        // A line break at the end keeps a last accented letter from looking like the start of a longer sequence.
        InputStream bytes = new SequenceInputStream(
                Bytes.open(path), new ByteArrayInputStream(charset.equals(WINDOWS) ? new byte[] {'\n'} : new byte[0]));
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** Hears each line that is not blank, with its number, until it answers false. */
    public void whileLines(BiPredicate<String, Integer> action) throws IOException {
        try (Lines all = new Lines(this)) {
            boolean goesOn = true;
            while (goesOn && all.next()) {
                goesOn = all.first() == 0 || action.test(all.toString().strip(), all.number);
            }
        }
    }

    /** Puts the file and the line before any error of the conversion. */
    public <T> T parsed(long line, Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (InputException e) {
            throw error(line, String.valueOf(e.getMessage()));
        }
    }

    /** An error on a line, or with 0 in the file as a whole. */
    public InputException error(long line, String problem) {
        return new InputException(path + (line > 0 ? ", " + place(line) : "") + ": " + problem);
    }

    /** What the user calls a line. */
    public String place(long line) {
        return !isGrid() ? "line " + line : line == 1 ? "its header" : "row " + (line - 1);
    }

    /** A piece of a file, short and plain enough for a message. */
    public static String quote(String text) {
        String plain = text.replaceAll("[\\p{Cntrl}`]", "?");
        return "'" + shortened(plain, 60) + "'";
    }

    public static String shortened(String text, int most) {
        return text.length() > most ? text.substring(0, most - 3) + "..." : text;
    }
}
