package voterlab.input;

import static voterlab.input.InputException.unless;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what separates a table's columns, from its first lines. */
public final class Separator {
    /** Stands for any run of white space. */
    public static final char SPACE = ' ';

    private static final int SAMPLE = 200;
    private static final int LOOKED_AT = 1000;
    /** Quoted text, a trailing comment, and the attributes that networkx writes in braces. */
    private static final Pattern ASIDE = Pattern.compile("\"[^\"]*\"|\\s[#%]\\s.*|\\s\\{.*");

    private Separator() {}

    public static char parse(String name) {
        return switch (name) {
            case "space" -> SPACE;
            case "tab", "\\t" -> '\t';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> {
                boolean fits = name.matches("[^\"\\r\\n]") && name.length() == 1;
                unless(fits, "`separator` must be space, tab, comma, semicolon or one character, not '" + name + "'.");
                yield name.charAt(0);
            }
        };
    }

    /** The first of tab, semicolon, comma and bar that most lines have, so that a title has no say. */
    public static char of(TextFile file) throws IOException {
        if (file.isGrid()) {
            return ',';
        }
        List<String> sample = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null && sample.size() < SAMPLE; text = lines.next()) {
                String line = text.substring(0, Math.min(text.length(), LOOKED_AT));
                if (sample.isEmpty() && line.matches("(?i)sep=.?")) {
                    // A tab has been stripped off.
                    return (line + "\t").charAt(4);
                }
                if (!Lines.isComment(line)) {
                    sample.add(ASIDE.matcher(line)
                            .replaceAll(aside -> aside.group().startsWith("\"") ? "q" : "")
                            .strip());
                }
            }
        }
        sample.removeIf(line -> !line.matches(".*[\\s;,|].*"));
        // The lines nearer the end count for more, which settles a tie between a title and one row.
        List<String> body = sample.subList(sample.size() / 2, sample.size());
        for (char candidate : new char[] {'\t', ';', ',', '|'}) {
            if (2 * body.stream().filter(line -> line.indexOf(candidate) >= 0).count() > body.size()
                    && !body.stream().allMatch(line -> isInsideField(line, candidate))) {
                return candidate;
            }
        }
        return SPACE;
    }

    static boolean isExcelHint(String line) {
        return line.matches("(?i)sep=.");
    }

    /** As in "1 2 0,5" or "1,2,a;b", where something else has already separated the ends of the edge. */
    private static boolean isInsideField(String line, char candidate) {
        int at = line.indexOf(candidate);
        if (at < 0) {
            return true;
        }
        String before = line.substring(0, at);
        // "1 020;3;4" starts with one number. Two ends may stand before a tab, so there it takes a group like 020.
        if (before.matches("[1-9]\\d{0,2}( \\d{3})+")
                && line.lastIndexOf(candidate) > at + 1
                && (candidate != '\t' || before.contains(" 0"))) {
            return false;
        }
        return before.matches("\\d+ +\\d+( .*)?|\\d+,\\d+,.*")
                || (candidate == ',' && line.matches("[^\\s,]+ +[^\\s,]+( +-?\\d+(,\\d+)?)+"));
    }
}
