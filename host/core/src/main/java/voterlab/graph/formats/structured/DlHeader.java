package voterlab.graph.formats.structured;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** The phrases of a UCINET DL file before its data. Words are set apart by spaces, commas and equal signs. */
final class DlHeader {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s,=]+)");

    /** A word, and whether it stood in quotes, which makes it a label whatever it says. */
    record Word(String text, boolean isQuoted) {}

    int rows = -1;
    int columns = -1;
    int matrices = 1;
    String format = "fullmatrix";
    boolean hasDiagonal = true;
    boolean rowsEmbedded;
    boolean columnsEmbedded;
    boolean isTwoMode;
    final List<String> rowLabels = new ArrayList<>();
    final List<String> columnLabels = new ArrayList<>();
    final List<String> matrixLabels = new ArrayList<>();

    static List<Word> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(found ->
                        new Word(Objects.requireNonNullElse(found.group(1), found.group(2)), found.group(1) != null))
                .toList();
    }

    /** From all words before "data:". */
    DlHeader(List<Word> words) {
        List<List<String>> filling = List.of();
        for (int i = 1; i < words.size(); i++) {
            String word = keyword(words, i);
            String next = keyword(words, i + 1);
            String side = word.matches("row|col|column|level|matrix") && next.startsWith("label") ? word : "";
            // Among labels, only a phrase that no label looks like ends the list.
            boolean isPhrase = !side.isEmpty()
                    || word.matches("labels?:")
                    || (word.equals("labels") && next.startsWith("embedded"))
                    || (word.equals("format") && next.matches("\\w+(matrix|half|list)\\d?|fm|[ul]h|[en]l\\d"))
                    || (word.equals("diagonal") && next.matches("present|absent"));
            if (!filling.isEmpty() && !isPhrase) {
                String label = words.get(i).text;
                filling.forEach(list -> list.add(label));
            } else if (!side.isEmpty() || word.startsWith("label")) {
                i += side.isEmpty() ? 0 : 1;
                boolean embeds = keyword(words, i + 1).startsWith("embedded");
                i += embeds ? 1 : 0;
                filling = labels(side, embeds);
            } else {
                set(word, next);
                filling = List.of();
                i++;
            }
        }
        unless(rows > 0 && columns > 0 && matrices > 0, "a DL file must give N, or NR and NC.");
        isTwoMode |= rows != columns || format.endsWith("2");
    }

    private static String keyword(List<Word> words, int place) {
        return place >= words.size() || words.get(place).isQuoted
                ? ""
                : words.get(place).text.toLowerCase(Locale.ROOT);
    }

    private List<List<String>> labels(String side, boolean embeds) {
        boolean ofRows = side.matches("|row");
        boolean ofColumns = side.matches("|col|column");
        rowsEmbedded |= embeds && ofRows;
        columnsEmbedded |= embeds && ofColumns;
        List<String> ofSide = ofRows ? rowLabels : ofColumns ? columnLabels : matrixLabels;
        return embeds ? List.of() : side.isEmpty() ? List.of(rowLabels, columnLabels) : List.of(ofSide);
    }

    private void set(String name, String value) {
        switch (name) {
            case "n" -> {
                rows = Numbers.integer(value, "N");
                columns = rows;
            }
            case "nr" -> rows = Numbers.integer(value, "NR");
            case "nc" -> {
                columns = Numbers.integer(value, "NC");
                isTwoMode = true;
            }
            case "nm" -> matrices = Numbers.integer(value, "NM");
            case "diagonal" -> hasDiagonal = !value.startsWith("a");
            case "format" ->
                format = switch (value) {
                    case "fullmatrix", "fm", "full" -> "fullmatrix";
                    case "upperhalf", "uh" -> "upperhalf";
                    case "lowerhalf", "lh" -> "lowerhalf";
                    case "edgelist", "edgelist1", "el1", "el" -> "edgelist1";
                    case "edgelist2", "el2" -> "edgelist2";
                    case "nodelist", "nodelist1", "nl1", "nl" -> "nodelist1";
                    case "nodelist2", "nl2" -> "nodelist2";
                    default ->
                        throw new InputException("voterlab does not read the DL format " + quote(value)
                                + ". Export it as a full matrix or an edge list.");
                };
            default -> throw new InputException("voterlab does not know the DL phrase " + quote(name) + ".");
        }
    }
}
