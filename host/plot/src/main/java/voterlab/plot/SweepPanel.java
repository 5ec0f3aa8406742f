package voterlab.plot;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.results.Curve;
import voterlab.results.SweepResult;
import voterlab.results.Table;

/** The standard picture of a sweep: a column of its summary against a swept number, with a series for each of the rest. */
public final class SweepPanel {
    /** The palette's six colours, filled and then open. */
    private static final int MAX_LABELLED = 12;

    private SweepPanel() {}

    /** By default x is the parameter with the most values, and y is the stationary order parameter, or else ρ at the last time, or else the time to pass or to agree. */
    public static ObjectNode of(SweepResult sweep, @Nullable String x, @Nullable String y, Collapse collapse) {
        String up = y != null ? y : usualColumn(sweep);
        Table table = sweep.tableWith(up);
        String across = x != null
                ? x
                : sweep.keys().reversed().stream()
                        .filter(key -> Curve.isNumeric(table, key) && !key.matches(".*_[1-9]\\d*"))
                        .max(Comparator.comparingInt(key -> new HashSet<>(table.values(key)).size()))
                        .orElse("point");
        List<Curve> curves = Curve.of(sweep, across, up, collapse.rescales());
        String unsettled = table.columns().contains("settled") ? " None has settled: give a longer `t_max`." : "";
        String censored = " All have censored runs: raise `t_max`, or draw consensus_time_lower_bound.";
        boolean isEmpty = Arrays.stream(table.doubles(up)).allMatch(Double::isNaN);
        unless(!isEmpty, "No point has a '" + up + "' to draw." + (up.equals("consensus_time") ? censored : unsettled));
        String shifted = collapse.center == 0 ? across : "(" + across + " − " + Numbers.show(collapse.center, 4) + ")";
        ObjectNode panel = Json.object().put("x", shifted + factor(collapse.xPower));
        panel.put(
                "y", nameOf(up, table) + (sweep.cutShort(up).isPresent() ? " by t_max" : "") + factor(collapse.yPower));
        panel.put("log_y", up.startsWith("consensus_time"));
        ArrayNode layers = panel.putArray("layers");
        for (Curve curve : curves) {
            int number = layers.size() / 2;
            ObjectNode line =
                    layers.addObject().put("kind", "line").put("style", "thin").put("joins", true);
            ObjectNode points = layers.addObject()
                    .put("kind", "points")
                    .put("style", number >= MAX_LABELLED / 2 ? "open" : "filled")
                    .put("label", curves.size() <= MAX_LABELLED ? curve.label() : "");
            points.set("x", scaled(curve.x(), collapse.center, curve, collapse.xPower));
            points.set("y", scaled(curve.y(), 0, curve, collapse.yPower));
            if (curve.errors().length > 0) {
                points.set("error", scaled(curve.errors(), 0, curve, collapse.yPower));
            }
            line.setAll(points.deepCopy().retain("x", "y"));
        }
        return panel;
    }

    private static String usualColumn(SweepResult sweep) {
        if (sweep.tables().all().containsKey("stationary")) {
            return sweep.orderColumn();
        }
        Table summary = sweep.summaryTable();
        if (Arrays.stream(summary.doubles("t")).anyMatch(t -> t > 0)) {
            return "rho";
        }
        return summary.columns().contains("passage_time") ? "passage_time" : "consensus_time";
    }

    /** Draws y N^yPower against (x - center) N^xPower. */
    public record Collapse(double center, double xPower, double yPower) {
        public static final Collapse NONE = new Collapse(0, 0, 0);

        public Collapse {
            boolean areFinite = Double.isFinite(center + xPower + yPower);
            unless(areFinite, "`center`, `x_power` and `y_power` must be finite numbers.");
        }

        boolean rescales() {
            return xPower != 0 || yPower != 0;
        }
    }

    private static JsonNode scaled(double[] values, double center, Curve curve, double power) {
        return Json.tree(IntStream.range(0, values.length)
                .mapToObj(i -> (values[i] - center) * Math.pow(curve.nodes()[i], power))
                .toList());
    }

    private static String factor(double power) {
        return power == 0 ? "" : " × N^" + Numbers.show(power, 3);
    }

    /** With when it was measured. */
    private static String nameOf(String column, Table table) {
        String name = ResultPanel.nameOf(column);
        List<String> columns = table.columns();
        if (columns.contains("binder")) {
            return "stationary " + name;
        }
        double[] times = Arrays.stream(table.doubles("t")).distinct().toArray();
        boolean sampled = columns.indexOf(column) < columns.indexOf("plateau")
                && columns.indexOf(column) > columns.indexOf("t")
                && columns.contains(column + "_sem");
        return !sampled ? name : name + (times.length == 1 ? " at t = " + Numbers.show(times[0]) : " at the last time");
    }
}
