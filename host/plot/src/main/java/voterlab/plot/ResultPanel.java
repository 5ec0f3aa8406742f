package voterlab.plot;

import static java.util.Map.entry;
import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.analysis.Trajectories;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.mechanisms.until.Until;
import voterlab.model.Clusters;
import voterlab.model.ExperimentInfo;
import voterlab.model.ModelText;
import voterlab.model.Update;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Frame;
import voterlab.results.Curve;
import voterlab.results.Result;
import voterlab.results.Table;

/** The standard picture of a result, as the JSON of a panel, which Python can add to. */
public final class ResultPanel {
    private static final Map<String, String> NAMES = Map.ofEntries(
            entry("t", "time t"),
            entry("distribution", "stationary probability density"),
            entry("rho", "active links ρ"),
            entry("rho_surviving", "active links ρ, surviving runs"),
            entry("alive", "opinions alive"),
            entry("binder", "Binder cumulant"),
            entry("order", "order parameter"),
            entry("m", "magnetisation m"),
            entry("abs_m", "magnetisation |m|"),
            entry("surviving", "share of runs not in consensus"));

    private static final int MAX_LABELLED = 6;
    private static final int SURVIVAL_POINTS = 201;

    private final Result result;
    private final ExperimentInfo experiment;
    private final ObjectNode panel = Json.object();
    private final ArrayNode layers = panel.putArray("layers");

    private ResultPanel(Result result, String column) {
        this.result = result;
        experiment = result.info();

        panel.put("x", nameOf("t")).put("y", nameOf(column));
        String sync = experiment.update() == Update.SYNC ? ", sync" : "";
        Optional<Until> until = experiment.mechanism(Until.class);
        String frozen = until.isPresent() ? ", each run frozen once " + until.get() : "";
        String model = ModelText.of(experiment) + ", M = " + experiment.opinions();
        panel.put("title", model + ", " + graphName(result) + sync + frozen);
    }

    /** ρ in time, or the share of opinion 0 within each type, or where the runs were not observed on their way, the share of them that survives. */
    public static ObjectNode standard(Result result) {
        double[] times = result.mean().doubles("t");
        return times.length > 2 && result.byType().isPresent()
                ? new ResultPanel(result, "x_0").byType("x_0")
                : times.length > 2 ? of(result, "rho", 0) : new ResultPanel(result, "surviving").survival();
    }

    /** The mean of a column with its standard error, or so many single runs. */
    public static ObjectNode of(Result result, String column, int runs) {
        ResultPanel picture = new ResultPanel(result, column);
        List<String> ofTypes = result.byType().map(Table::columns).orElse(List.of());
        if (runs == 0 && column.startsWith("x_") && ofTypes.contains(column)) {
            return picture.byType(column);
        }
        if (runs == 0) {
            picture.mean(column);
        } else {
            picture.singleRuns(column, runs);
        }
        if (column.equals("rho") || column.equals("rho_surviving")) {
            // At q = 1 the survivors leave the plateau for a lower one.
            picture.level(
                    column.equals("rho_surviving") && picture.experiment.isLinear() ? "surviving_plateau" : "plateau");
        }
        return picture.panel;
    }

    /** The mean of a column against another, in the order of time, as for a loop of hysteresis. */
    public static ObjectNode against(Result result, String column, String across) {
        ResultPanel picture = new ResultPanel(result, column);
        requireColumn(result.mean().columns(), across);
        unless(Curve.isNumeric(result.mean(), across), "The column '" + across + "' holds no numbers.");
        picture.mean(column);
        ((ObjectNode) picture.layers.get(0)).set("x", Json.tree(result.mean().doubles(across)));
        return picture.panel.put("x", nameOf(across));
    }

    /** The stationary density of an opinion's share. The result must have a distribution. */
    public static ObjectNode distribution(Result result, int opinion) {
        Table table = result.distribution().orElseThrow();
        double[] opinions = table.doubles("opinion");
        int[] rows = IntStream.range(0, opinions.length)
                .filter(row -> opinions[row] == opinion)
                .toArray();
        int last = (int) opinions[opinions.length - 1];
        unless(rows.length > 0, "`opinion` must be from 0 to " + last + ", not " + opinion + ".");
        unless(
                !Double.isNaN(table.doubles("probability")[rows[0]]),
                "These runs are not shown to have settled, so they have no distribution. Give a longer `t_max`, or a `burn_in`.");
        double[] least = table.doubles("n_min");
        double[] most = table.doubles("n_max");
        int nodes = result.nodes();
        Function<String, double[]> density = column -> {
            double[] chances = table.doubles(column);
            return Arrays.stream(rows)
                    .mapToDouble(row -> chances[row] * nodes / (most[row] - least[row] + 1))
                    .toArray();
        };
        ResultPanel picture = new ResultPanel(result, "distribution");
        double[] shares = Arrays.copyOfRange(table.doubles("x"), rows[0], rows[0] + rows.length);
        picture.layer("line", shares, density.apply("probability"))
                .put("label", ModelText.of(picture.experiment))
                .set("error", Json.tree(density.apply("probability_sem")));
        // The model is in the legend, where several can stand side by side.
        return picture.panel.put("x", "share x of opinion " + opinion).put("title", graphName(result));
    }

