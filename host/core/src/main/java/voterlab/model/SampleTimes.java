package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.Numbers;

/** Reads and checks the times at which runs are observed. */
final class SampleTimes {
    private static final int MAX = 10_000_000;

    /** Less than any use of a time takes. */
    private static final double LEAST_BYTES = 200;

    private static final String LOG = "log:";

    private SampleTimes() {}

    /** They are rounded to 12 digits, so that the powers of ten among them are whole. */
    private static double[] logarithmic(double[] even, String text) {
        double first = even[0];
        double last = even[even.length - 1];
        InputException.unless(
                first > 0 && text.split(":", -1).length == 4,
                "`times` must be log:first:last:count with a first time above 0, as in log:0.1:1000:41; not '" + text
                        + "'.");
        for (int i = 1; i < even.length - 1; i++) {
            double time = first * StrictMath.pow(last / first, i / (even.length - 1.0));
            even[i] = Double.parseDouble(Numbers.show(time, 12));
        }
        return even;
    }

    /** {@code a:b:n} for n evenly spaced times from a to b, {@code log:a:b:n} for equal ratios, or a list with commas. */
    static double[] parse(String text) {
        if (text.startsWith(LOG)) {
            return logarithmic(parse(text.substring(LOG.length())), text);
        }
        if (!text.contains(":")) {
            return Numbers.reals(text, "Each of `times`");
        }
        String[] parts = text.split(":", -1);
        if (parts.length != 3) {
            throw new InputException("`times` must be first:last:count, as in 0:100:101, or a list such as 0.25,1,4; "
                    + "not '" + text + "'.");
        }
        double first = requireTime(Numbers.real(parts[0], "The first of `times`"));
        double last = requireTime(Numbers.real(parts[1], "The last of `times`"));
        int count = Numbers.integer(parts[2], "The number of `times`");
        if (count == 1 && first == last) {
            return new double[] {first};
        }
        if (count < 2 || count > MAX || last <= first) {
            throw new InputException("`times` " + text + " is first:last:count, so it needs a last time after the "
                    + "first, and a count from 2 to " + MAX + ".");
        }
        Memory.require(LEAST_BYTES * count, "Averaging at so many `times`");
        // In decimal, so that 0:1:11 has 0.3 and not 0.30000000000000004.
        BigDecimal start = BigDecimal.valueOf(first);
        BigDecimal span = BigDecimal.valueOf(last).subtract(start);
        BigDecimal steps = BigDecimal.valueOf(count - 1);
        return IntStream.range(0, count)
                .mapToDouble(i -> span.multiply(BigDecimal.valueOf(i))
                        .divide(steps, MathContext.DECIMAL128)
                        .add(start)
                        .doubleValue())
                .toArray();
    }

    static double[] of(JsonNode value) {
        if (value.isTextual()) {
            return parse(value.textValue());
        }
        return Json.expect(value.isArray(), value, "`times`", "a list of numbers, or a string such as 0:100:101")
                .valueStream()
                .mapToDouble(time -> Json.real(time, "Each of `times`"))
                .toArray();
    }

    /** As first:last:count, whatever their spacing. */
    static String brief(double[] times) {
        return Numbers.show(times[0]) + ":" + Numbers.show(times[times.length - 1]) + ":" + times.length;
    }

    static double[] checked(double[] times) {
        InputException.unless(
                times.length >= 1 && times.length <= MAX,
                "`times` must have from 1 to " + MAX + " entries, not " + times.length + ".");
        for (int i = 0; i < times.length; i++) {
            requireTime(times[i]);
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("`times` must increase, but " + Numbers.show(times[i]) + " follows "
                        + Numbers.show(times[i - 1]) + ".");
            }
        }
        return times.clone();
    }

    private static double requireTime(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new InputException("`times` must be finite and not negative, unlike " + Numbers.show(time) + ".");
        }
        return time;
    }
}
