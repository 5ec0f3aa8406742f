package voterlab.input;

import static voterlab.input.InputException.unless;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads numbers as users type them, and writes them for messages. */
public final class Numbers {
    /** What {@link #plainWhole} gives for any other text. */
    public static final long NOT_WHOLE = Long.MIN_VALUE;

    private static final int LONGEST = 1000;

    /** As pandas and NumPy write whole numbers that they hold as floats: 7.0, or 7.000e+00. */
    private static final Pattern FLOAT = Pattern.compile("-?\\d{1,18}(\\.\\d{1,20}([eE]\\+?\\d\\d?)?|[eE]\\+\\d\\d)");

    private Numbers() {}

    /** The value of a label that spells a whole number, also as a float, or else {@link #NOT_WHOLE}. */
    public static long asWhole(String label) {
        boolean isFloat = FLOAT.matcher(label).matches();
        return plainWhole(isFloat ? new BigDecimal(label).stripTrailingZeros().toPlainString() : label);
    }

    /** The whole number below 2^63 that gives this text back letter for letter, unlike 007 or +7. */
    public static long plainWhole(String text) {
        return plainWhole(text, 0, text.length());
    }

    static long plainWhole(String text, int from, int to) {
        int first = from < to && text.charAt(from) == '-' ? from + 1 : from;
        if (first >= to || to - first > 19 || (text.charAt(first) == '0' && to - from > 1)) {
            return NOT_WHOLE;
        }
        long value = 0;
        for (int i = first; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_WHOLE;
            }
            value = 10 * value + digit;
        }
        // Only the last of 19 digits can overflow, and then the sign shows it.
        return value < 0 ? NOT_WHOLE : first > from ? -value : value;
    }

    /** Parsing takes time in the square of the length, so what is far too long is no number. */
    private static BigDecimal decimal(String text) {
        return new BigDecimal(text.length() > LONGEST ? "" : text.strip());
    }

    /** A decimal number, or {@code inf}. {@code what} names it in the error. */
    public static double real(String text, String what) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals("inf") || word.equals("infinity")) {
            return Double.POSITIVE_INFINITY;
        }
        try {
            return decimal(word).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(what + " must be a number, not " + TextFile.quote(text) + ".", e);
        }
    }

    /** A whole number, also in forms such as {@code 1e4} and {@code 2.0}. */
    public static long whole(String text, String what) {
        try {
            return decimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException(what + " must be a whole number below 2^63, not " + TextFile.quote(text) + ".", e);
        }
    }

    public static int integer(String text, String what) {
        long value = whole(text, what);
        if (value != (int) value) {
            throw new InputException(what + " is out of range: " + text + " is beyond " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    /** The value of the named parameter, unless it lies outside these bounds. */
    public static int inRange(String name, int value, int least, int most) {
        String range = "`" + name + "` must be from " + least + " to " + most;
        unless(value >= least && value <= most, range + ", not " + value + ".");
        return value;
    }

    /** The values between commas. It refuses what looks like one number with commas in it, such as 1,000 or 0,05. */
    public static List<String> list(String text, String what) {
        unless(
                !Pattern.compile(",0\\d").matcher(text).find(),
                what + " is " + text
                        + ", but commas separate the values of a list. Write a number without them, and with a decimal point.");
        return List.of(text.split(",", -1));
    }

    public static int[] integers(String commaSeparated, String what) {
        return Arrays.stream(commaSeparated.split(",", -1))
                .mapToInt(text -> integer(text, what))
                .toArray();
    }

    public static double[] reals(String commaSeparated, String what) {
        return Arrays.stream(commaSeparated.split(",", -1))
                .mapToDouble(part -> real(part, what))
                .toArray();
    }

    /** A list as one cell of a table, as in 0/2. */
    public static String slashed(Stream<?> items) {
        String text = items.map(String::valueOf).collect(Collectors.joining("/"));
        return text.isEmpty() ? "[]" : text;
    }

    /** All the digits that give the number back, without an exponent. */
    public static String spell(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Up to six significant digits, without trailing zeros. */
    public static String show(double value) {
        return show(value, 6);
    }

    public static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e9 && rounded.scale() - rounded.precision() < 5
                ? rounded.toPlainString()
                : rounded.toString();
    }

    /** A count with its noun, such as "1 run" or "1,024 runs". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }
}