    private void mean(String column) {
        Table mean = result.mean();
        requireColumn(mean.columns(), column);
        boolean error = mean.columns().contains(column + "_sem");
        double[] times = mean.doubles("t");
        ObjectNode layer = layer(times.length > 1 ? "line" : "points", times, mean.doubles(column))
                .put("label", "mean of " + runs() + (error ? errorWords() : ""));
        if (error) {
            layer.set("error", Json.tree(mean.doubles(column + "_sem")));
        }
    }

    private ObjectNode byType(String column) {
        Table table = result.byType().orElseThrow();
        List<String> names = experiment.typeNames();
        double[] times = result.mean().doubles("t");
        double[] shares = table.doubles(column);
        double[] errors = table.doubles(column + "_sem");
        for (int type = 0; type < names.size(); type++) {
            int[] rows = IntStream.iterate(type, row -> row < shares.length, row -> row + names.size())
                    .toArray();
            ObjectNode layer = layer(times.length > 1 ? "line" : "points", times, at(rows, shares));
            if (names.size() > MAX_LABELLED) {
                layer.put("style", "thin");
            } else {
                layer.put("label", "type " + names.get(type)).set("error", Json.tree(at(rows, errors)));
            }
        }
        return panel.put("y", "share of opinion " + column.substring("x_".length()) + " within each type");
    }

    private static double[] at(int[] rows, double[] column) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    private String errorWords() {
        Clusters clusters = experiment.clusters();
        long runs = experiment.runs();
        return clusters.count(runs) < 2
                ? ""
                : ClusteredMean.isRough(clusters, runs) ? " ± rough standard error" : " ± standard error";
    }

    private void singleRuns(String column, int runs) {
        unless(runs >= 0, "`runs` must not be negative.");
        for (Frame run : Trajectories.of(result, 0, Math.min(runs, experiment.runs()))) {
            requireColumn(run.names(), column);
            layer("line", run.doubles("t"), run.doubles(column)).put("style", "thin");
        }
    }

    private void level(String name) {
        JsonNode theory = result.predictions();
        if (theory.has(name)) {
            ObjectNode level = layers.addObject().put("kind", "level").put("color", "black");
            level.putArray("y").add(theory.path(name));
            String method = theory.path(name + "_method").asText();
            level.put("label", name.replace('_', ' ') + ", " + method);
        }
    }

    private ObjectNode survival() {
        // NaN, for a censored run, sorts last and is never passed.
        double[] ends = result.runs().doubles("consensus_time");
        double[] passages = experiment.stopsEarly() ? result.runs().doubles("passage_time") : ends;
        Arrays.setAll(ends, run -> Double.isNaN(passages[run]) ? ends[run] : passages[run]);
        Arrays.sort(ends);
        panel.put("y", experiment.stopsEarly() ? "share of runs that go on" : nameOf("surviving"));
        double last = Double.isFinite(experiment.tMax()) ? experiment.tMax() : ends[ends.length - 1];
        double[] times = new double[SURVIVAL_POINTS];
        double[] shares = new double[SURVIVAL_POINTS];
        int ended = 0;
        for (int i = 0; i < SURVIVAL_POINTS; i++) {
            times[i] = last * (i / (SURVIVAL_POINTS - 1.0));
            while (ended < ends.length && ends[ended] <= times[i]) {
                ended++;
            }
            shares[i] = 1 - (double) ended / ends.length;
        }
        layer("line", times, shares).put("label", runs());
        return panel;
    }

    static String nameOf(String column) {
        String plain = column.replace("consensus_time", "consensus time");
        return NAMES.getOrDefault(column, plain.replace("wins_", "share of runs won by opinion "));
    }

    private static String graphName(Result result) {
        return result.graphName().replaceFirst(",seed=-?\\d+$", "");
    }

    private String runs() {
        return Numbers.count(experiment.runs(), "run");
    }

    private static void requireColumn(List<String> columns, String column) {
        Stream<String> choices = columns.stream().skip(1).filter(name -> !name.endsWith("_sem"));
        String listed = String.join(", ", choices.limit(12).toList());
        unless(columns.contains(column), "There is no '" + column + "' to draw. Choose from " + listed + ".");
    }

    private ObjectNode layer(String kind, double[] x, double[] y) {
        ObjectNode layer = layers.addObject().put("kind", kind);
        layer.set("x", Json.tree(x));
        return layer.set("y", Json.tree(y));
    }
}
