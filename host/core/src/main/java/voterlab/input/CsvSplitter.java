package voterlab.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Splits the lines of a table into fields with Commons CSV. It is the parser's source, and gives it one line at a time. */
final class CsvSplitter extends Reader {
    /** Any run of white space becomes one separator. */
    private static final Pattern SPACED = typedForms("\\s", "\\s++");

    private final TextFile file;
    private final Lines lines;
    private final char separator;
    /** Where another character separates the fields, any comment after a closing quote is dropped. */
    private final Pattern delimited;

    private final Iterator<CSVRecord> records;

    private Reader unread = Reader.nullReader();
    private int length;
    private boolean isSpaced;
    private boolean hasEnded;

    CsvSplitter(TextFile file, Lines lines, char separator) throws IOException {
        this.file = file;
        this.lines = lines;
        this.separator = separator;
        delimited = typedForms(Pattern.quote(String.valueOf(separator)), "(?<=\") +[#%].*");
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        records = format.parse(this).iterator();
    }

    /** What people type and CSV does not allow. A field in double quotes is matched too, so that nothing inside it is rewritten. */
    private static Pattern typedForms(String separator, String others) {
        String start = "(?<![^" + separator + "]) *+";
        return Pattern.compile(start + "(?<quoted>(?:\"[^\"]*+\"?)++)"
                + "|" + start + "'(?<apostrophes>[^']*+)'(?=[" + separator + "]|$)"
                + "|(?<comment>(?<= )[#%](?:\\s.*)?$)"
                + "|" + others);
    }

    /** The fields of the row that starts with this line. With {@code isSpaced}, any run of white space separates them. */
    List<String> split(String line, boolean isSpaced) throws IOException {
        this.isSpaced = isSpaced;
        length = line.length();
        unread = new StringReader(asCsv(isSpaced ? line.strip() : line) + "\n");
        int number = lines.number();
        try {
            List<String> fields = Arrays.asList(records.next().values());
            fields.replaceAll(String::strip);
            return fields;
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof CSVException)) {
                throw e.getCause();
            }
            file.require(!hasEnded, number, "a quotation mark is never closed.");
            String problem = "text follows a closing quotation mark, or one is never closed.";
            throw file.error(number, problem + " Inside quotes, write a quote twice.");
        }
    }

    private String asCsv(String line) {
        boolean hasOtherSpaces = isSpaced && (line.contains("  ") || line.contains(separator == ' ' ? "\t" : " "));
        if (!hasOtherSpaces && !line.contains("'") && !line.contains("#") && !line.contains("%")) {
            return line;
        }
        int firstEnd = isSpaced || line.stripLeading().startsWith("\"") ? 0 : (line + separator).indexOf(separator);
        return (isSpaced ? SPACED : delimited)
                .matcher(line)
                .replaceAll(form -> Matcher.quoteReplacement(asCsv(form, firstEnd)));
    }

    /** A lone # or % starts a comment, unless it is in the first field. */
    private String asCsv(MatchResult form, int firstEnd) {
        if (form.group("quoted") != null) {
            return form.group("quoted");
        }
        if (form.group("apostrophes") != null) {
            return "\"" + form.group("apostrophes").replace("\"", "\"\"") + "\"";
        }
        if (form.group("comment") != null) {
            return form.start() > firstEnd ? "" : form.group();
        }
        return isSpaced ? String.valueOf(separator) : "";
    }

    /** The parser reads on past the end of a line only within quotes, so the next is rewritten as if a quote stood before it. */
    @Override
    public int read(char[] chars, int offset, int most) throws IOException {
        int count = unread.read(chars, offset, most);
        if (count >= 0) {
            return count;
        }
        String line = lines.raw();
        hasEnded = line == null;
        if (line == null) {
            return -1;
        }
        length += line.length() + 1;
        lines.requireShort(length);
        unread = new StringReader(asCsv('"' + lines.cleaned(line)).substring(1) + "\n");
        return unread.read(chars, offset, most);
    }

    @Override
    public void close() {}
}
