package voterlab.graph.formats.structured;

import java.io.IOException;
import java.util.regex.Pattern;
import voterlab.graph.formats.EdgeValues;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Lines;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Reads the graphs of the DIMACS and PACE challenges: c for a comment, p for the sizes, e for an edge and a for an arc. */
public final class Dimacs {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final TextFile file;
    private final GraphCollector sink;
    private final EdgeValues values;
    private int nodes = -1;
    private long expected;
    private long found;

    public Dimacs(TextFile file, GraphCollector sink) {
        this.file = file;
        this.sink = sink;
        values = new EdgeValues(file, sink);
    }

    public void read() throws IOException {
        try (Lines lines = new Lines(file)) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                if ("c#%".indexOf(text.charAt(0)) < 0) {
                    row(SPACES.split(text, -1), lines.number());
                }
            }
        }
        // Some files count each edge at both its ends.
        boolean isWhole = found >= expected || 2 * found == expected;
        file.require(isWhole, "its p line counts " + expected + " edges, but it has " + found + ". Is it whole?");
        if (found > expected && found != 2 * expected) {
            sink.warn("kept all its " + found + " edges, though its p line counts " + expected);
        }
    }

    private void row(String[] words, int line) {
        // PACE leaves the e out.
        int first = Character.isDigit(words[0].charAt(0)) ? 0 : 1;
        switch (first == 0 ? "e" : words[0]) {
            case "p" -> declare(words, line);
            case "n", "v", "d", "x" -> sink.note("ignored what its lines that start with " + words[0] + " say");
            case "e", "a" -> {
                file.require(nodes >= 0, line, "the p line must come before the edges.");
                boolean fits = values.weigh() ? words.length == first + 3 : words.length >= first + 2;
                file.require(fits, line, "an edge needs its two ends" + (values.weigh() ? " and one weight." : "."));
                int from = file.parsed(line, () -> MatrixMarket.index(words[first], nodes));
                int to = file.parsed(line, () -> MatrixMarket.index(words[first + 1], nodes));
                double value = words.length > first + 2
                        ? file.parsed(line, () -> Numbers.real(words[first + 2], "the weight"))
                        : 1;
                sink.edge(from, to, values.weight(value, line), !words[0].equals("a"));
                if (words[0].equals("a")) {
                    sink.declareDirections();
                }
                found++;
            }
            default ->
                throw file.error(line, "a line of a DIMACS graph cannot start with " + TextFile.quote(words[0]) + ".");
        }
    }

    private void declare(String[] words, int line) {
        boolean fits = nodes < 0 && words.length >= 4 && !words[1].endsWith("cnf");
        file.require(fits, line, "a DIMACS graph has one p line, as in p edge 3 2. A formula in CNF is no graph.");
        nodes = Math.max(0, file.parsed(line, () -> Numbers.integer(words[2], "the number of nodes")));
        expected = file.parsed(line, () -> Numbers.whole(words[3], "the number of edges"));
        sink.numberFromOne(nodes, file.lines());
    }
}
