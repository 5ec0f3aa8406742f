package voterlab.plot;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.observables.Frame;
import voterlab.results.SweepResult;
import voterlab.results.Table;

/** The standard picture of a sweep: a column of its summary against a swept number, with a series for each of the rest. */
public final class SweepPanel {
    /** The palette's six colours, filled and then open. */
    private static final int MAX_LABELLED = 12;

    private SweepPanel() {}

    /** By default x is the parameter with the most values, and y is the stationary order parameter, or else ρ at the last time, or else the consensus time. */
    public static ObjectNode of(SweepResult sweep, @Nullable String x, @Nullable String y) {
        String up = y != null
                ? y
                : sweep.tables().all().containsKey("stationary")
                        ? sweep.orderColumn()
                        : Arrays.stream(sweep.summaryTable().doubles("t")).anyMatch(t -> t > 0)
                                ? "rho"
                                : "consensus_time";
        Table table = sweep.tableWith(up);
        Map<String, List<@Nullable Object>> keys = new LinkedHashMap<>();
        sweep.keys().forEach(key -> keys.put(key, sweep.shown(table, key)));
        String across = x != null
                ? x
                : sweep.keys().reversed().stream()
                        .filter(key -> isNumeric(table, key))
                        .max(Comparator.comparingInt(key -> new HashSet<>(keys.get(key)).size()))
                        .orElse("point");

        for (String column : List.of(across, up)) {
            InputException.unless(isNumeric(table, column), "The column '" + column + "' holds no numbers to draw.");
        }
        if (Arrays.stream(table.doubles(up)).allMatch(Double::isNaN)) {
            throw new InputException("No point has a '" + up + "' to draw."
                    + (up.equals("consensus_time")
                            ? " All have censored runs: raise `t_max`, or draw consensus_time_lower_bound."
                            : ""));
        }
        // A graph's settings stand for its name where one of them is on the axis.
        boolean bySettings = SweepResult.isGraphSetting(across);
        keys.keySet()
                .removeIf(key ->
                        key.equals(across) || (bySettings ? key.equals("graph") : SweepResult.isGraphSetting(key)));
        List<String> families = table.columns().contains("graph") && bySettings
                ? table.values("graph").stream()
                        .map(graph -> Recipe.word(String.valueOf(graph)))
                        .toList()
                : List.of();
        if (new HashSet<>(families).size() > 1) {
            keys.put("graph", new ArrayList<>(families));
        }

        if (keys.size() > 1) {
            keys.values().removeIf(values -> new HashSet<>(values).size() == 1);
        }
        double[] xs = table.doubles(across);
        Map<String, List<Integer>> series = IntStream.range(0, xs.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> keys.entrySet().stream()
                                .map(key -> (key.getKey().equals("graph") ? "" : key.getKey() + " = ")
                                        + Frame.show(key.getValue().get(row)))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        Map<String, double[]> columns = new HashMap<>(Map.of("x", xs, "y", table.doubles(up)));
        if (table.columns().contains(up + "_sem")) {
            columns.put("error", table.doubles(up + "_sem"));
        }
        ObjectNode panel = Json.object()
                .put("x", across)
                .put("y", nameOf(up, table))
                .put("log_y", up.startsWith("consensus_time"));
        ArrayNode layers = panel.putArray("layers");
        series.forEach((label, rows) -> {
            int number = layers.size() / 2;
            rows.sort(Comparator.comparingDouble(row -> xs[row]));
            ObjectNode line =
                    layers.addObject().put("kind", "line").put("style", "thin").put("joins", true);
            ObjectNode points = layers.addObject()
                    .put("kind", "points")
                    .put("style", number >= MAX_LABELLED / 2 ? "open" : "filled")
                    .put("label", series.size() <= MAX_LABELLED ? label : "");
            columns.forEach((name, values) -> points.set(
                    name, Json.tree(rows.stream().map(row -> values[row]).toList())));
            line.setAll(points.deepCopy().retain("x", "y"));
        });
        return panel;
    }

    /** With when it was measured. */
    private static String nameOf(String column, Table table) {
        String name = ResultPanel.nameOf(column);
        List<String> columns = table.columns();
        if (columns.contains("binder")) {
            return "stationary " + name;
        }
        double[] times = Arrays.stream(table.doubles("t")).distinct().toArray();
        boolean sampled = !column.startsWith("wins_")
                && columns.indexOf(column) > columns.indexOf("t")
                && columns.contains(column + "_sem");
        return !sampled ? name : name + (times.length == 1 ? " at t = " + Numbers.show(times[0]) : " at the last time");
    }

    private static boolean isNumeric(Table table, String column) {
        return table.values(column).stream().allMatch(value -> value == null || value instanceof Number);
    }
}
