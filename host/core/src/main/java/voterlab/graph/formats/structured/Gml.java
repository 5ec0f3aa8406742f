package voterlab.graph.formats.structured;

import static voterlab.graph.formats.structured.DeclaredNodes.MAX_DEPTH;
import static voterlab.input.TextFile.quote;

import java.io.IOException;
import java.io.PushbackReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.text.StringEscapeUtils;
import voterlab.graph.formats.Direction;
import voterlab.graph.network.GraphCollector;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Reads GML: keys with values, and lists of those in brackets. */
public final class Gml {
    private final TextFile file;
    private final DeclaredNodes declared;
    private final GraphCollector sink;
    private final StringBuilder token = new StringBuilder();
    private int line = 1;
    private int graphs;
    private boolean directed;

    /** The edges, until the graph has said whether it is directed, which it may do last or never. */
    private final List<Runnable> waiting = new ArrayList<>();

    private enum Token {
        WORD,
        STRING,
        OPEN,
        CLOSE,
        END
    }

    public Gml(TextFile file, DeclaredNodes declared, GraphCollector sink) {
        this.file = file;
        this.declared = declared;
        this.sink = sink;
    }

    public void read() throws IOException {
        try (PushbackReader in = new PushbackReader(file.open())) {
            list(in, 0, (_, _) -> {}, key -> {
                if (key.equals("graph")) {
                    graph(in);
                } else {
                    skip(in, 1);
                }
            });
        }
        file.require(graphs != 0, "there is no 'graph [' in it. For a plain edge list, set `format` to edges.");
        declared.finish(false);
    }

    private void graph(PushbackReader in) throws IOException {
        file.require(graphs++ == 0, line, DeclaredNodes.SECOND_GRAPH);
        BiConsumer<String, String> settings = (key, value) -> {
            directed |= key.equals("directed") && Direction.of(key, value) != Direction.UNDIRECTED;
        };
        list(in, 1, settings, kind -> {
            int start = line;
            Map<String, String> values = item(in, kind);
            if (kind.equals("node")) {
                int node = declared.declare(values.get("id"), start);
                values.forEach((name, value) -> declared.attribute(node, name, value));
            } else if (kind.equals("edge")) {
                Runnable add = () -> declared.edge(values, values, direction(), start);
                if (directed || !sink.options().directed()) {
                    add.run();
                } else {
                    waiting.add(add);
                }
            }
        });
        waiting.forEach(Runnable::run);
        if (directed) {
            sink.declareDirections();
        }
    }

    private Direction direction() {
        return directed ? Direction.DIRECTED : Direction.UNDIRECTED;
    }

    /** The values in a list within the graph, such as a node or an edge. */
    private Map<String, String> item(PushbackReader in, String kind) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        BiConsumer<String, String> keep = (key, value) -> {
            if (values.containsKey(key) && key.matches("id|source|target")) {
                throw file.error(line, "this " + kind + " has a second " + key + ".");
            } else if (kind.equals("edge")) {
                declared.put(values, key, value, line);
            } else {
                values.put(key, value);
            }
        };
        list(in, 2, keep, key -> {
            boolean isItem = key.equals("node") || key.equals("edge");
            file.require(!isItem, line, "a " + key + " starts inside a " + kind + ". Is a ] missing?");
            skip(in, 3);
        });
        return values;
    }

    private void skip(PushbackReader in, int depth) throws IOException {
        file.require(depth <= MAX_DEPTH, line, "lists are nested more than " + MAX_DEPTH + " deep.");
        list(in, depth, (_, _) -> {}, _ -> skip(in, depth + 1));
    }

    /** Reads to the end of a list, or at depth 0 of the file. {@code lists} gets each key whose value is a list, and reads that. */
    private void list(PushbackReader in, int depth, BiConsumer<String, String> values, IOConsumer<String> lists)
            throws IOException {
        int opened = line;
        for (Token next = next(in); next != (depth == 0 ? Token.END : Token.CLOSE); next = next(in)) {
            file.require(next != Token.END, opened, "the [ here is never closed. Is the file whole?");
            if (next != Token.WORD || !(Character.isLetter(token.charAt(0)) || token.charAt(0) == '_')) {
                throw file.error(line, "expected a key, and found " + quote(token.toString()) + ".");
            }
            String key = token.toString().toLowerCase(Locale.ROOT);
            switch (next(in)) {
                case OPEN -> lists.accept(key);
                case WORD -> values.accept(key, token.toString());
                case STRING -> values.accept(key, unescaped());
                default -> throw file.error(line, "the key " + quote(key) + " has no value.");
            }
        }
    }

    private String unescaped() {
        try {
            return token.indexOf("&") < 0 ? token.toString() : StringEscapeUtils.unescapeHtml4(token.toString());
        } catch (IllegalArgumentException _) {
            throw file.error(line, quote(token.toString()) + " has a character code that does not exist.");
        }
    }

    private Token next(PushbackReader in) throws IOException {
        token.setLength(0);
        int c = read(in);
        for (boolean comment = c == '#';
                c >= 0 && (comment || isSpace(c));
                comment = c == '#' || (comment && c != '\n')) {
            c = read(in);
        }
        if (c == '"') {
            int opened = line;
            for (c = read(in); c != '"'; c = read(in)) {
                file.require(c >= 0, opened, "a quotation mark is never closed.");
                keep(c);
            }
            return Token.STRING;
        }
        if (c < 0) {
            return Token.END;
        }
        keep(c);
        if (c == '[' || c == ']') {
            return c == '[' ? Token.OPEN : Token.CLOSE;
        }
        for (c = in.read(); c >= 0 && !isSpace(c) && c != '[' && c != ']' && c != '"'; c = in.read()) {
            keep(c);
        }
        if (c >= 0) {
            in.unread(c);
        }
        return Token.WORD;
    }

    private static boolean isSpace(int c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF';
    }

    /** The next character, with any line end as \n. */
    private int read(PushbackReader in) throws IOException {
        int c = in.read();
        if (c == '\r') {
            int next = in.read();
            if (next >= 0 && next != '\n') {
                in.unread(next);
            }
            c = '\n';
        }
        line += c == '\n' ? 1 : 0;
        return c;
    }

    private void keep(int c) {
        if (token.length() == TextFile.MAX_LINE) {
            throw file.error(line, "a value has more than " + Numbers.count(TextFile.MAX_LINE, "character") + ".");
        }
        token.append((char) c);
    }
}
