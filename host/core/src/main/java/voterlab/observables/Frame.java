package voterlab.observables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Numbers;
import voterlab.measurements.Names;

/** A table built in memory, such as a curve of the theory. Its cells are doubles, with NaN for null, ints or text. */
public final class Frame {
    private final List<String> names;
    private final List<Object[]> rows = new ArrayList<>();

    public Frame(List<String> names) {
        this.names = List.copyOf(names);
    }

    public Frame(String... names) {
        this(List.of(names));
    }

    /** With these columns, and then the share of each opinion. */
    public static Frame withShares(int opinions, String... names) {
        return new Frame(Stream.concat(Stream.of(names), Names.perOpinion("x", opinions).stream())
                .toList());
    }

    /** Adds a row. An array of doubles fills as many cells as it has, and a {@link Measured} fills two. */
    public void add(Object... cells) {
        List<Object> row = new ArrayList<>();
        for (Object cell : cells) {
            if (cell instanceof double[] values) {
                Arrays.stream(values).forEach(row::add);
            } else if (cell instanceof Measured value) {
                row.addAll(List.of(value.mean(), value.error()));
            } else {
                row.add(cell);
            }
        }
        if (row.size() != names.size()) {
            throw new IllegalArgumentException(row.size() + " cells for " + names);
        }
        rows.add(row.toArray());
    }

    public List<String> names() {
        return names;
    }

    public double[] doubles(String name) {
        int column = names.indexOf(name);
        return rows.stream()
                .mapToDouble(row -> ((Number) row[column]).doubleValue())
                .toArray();
    }

    /** The columns by name, with null for what JSON cannot hold. */
    public Map<String, List<@Nullable Object>> columns() {
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (Object[] row : rows) {
                cells.add(row[column] instanceof Double value && !Double.isFinite(value) ? null : row[column]);
            }
            columns.put(names.get(column), cells);
        }
        return columns;
    }

    public List<Object[]> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** In aligned columns, for people. */
    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>(List.of(names));
        rows.forEach(row -> lines.add(Arrays.stream(row).map(Frame::show).toList()));
        int[] widths = new int[names.size()];
        lines.forEach(line ->
                Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
        String form = Arrays.stream(widths)
                .mapToObj(width -> "%-" + Math.max(1, width) + "s")
                .collect(Collectors.joining("  "));
        return lines.stream()
                .map(line -> String.format(form, line.toArray()).stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    public static String show(@Nullable Object cell) {
        return cell instanceof Double value ? (value.isNaN() ? "-" : Numbers.show(value)) : Objects.toString(cell, "-");
    }
}
