package voterlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file: in UTF-8, UTF-16 or UTF-32, or else in the encoding that its XML declaration names, or else in
 * Windows-1252. A {@link CellGrid} can stand in for a text table.
 */
public final class TextFile {
    /** The most characters in a line, or in one token of a format that has no lines. */
    public static final int MAX_LINE = 1 << 24;

    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final Charset charset;
    private final long lines;
    final @Nullable CellGrid grid;
    private final Decimals decimals = new Decimals();

    /** Reads the file through, and fails unless all of it is in this encoding. */
    private TextFile(Path path, Charset charset) throws IOException {
        this.path = path;
        this.charset = charset;
        grid = null;
        lines = countLines(open());
    }

    private TextFile(Path path, CellGrid grid) {
        this.path = path;
        this.grid = grid;
        charset = UTF_8;
        lines = grid.rows() + 1;
    }

    public static boolean isFrame(JsonNode value) {
        return value.has(CellGrid.FRAME);
    }

    /** The frame whose columns each have a name and then their cells. */
    public static JsonNode frame(List<List<String>> columns) {
        return Json.object().set(CellGrid.FRAME, Json.tree(columns));
    }

    /** A program's frame, or else the file at a path. {@code parameter} names a frame in errors. */
    public static TextFile of(JsonNode given, String parameter) {
        if (isFrame(given)) {
            return new TextFile(Path.of("The frame of " + parameter), new CellGrid.Columns(given.path(CellGrid.FRAME)));
        }
        Path path = Path.of(given.asText());
        return Bytes.reading(path, () -> of(path));
    }

    /** Puts any failure of the file system into words. */
    public void reading(IORunnable work) {
        try {
            work.run();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    /** Reads the file through, to find its encoding. */
    public static TextFile of(Path path) throws IOException {
        if (ArrowFile.isArrow(Bytes.head(path))) {
            return new TextFile(path, new ArrowFile(path));
        }
        Charset unicode = Encodings.unicode(path);
        try {
            return new TextFile(path, unicode);
        } catch (CharacterCodingException _) {
            unless(unicode.equals(UTF_8), path + " starts as " + unicode + " text, but is damaged or cut short.");
            return new TextFile(path, Encodings.legacy(path));
        }
    }

    private static long countLines(Reader reader) throws IOException {
        try (reader) {
            char[] chunk = new char[BUFFER];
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

    public boolean isWindows1252() {
        return charset.equals(Encodings.WINDOWS);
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
    public BufferedReader open() throws IOException {
        return new BufferedReader(new InputStreamReader(Encodings.unmarked(path), charset.newDecoder()), BUFFER);
    }

    /** Puts the file and the line before any error of the conversion. */
    public <T> T parsed(long line, Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (InputException e) {
            throw error(line, String.valueOf(e.getMessage()));
        }
    }

    /** An error in the file as a whole. */
    public InputException error(String problem) {
        return error(0, problem);
    }

    /** An error on a line, or with 0 in the file as a whole. */
    public InputException error(long line, String problem) {
        return new InputException(path + (line > 0 ? ", " + place(line) : "") + ": " + problem);
    }

    /** Throws that error unless the condition holds. */
    public void require(boolean condition, long line, String problem) {
        if (!condition) {
            throw error(line, problem);
        }
    }

    public void require(boolean condition, String problem) {
        require(condition, 0, problem);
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

    /** The first few of some pieces, between commas. */
    public static String quote(Collection<String> texts, int most) {
        return texts.stream().limit(most).map(TextFile::quote).collect(Collectors.joining(", "));
    }

    public static String shortened(String text, int most) {
        return text.length() > most ? text.substring(0, most - 3) + "..." : text;
    }
}
