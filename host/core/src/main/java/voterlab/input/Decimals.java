package voterlab.input;

import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, which may have decimal points or commas. A number such as 1,250 or 1.250 can also have its
 * thousands set apart, so the rest of the file must show that its mark is the decimal one.
 */
final class Decimals {
    private static final String MARKS = ".,";
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** By mark, the first number in which it may be either, with its line, and the first in which it is surely decimal. */
    private final String[] doubtful = {"", ""};

    private final long[] lines = new long[2];
    private final String[] sure = {"", ""};

    double read(String text, String what, long line) {
        String number = text.strip();
        int mark = number.indexOf(',') >= 0 ? 1 : 0;
        if (number.indexOf(MARKS.charAt(mark)) >= 0 && (doubtful[mark].isEmpty() || sure[mark].isEmpty())) {
            if (number.indexOf(MARKS.charAt(mark)) != number.length() - 4
                    || !GROUPED.matcher(number).matches()) {
                sure[mark] = number;
            } else if (doubtful[mark].isEmpty()) {
                doubtful[mark] = number;
                lines[mark] = line;
            }
        }
        return Numbers.real(mark == 1 && Heading.isNumber(number) ? number.replace(',', '.') : number, what);
    }

    /** Without other evidence, the decimal mark is the comma between semicolons, and otherwise the point. */
    void requireOneWay(TextFile file) throws IOException {
        for (int mark = 0; mark < MARKS.length(); mark++) {
            String other = sure[1 - mark].isEmpty() ? doubtful[1 - mark] : sure[1 - mark];
            if (!doubtful[mark].isEmpty()
                    && (!other.isEmpty() || (sure[mark].isEmpty() && (Separator.of(file) == ';') != (mark == 1)))) {
                throw file.error(
                        lines[mark],
                        "the mark in " + TextFile.quote(doubtful[mark]) + " may set the thousands apart"
                                + (other.isEmpty() ? "" : ", since the file also has " + TextFile.quote(other))
                                + ". Write the numbers in one way and without such marks. If it is a decimal one, add a 0 at the end.");
            }
        }
    }
}
