package voterlab.parameters;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.TextFile;

/** Reads a small table whose columns go by their names: a file, a program's frame, or a list of objects. */
public final class NamedRows {
    private NamedRows() {}

    /** Takes one row's cells by column, and a way to read a number as its table writes them. An empty cell is empty text. */
    public interface Reader {
        void row(Map<String, String> cells, ToDoubleBiFunction<String, String> real);
    }

    /**
     * {@code what} names the table in errors. Its header has two columns that match these patterns, which {@code needed} puts into words.
     * {@code known} gives the name under which a column is passed on, or refuses it.
     */
    public record Shape(String what, String first, String second, String needed, UnaryOperator<String> known) {}

    public static void read(JsonNode given, Shape shape, Reader reader) {
        if (given.isTextual() || TextFile.isFrame(given)) {
            read(TextFile.of(given, shape.what), shape, reader);
            return;
        }
        Json.expect(given.isArray(), given, shape.what, "a file or a list of dicts");
        for (int i = 0; i < given.size(); i++) {
            try {
                reader.row(cells(given.path(i), shape), (text, what) -> Numbers.real(text.replace(',', '.'), what));
            } catch (InputException e) {
                throw new InputException("Number " + i + " of " + shape.what + ": " + e.getMessage(), e);
            }
        }
    }

    private static Map<String, String> cells(JsonNode object, Shape shape) {
        Map<String, String> cells = new LinkedHashMap<>();
        Json.expect(object.isObject(), object, "it", "a dict")
                .forEachEntry((name, value) -> cells.put(shape.known.apply(name), text(value)));
        return cells;
    }

    /** A list has / between its items, and whatever has objects in it stays JSON. */
    private static String text(JsonNode value) {
        if (value.isValueNode()) {
            return value.asText("");
        }
        return value.isObject() || value.path(0).isObject()
                ? value.toString()
                : Numbers.slashed(value.valueStream().map(NamedRows::text));
    }

    private static void read(TextFile file, Shape shape, Reader reader) {
        file.reading(() -> {
            List<Rows.Row> sample = Rows.sample(file);
            Heading heading = Heading.named(sample, List.of(shape.first), List.of(shape.second))
                    .orElseThrow(() -> file.error("the table needs a header with " + shape.needed + "."));
            Rows.Row header = Heading.names(sample, heading.rows());
            List<String> names = header.fields().stream()
                    .map(name -> Heading.plain(name).matches("|unnamed0")
                            ? ""
                            : file.parsed(header.line(), () -> shape.known.apply(name)))
                    .toList();
            Rows.forEach(
                    file,
                    heading.rows(),
                    rows -> rows.parsed(() -> {
                        reader.row(cells(rows, names), (text, what) -> file.real(text, what, rows.line()));
                        return true;
                    }));
        });
    }

    private static Map<String, String> cells(Rows rows, List<String> names) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (int column = 0; column < rows.size(); column++) {
            String name = column < names.size() ? names.get(column) : "";
            boolean isStray = column > 0 && name.isEmpty() && !rows.isEmpty(column);
            unless(!isStray, "column " + (column + 1) + " has no name. Write a list as in 0/2.");
            boolean isNew = name.isEmpty() || cells.put(name, rows.field(column)) == null;
            unless(isNew, "two columns are called " + name + ".");
        }
        return cells;
    }
}
