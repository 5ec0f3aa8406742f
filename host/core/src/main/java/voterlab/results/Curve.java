package voterlab.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;
import voterlab.input.Recipe;
import voterlab.observables.Frame;
import voterlab.results.columns.Layout;

/**
 * One column of a sweep against one of its numbers, over the points that agree in all else. The arrays go by rising x.
 *
 * @param keys what those points have in the other keys that vary
 * @param errors empty if the column has none
 * @param nodes each point's N
 * @param settled for each point, 0 if its value is a stationary one that has not settled, and otherwise 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Curve(
        Map<String, @Nullable Object> keys, double[] x, double[] y, double[] errors, double[] nodes, double[] settled) {
    /** With {@code bySize}, graphs of one family are told apart by their settings, and not by their names. */
    public static List<Curve> of(SweepResult sweep, String across, String up, boolean bySize) {
        Table table = sweep.tableWith(up);
        for (String column : List.of(across, up)) {
            InputException.unless(isNumeric(table, column), "The column '" + column + "' holds no numbers.");
        }
        double[] xs = table.doubles(across);
        Map<String, List<@Nullable Object>> keys = otherKeys(sweep, table, across, bySize);
        Map<Map<String, @Nullable Object>, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < xs.length; row++) {
            Map<String, @Nullable Object> own = new LinkedHashMap<>();
            for (String key : keys.keySet()) {
                own.put(key, keys.get(key).get(row));
            }
            rows.computeIfAbsent(own, _ -> new ArrayList<>()).add(row);
        }
        double[] ys = table.doubles(up);
        double[] errors = table.columns().contains(up + "_sem") ? table.doubles(up + "_sem") : new double[0];
        double[] sizes = sweep.summaryTable().doubles("nodes");
        double[] nodes = Arrays.stream(table.doubles(Layout.POINT))
                .map(point -> sizes[(int) point])
                .toArray();
        List<Boolean> settled = table.columns().contains("drift")
                ? StationaryText.settled(table)
                : Collections.nCopies(xs.length, true);
        List<Curve> curves = new ArrayList<>();
        rows.forEach((own, places) -> {
            places.sort(Comparator.comparingDouble(row -> xs[row]));
            double[] steady =
                    places.stream().mapToDouble(row -> settled.get(row) ? 1 : 0).toArray();
            curves.add(new Curve(own, at(places, xs), at(places, ys), at(places, errors), at(places, nodes), steady));
        });
        return curves;
    }

    private static double[] at(List<Integer> rows, double[] all) {
        DoubleStream picked = rows.stream().mapToDouble(row -> all[row]);
        return all.length == 0 ? all : picked.toArray();
    }

    private static Map<String, List<@Nullable Object>> otherKeys(
            SweepResult sweep, Table table, String across, boolean bySize) {
        List<Optional<String>> opened =
                List.of(sweep.ownerOf(across), Optional.of("graph").filter(_ -> bySize));
        Map<String, List<@Nullable Object>> keys = new LinkedHashMap<>();
        for (String key : sweep.keys()) {
            if (opened.contains(Optional.of(key)) && !key.equals(across)) {
                // Its numbers stand for it, and only its kind is left.
                List<@Nullable Object> kinds = table.values(key);
                kinds.replaceAll(text -> kind(key, String.valueOf(text)));
                keys.put(key, kinds);
            } else if (!key.equals(across) && (sweep.standsAlone(key) || opened.contains(sweep.ownerOf(key)))) {
                keys.put(key, sweep.shown(table, key));
            }
        }
        List<@Nullable Object> xs = table.values(across);
        keys.entrySet()
                .removeIf(key -> sweep.ownerOf(key.getKey()).isPresent()
                        && sweep.ownerOf(key.getKey()).equals(sweep.ownerOf(across))
                        && follows(key.getValue(), xs));
        keys.entrySet()
                .removeIf(key -> new HashSet<>(key.getValue()).size() == 1
                        && (sweep.keys().size() > 2 || opened.contains(Optional.of(key.getKey()))));
        return keys;
    }

    private static String kind(String key, String text) {
        return switch (key) {
            case "graph", "ageing" -> Recipe.word(text);
            case "rule", "until" -> text.replaceFirst("[:<>].*", "");
            default -> "";
        };
    }

    /** Whether each x has one value. */
    private static boolean follows(List<@Nullable Object> values, List<@Nullable Object> xs) {
        Stream<?> pairs = IntStream.range(0, xs.size()).mapToObj(row -> Arrays.asList(xs.get(row), values.get(row)));
        return pairs.distinct().count() == new HashSet<>(xs).size();
    }

    public static boolean isNumeric(Table table, String column) {
        return table.values(column).stream().allMatch(value -> value == null || value instanceof Number);
    }

    public String label() {
        return keys.entrySet().stream()
                .map(key -> (key.getKey().equals("graph") ? "" : key.getKey() + " = ") + Frame.show(key.getValue()))
                .collect(Collectors.joining(", "));
    }
}
