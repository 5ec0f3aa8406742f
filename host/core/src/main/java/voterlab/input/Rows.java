package voterlab.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text table, without blank lines and {@code #} or {@code %} comments. The first row settles the
 * separator: a tab, a semicolon or a comma if it has one, or else runs of white space. Fields may be in double quotes.
 */
public final class Rows {
    private static final char UNKNOWN = 0;
    private static final char SPACE = ' ';

    private final Path path;
    private final BufferedReader reader;
    private char separator = UNKNOWN;
    private int line;
    private String banner = "";

    private Rows(Path path, BufferedReader reader) {
        this.path = path;
        this.reader = reader;
    }

    /** Makes something of the rows. */
    public interface Parser<T> {
        T parse(Rows rows) throws IOException;
    }

    public static <T> T read(Path path, Parser<T> parser) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException("Cannot read " + path + ": it is a folder or a pipe, not a regular file.");
        }
        try (BufferedReader reader = TextFile.open(path)) {
            return parser.parse(new Rows(path, reader));
        } catch (IOException e) {
            throw new InputException("Cannot read " + path + ": " + FileErrors.reason(e) + ".", e);
        }
    }

    /** The fields of the next row, or null at the end. */
    public @Nullable List<String> next() throws IOException {
        for (String text = reader.readLine(); text != null; text = reader.readLine()) {
            if (++line == 1) {
                banner = text;
            }
            if (text.indexOf('\0') >= 0) {
                throw error("this is not a text file.");
            }
            text = text.replace('\u00A0', ' ');
            String bare = text.strip();
            if (bare.isEmpty() || bare.startsWith("#") || bare.startsWith("%") || bare.equals("\u001A")) {
                continue;
            }
            if (separator == UNKNOWN) {
                if (bare.matches("(?i)sep=.")) {
                    continue;
                }
                separator = separatorOf(bare);
            }
            // Tabs and spaces are often mixed in one file.
            List<String> fields = split(text, separator == '\t' && bare.indexOf('\t') < 0 ? SPACE : separator);
            if (!fields.isEmpty()) {
                return fields;
            }
        }
        return null;
    }

    /** The file's first line, comment or not, once a row has been read. */
    public String banner() {
        return banner;
    }

    public int line() {
        return line;
    }

    /** Converts a field of the row that was read last, and puts the file and the line before any error. */
    public <T> T parsed(Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** An error in the row that was read last. */
    public InputException error(String problem) {
        return error(line, problem);
    }

    public InputException error(int number, String problem) {
        return new InputException(path + (number > 0 ? ", line " + number : "") + ": " + problem);
    }

    private static char separatorOf(String row) {
        // Neither quoted text, a trailing comment, nor the attributes that networkx writes in braces count.
        String plain = row.replaceAll("\"[^\"]*\"|\\s[#%].*|\\s\\{.*", "");
        for (char candidate : new char[] {'\t', ';', ','}) {
            if (plain.indexOf(candidate) >= 0) {
                return candidate;
            }
        }
        return SPACE;
    }

    private List<String> split(String text, char by) {
        List<String> fields = new ArrayList<>(3);
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Character.isWhitespace(c) && (by == SPACE || c != by)) {
                at++;
            } else if (c == '"') {
                at = quoted(text, at, fields);
                at = endOfField(text, at, by) + 1;
            } else {
                int end = endOfField(text, at, by);
                String field = text.substring(at, end);
                int comment = fields.isEmpty() ? -1 : Math.max(field.indexOf(" # "), field.indexOf(" % "));
                fields.add((comment < 0 ? field : field.substring(0, comment)).strip());
                at = comment < 0 ? end + 1 : text.length();
            }
        }
        while (!fields.isEmpty() && fields.getLast().isEmpty()) {
            fields.removeLast();
        }
        return fields;
    }

    private static int endOfField(String text, int from, char by) {
        int at = from;
        while (at < text.length() && (by == SPACE ? !Character.isWhitespace(text.charAt(at)) : text.charAt(at) != by)) {
            at++;
        }
        return at;
    }

    /** Adds the field whose opening quote is at {@code open}, and returns the place after its closing quote. */
    private int quoted(String text, int open, List<String> fields) {
        int close = text.indexOf('"', open + 1);
        while (close >= 0 && text.startsWith("\"\"", close)) {
            close = text.indexOf('"', close + 2);
        }
        if (close < 0) {
            throw error("a quotation mark is never closed.");
        }
        fields.add(text.substring(open + 1, close).replace("\"\"", "\"").strip());
        return close + 1;
    }
}
