package voterlab.graph.formats;

import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Text as a cell of a CSV file, which a spreadsheet must not take for a formula. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[=+@\\t\\r-].*", Pattern.DOTALL);
    private static final Pattern PLAIN = Pattern.compile("-?[\\p{L}\\p{N}_.]+");

    /** What a spreadsheet reads as a number, a date, a time, a sum of money, a truth value or an error. */
    private static final Pattern VALUE = Pattern.compile(
            "(?i)\\s*(true|false|#.*|(?=.*\\d)([\\d\\s\\p{Punct}\\p{Sc}et]|[ap]m|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*+)++)\\s*");

    /** Quoting only for commas would leave spaces, tabs and semicolons bare, and those separate fields in other tables. */
    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    private Csv() {}

    /** The same as {@link #cell}, but also behind an apostrophe if a spreadsheet would change it, as it does 007 and MARCH1. */
    public static String text(String text) {
        boolean guard = FORMULA.matcher(text.stripLeading()).matches()
                || (text.length() < 100 && VALUE.matcher(text).matches());
        return quoted(guard ? "'" + text : text);
    }

    /** In quotes, and behind an apostrophe if it starts like a formula. */
    public static String cell(String text) {
        boolean guard = FORMULA.matcher(text).matches() && Numbers.plainWhole(text) == Numbers.NOT_WHOLE;
        return quoted(guard ? "'" + text : text);
    }

    /** In quotes, unless it is a plain word or number. */
    public static String quoted(String text) {
        return PLAIN.matcher(text).matches() ? text : QUOTED.format(text);
    }

    /** Takes off the apostrophe that {@link #cell} adds. */
    public static String unguarded(TextFile file, String field) {
        return !file.isGrid() && field.startsWith("'") && FORMULA.matcher(field).matches() ? field.substring(1) : field;
    }
}
