package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import voterlab.input.Numbers;
import voterlab.model.ExperimentInfo;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Measured;
import voterlab.process.Mechanism;
import voterlab.results.columns.StationaryTables;

/** What a summary says about the stationary state. */
record StationaryText(ExperimentInfo experiment, JsonNode theory, Mechanism.Report report) {
    /** For each row of a stationary table, whether it has settled. One from before 0.5.0 has only the drift to tell. */
    static List<Boolean> settled(Table table) {
        if (table.columns().contains(StationaryTables.SETTLED)) {
            return table.values(StationaryTables.SETTLED).stream()
                    .map(Boolean.TRUE::equals)
                    .toList();
        }
        return table.estimates("drift").stream()
                .map(drift -> Math.abs(drift.mean()) <= StationaryTables.DRIFTING * drift.error())
                .toList();
    }

    /** The column of a stationary table that has an experiment's order parameter. Older results have none for more than two opinions. */
    static Optional<String> orderColumn(Table table, ExperimentInfo experiment) {
        return Optional.of(experiment.opinions() == 2 ? "abs_m" : "order").filter(table.columns()::contains);
    }

    void describe(Table table) {
        ToDoubleFunction<String> cell = column -> table.doubles(column)[0];
        Function<String, Measured> shown = column -> table.estimates(column).getFirst();
        String samples = Numbers.count((long) cell.applyAsDouble("samples"), "sample time");
        report.line("stationary", "over " + samples + " from t = " + Numbers.show(experiment.burnIn()));

        if (Double.isNaN(cell.applyAsDouble("rho"))) {
            report.line("", "no values, since " + whyUnsettled(table));
            return;
        }
        String order = orderColumn(table, experiment).orElse("");
        if (order.isEmpty() || Double.isNaN(cell.applyAsDouble(order))) {
            report.line("", "rho = " + shown.apply("rho"));
            report.line(
                    "  note",
                    "its first runs are from a release without the order parameter of more than two opinions. Make them again for that");
            return;
        }
        String sign = experiment.hasSign() ? ", m = " + shown.apply("m") : "";
        String moments = order.equals("order")
                ? ", order = " + shown.apply(order)
                : sign + ", |m| = " + shown.apply(order) + ", m² = " + shown.apply("m2");
        report.line("", "rho = " + shown.apply("rho") + moments);
        report.line("", fluctuations(shown));
        if (theory.has("stationary")) {
            UnaryOperator<String> exact =
                    name -> Numbers.show(theory.path("stationary").path(name).asDouble());
            String means =
                    "rho = " + exact.apply("rho") + ", " + order.replace("abs_m", "|m|") + " = " + exact.apply("order");
            report.line(Summary.THEORY, means + ", " + fluctuations(exact) + " (exact)");
        }
        if (!settled(table).getFirst()) {
            report.line("  warning", whyUnsettled(table));
        }
    }

    private static String fluctuations(Function<String, ?> value) {
        return "susceptibility = " + value.apply("susceptibility") + ", Binder cumulant = " + value.apply("binder");
    }

    private String whyUnsettled(Table stationary) {
        if (stationary.doubles("samples")[0] < 2) {
            return "one sample time cannot show that the runs have settled. Give more times, or a longer t_max alone";
        }
        return experiment.runs() < ClusteredMean.ENOUGH || experiment.clusters().count(experiment.runs()) < 2
                ? "so few runs cannot show that they have settled. Make more, or choose the burn-in yourself"
                : "the order parameter or rho still drifts. Give a longer t_max";
    }
}
