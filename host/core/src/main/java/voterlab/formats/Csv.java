package voterlab.formats;

import java.util.regex.Pattern;
import voterlab.input.Numbers;

/** Text as a cell of a CSV file, which a spreadsheet must not take for a formula. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[=+@\\t\\r-].*", Pattern.DOTALL);
    private static final Pattern PLAIN = Pattern.compile("-?[\\p{L}\\p{N}_.]+");

    private Csv() {}

    /** In quotes, and behind an apostrophe if it starts like a formula. */
    public static String cell(String text) {
        boolean guard = FORMULA.matcher(text).matches() && Numbers.plainWhole(text) == Numbers.NOT_WHOLE;
        return quoted(guard ? "'" + text : text);
    }

    /** In quotes, unless it is a plain word or number. */
    static String quoted(String text) {
        return PLAIN.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Takes off the apostrophe that {@link #cell} adds. */
    public static String unguarded(String field) {
        return field.startsWith("'") && FORMULA.matcher(field).matches() ? field.substring(1) : field;
    }
}
