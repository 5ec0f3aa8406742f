package voterlab.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads dates and times. 01/02/2024 by itself is refused, because it is ambiguous. */
public final class Dates {
    private static final Pattern ANY = Pattern.compile("\\d{1,4}([-/.]\\w{1,9}[-/.]\\d.*|-\\d\\d)");
    private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-M[-d]['T'H:mm[:ss]")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .appendPattern("[ ][XXX][XX][VV]]")
            .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    private static final List<String> YEAR_LAST = List.of(
            "d.M.uuuu",
            "d/M/uuuu",
            "M/d/uuuu",
            "d-M-uuuu",
            "M-d-uuuu",
            "d[ ][-][MMMM][MMM][ ][-]uuuu",
            "[MMMM][MMM] d, uuuu");

    private Dates() {}

    /** Whether a text is meant as a date, and not as a number. */
    public static boolean mayBe(String text) {
        return ANY.matcher(text).matches();
    }

    /** Since 1970. A time without a zone is in UTC. */
    public static double seconds(String text) {
        try {
            String plain =
                    text.replaceFirst("^(\\d{4})[/.](\\d\\d?)[/.]", "$1-$2-").replaceFirst(" +", "T");
            Instant instant = FORM.parse(plain, Instant::from);
            return (double) instant.getEpochSecond() + instant.getNano() / 1e9;
        } catch (DateTimeException e) {
            throw new InputException(
                    TextFile.quote(text)
                            + " is not a date that starts with the year, as 2024-01-31 and 2024-01-31 12:00 do.",
                    e);
        }
    }

    /** The days since 1970 of a column's dates. Where the year comes last, the column as a whole must tell the day from the month. */
    public static Map<String, Double> days(List<String> texts) {
        Set<Map<String, Double>> readings = new HashSet<>();
        for (String form : YEAR_LAST) {
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(form)
                    .toFormatter(Locale.ENGLISH);
            try {
                readings.add(texts.stream().collect(Collectors.toMap(text -> text, text ->
                        (double) LocalDate.parse(text, format).toEpochDay())));
            } catch (DateTimeException _) {
                // The column has another form.
            }
        }
        return readings.size() == 1
                ? readings.iterator().next()
                : texts.stream()
                        .collect(Collectors.toMap(
                                text -> text,
                                text -> seconds(text) / Duration.ofDays(1).toSeconds()));
    }
}
