package voterlab.results;

import static voterlab.input.Numbers.count;
import static voterlab.input.Numbers.show;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import voterlab.graph.formats.GraphSink;
import voterlab.input.Json;
import voterlab.input.TextFile;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.model.Clusters;
import voterlab.model.ModelText;
import voterlab.model.Precision;
import voterlab.model.Sweep;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Measured;
import voterlab.observables.Outcomes;

/** Puts a result into a few lines. It reads only the tables, so a loaded result prints as the fresh one did. */
final class Summary {
    private static final int MAX_WINNERS_SHOWN = 5;

    private static final int MAX_TYPES_SHOWN = 8;
    private static final String THEORY = "  theory";

    private final Result result;
    private final JsonNode experiment;
    private final JsonNode graph;
    private final JsonNode theory;
    private final long runs;
    private final Clusters clusters;
    private final double tMax;
    private final List<String> lines = new ArrayList<>();

    private final int winnersShown;
    private final Outcomes outcomes;

    /** At the last sample time, and the last cluster that had one. */
    private long clustersWithSurvivors;

    private long lastWithSurvivor = -1;

    Summary(Result result) {
        this.result = result;
        experiment = Json.parse(result.experiment());
        graph = result.graphInfo();
        theory = result.predictions();
        runs = experiment.path("runs").asLong();
        clusters = Clusters.of(experiment);
        tMax = experiment.path("t_max").asDouble();
        int opinions = experiment.path("opinions").asInt();
        winnersShown = opinions <= MAX_WINNERS_SHOWN ? opinions : 0;
        outcomes = new Outcomes(clusters, tMax, winnersShown);
    }

    String text() {
        describeExperiment();
        result.runs().scan(this::tally);
        describeLastSample();
        result.byType().ifPresent(this::describeTypes);
        if (experiment.has("until")) {
            describePassage();
        } else if (!experiment.has("changes") || outcomes.censored() < runs) {
            result.stationary().ifPresentOrElse(this::describeStationary, this::describeConsensus);
        }
        describeNetwork();
        describePrecision();
        return String.join("\n", lines);
    }

    private void line(String label, String text) {
        lines.add(String.format(Locale.ROOT, "%-15s %s", label, text));
    }

    private void describeExperiment() {
        JsonNode init = experiment.path("init");
        String start = init.isTextual() && init.asText().length() <= 40
                ? init.asText().replaceFirst("^start-.*", "of each run's own")
                : "given";
        JsonNode dt = experiment.path("dt");
        line(
                "model",
                ModelText.of(experiment) + ", " + experiment.path("opinions") + " opinions, "
                        + experiment.path("update").asText()
                        + (dt.isNumber() ? " with dt = " + show(dt.asDouble()) : "")
                        + ", init " + start);
        ModelText.numbering(experiment).ifPresent(text -> line("opinions", text));

        long components = graph.path("components").asLong();
        boolean redrawn = experiment.hasNonNull("runs_per_graph");
        line(
                redrawn ? "first graph" : "graph",
                result.graphName()
                        + (experiment.path("graph_options").has("largest_component") ? ", largest component (" : " (")
                        + count(graph.path("nodes").asLong(), "node") + ", "
                        + count(graph.path("edges").asLong(), "edge")
                        + (components > 1 ? ", " + count(components, "component") : "") + ")");
        graph.path("notes")
                .valueStream()
                .map(JsonNode::asText)
                .filter(GraphSink.FLATTENINGS::contains)
                .forEach(note -> line("  note", note));
        line(
                "ensemble",
                count(runs, "run")
                        + (redrawn
                                ? " on "
                                        + count(
                                                Math.ceilDiv(
                                                        runs,
                                                        experiment
                                                                .path("runs_per_graph")
                                                                .asLong()),
                                                "graph")
                                : isOnOneDraw(experiment) ? " on one graph" : "")
                        + ", seed " + experiment.path("seed") + "; ± is one standard error"
                        + (redrawn ? " across graphs" : isOnOneDraw(experiment) ? " on that graph" : ""));
        GroupsText.of(experiment, result.mean()).ifPresent(text -> line("groups", text));
        ClusteredMean.caution(clusters, runs).ifPresent(text -> line("  warning", text));
    }

    /** Whether all the runs are on one draw of a random graph, so that their errors say nothing of other draws. */
    static boolean isOnOneDraw(JsonNode experiment) {
        return !experiment.hasNonNull("runs_per_graph")
                && experiment.path("graph").asText().matches("\\w+:.*,seed=-?\\d+");
    }

    /** Whether the model may favour one of two opinions, so that the sign of m says something. */
    static boolean hasSign(JsonNode experiment) {
        return experiment.path("opinions").asInt() == 2
                && (Stream.of("zealots", "strength", "transitions").anyMatch(experiment::hasNonNull)
                        || experiment.path("noise").isTextual());
    }

    private void describeLastSample() {
        double t = last("t");
        if (t == 0 && tMax != 0) {
            return;
        }
        line(
                "at t = " + show(t),
                "rho = " + lastEstimate("rho") + (hasSign(experiment) ? ", m = " + lastEstimate("m") : "")
                        + ", opinions alive = " + lastEstimate("alive"));
        Stream.of("persistence", "overlap", "domains", "largest_domain")
                .filter(result.mean().columns()::contains)
                .map(column -> column.replace('_', ' ') + " = " + lastEstimate(column))
                .reduce((one, other) -> one + ", " + other)
                .ifPresent(text -> line("", text));
        if (last("surviving") > 0 && last("surviving") < 1) {
            line(
                    "",
                    "surviving share = " + lastEstimate("surviving") + ", their rho = " + lastEstimate("rho_surviving")
                            + roughSurvivors());
            if (theory.has("surviving_plateau")) {
                line(
                        THEORY,
                        "their rho settles at "
                                + show(theory.path("surviving_plateau").asDouble()) + " ("
                                + theory.path("surviving_plateau_method").asText() + ")");
            }
        }
        if (theory.has("rho")) {
            line(
                    THEORY,
                    "rho = " + show(theory.path("rho").asDouble()) + " ("
                            + theory.path("rho_method").asText() + ")");
        }
    }

    /** At the last sample time. */
    private void describeTypes(Table table) {
        JsonNode names = experiment.path("type_names");
        int first = (int) table.rows() - names.size();
        int opinions = experiment.path("opinions").asInt();
        line("types", "the shares within each at t = " + show(last("t")));
        for (int type = 0; type < Math.min(names.size(), MAX_TYPES_SHOWN); type++) {
            int row = first + type;
            line(
                    "  " + TextFile.shortened(names.path(type).asText().replaceAll("\\p{Cntrl}", "?"), 40),
                    Names.perOpinion("x", Math.min(opinions, MAX_WINNERS_SHOWN)).stream()
                            .map(name -> name + " = "
                                    + estimate(table.doubles(name)[row], table.doubles(name + "_sem")[row]))
                            .collect(Collectors.joining(", ")));
        }
        if (names.size() > MAX_TYPES_SHOWN) {
            line("", "... and " + (names.size() - MAX_TYPES_SHOWN) + " more in the table by_type");
        }
    }

    /** The survivors may be in few of many clusters. */
    private String roughSurvivors() {
        long share = (long) Math.ceil((double) runs * ClusteredMean.ENOUGH / Math.max(1, clustersWithSurvivors));
        return ClusteredMean.isRough(clusters, runs)
                        || clustersWithSurvivors >= ClusteredMean.ENOUGH
                        || Double.isNaN(last("rho_surviving_sem"))
                ? ""
                : " (rough; about " + count(share, "run") + " would mend that)";
    }

    private double last(String column) {
        double[] values = result.mean().doubles(column);
        return values[values.length - 1];
    }

    private String lastEstimate(String column) {
        return estimate(last(column), last(column + "_sem"));
    }

    private void tally(VectorSchemaRoot batch) {
        Float8Vector times = (Float8Vector) batch.getVector("consensus_time");
        IntVector winners = (IntVector) batch.getVector("winner");
        double lastTime = last("t");
        for (int row = 0; row < batch.getRowCount(); row++) {
            boolean censored = times.isNull(row);
            long cluster = outcomes.runs() / clusters.size();
            if ((censored || times.get(row) > lastTime) && cluster > lastWithSurvivor) {
                lastWithSurvivor = cluster;
                clustersWithSurvivors++;
            }
            outcomes.add(censored ? Double.NaN : times.get(row), censored ? 0 : winners.get(row));
        }
    }

    private void describeStationary(Table table) {
        ToDoubleFunction<String> cell = column -> table.doubles(column)[0];
        UnaryOperator<String> shown =
                column -> estimate(cell.applyAsDouble(column), cell.applyAsDouble(column + "_sem"));
        line(
                "stationary",
                "over " + count((long) cell.applyAsDouble("samples"), "sample time") + " from t = "
                        + show(experiment.path("burn_in").asDouble()));
        boolean hasSettled = Stationary.settled(table).getFirst();
        if (Double.isNaN(cell.applyAsDouble("rho"))) {
            line("", "no values, since " + whyUnsettled(table));
            return;
        }
        String order = Stationary.orderColumn(table, experiment)
                .filter(column -> !Double.isNaN(cell.applyAsDouble(column)))
                .orElse("");
        if (order.isEmpty()) {
            line("", "rho = " + shown.apply("rho"));
            line(
                    "  note",
                    "its first runs are from a release without the order parameter of more than two opinions. Make them again for that");
            return;
        }
        line(
                "",
                "rho = " + shown.apply("rho")
                        + (order.equals("order")
                                ? ", order = " + shown.apply(order)
                                : (hasSign(experiment) ? ", m = " + shown.apply("m") : "") + ", |m| = "
                                        + shown.apply(order) + ", m² = " + shown.apply("m2")));
        line("", "susceptibility = " + shown.apply("susceptibility") + ", Binder cumulant = " + shown.apply("binder"));
        if (theory.has("stationary")) {
            line(
                    THEORY,
                    Stream.of("rho", "order", "susceptibility", "binder")
                            .map(name -> (name.equals("order")
                                            ? order.replace("abs_m", "|m|")
                                            : name.replace("binder", "Binder cumulant"))
                                    + " = "
                                    + show(theory.path("stationary").path(name).asDouble()))
                            .collect(Collectors.joining(", ", "", " (exact)")));
        }
        if (!hasSettled) {
            line("  warning", whyUnsettled(table));
        }
    }

    private String whyUnsettled(Table stationary) {
        if (stationary.doubles("samples")[0] < 2) {
            return "one sample time cannot show that the runs have settled. Give more times, or a longer t_max alone";
        }
        return runs < ClusteredMean.ENOUGH || clusters.count(runs) < 2
                ? "so few runs cannot show that they have settled. Make more, or choose the burn-in yourself"
                : "the order parameter or rho still drifts. Give a longer t_max";
    }

    private Measured mean(EndValue value) {
        EndMeans means = new EndMeans(clusters);
        Arrays.stream(result.runs().doubles(value.column())).forEach(cell -> means.add(value, cell));
        return means.of(value);
    }

    private void describePassage() {
        double[] passages = result.runs().doubles(EndValue.PASSAGE_TIME.column());
        double[] ends = result.runs().doubles("consensus_time");
        long passed = Arrays.stream(passages).filter(time -> time >= 0).count();
        long censored = IntStream.range(0, ends.length)
                .filter(run -> Double.isNaN(passages[run]) && Double.isNaN(ends[run]))
                .count();
        line(
                "until",
                String.format(
                                Locale.ROOT,
                                "%s held in %,d of %s; %,d reached consensus without; %,d censored",
                                experiment.path("until").asText(),
                                passed,
                                count(runs, "run"),
                                runs - passed - censored,
                                censored)
                        + (censored > 0 ? " at t = " + show(tMax) : ""));
        if (passed > 0) {
            line(
                    "passage time",
                    "mean " + estimate(mean(EndValue.PASSAGE_TIME))
                            + (passed == runs ? "" : " over those that passed" + (censored > 0 ? " in time" : "")));
        }
    }

    private void describeNetwork() {
        if (!experiment.has("rewire")) {
            return;
        }
        line(
                "final network",
                "components = " + estimate(mean(EndValue.COMPONENTS)) + ", share of the nodes in the largest = "
                        + estimate(mean(EndValue.LARGEST_COMPONENT)));
        if (!experiment.has("burn_in")) {
            line(
                    "fragmented",
                    "share of the runs whose largest component split by opinion = "
                            + estimate(mean(EndValue.FRAGMENTED))
                            + (outcomes.censored() > 0
                                    ? " (a lower bound: " + count(outcomes.censored(), "run")
                                            + " did not come to an end)"
                                    : ""));
        }
        if (theory.has("fragmentation")) {
            line(
                    THEORY,
                    "it fragments above rewire = "
                            + show(theory.path("fragmentation").asDouble(), 3) + ", and here the plateau is "
                            + show(theory.path("plateau").asDouble(), 3) + " ("
                            + theory.path("plateau_method").asText() + ")");
        }
    }

    private void describePrecision() {
        result.tables().request().path(Sweep.PRECISION).forEachEntry((name, target) -> {
            if (name.equals(Precision.CONSENSUS_TIME) && result.stationary().isPresent()) {
                line("precision", name + " has no error to reach, since nothing absorbs");
                return;
            }
            boolean isTime = name.equals(Precision.CONSENSUS_TIME);
            double error = Tally.reachedError(
                    clusters,
                    runs,
                    isTime
                            ? new double[] {outcomes.time().error()}
                            : result.mean().doubles(name + "_sem"));
            boolean isCensored = isTime && outcomes.censored() > 0;
            line(
                    "precision",
                    name + (error <= target.asDouble() && !isCensored ? " is within " : " has not reached ")
                            + show(target.asDouble()) + ": "
                            + (isCensored
                                    ? "runs were censored, so only a lower bound is known. Give a longer t_max"
                                    : Double.isNaN(error)
                                            ? "too few runs have differed from the rest to give an error"
                                            : "its largest error is " + show(error, 3)));
        });
    }

    private void describeConsensus() {
        long censored = outcomes.censored();
        line(
                "consensus",
                String.format(
                                Locale.ROOT,
                                "reached in %,d of %s; %,d censored",
                                runs - censored,
                                count(runs, "run"),
                                censored)
                        + (censored > 0 ? " at t = " + show(tMax) : ""));
        if (censored < runs && experiment.has("rewire")) {
            line("", "each component agrees within itself, and the largest names the winner");
        } else if (censored < runs && graph.path("components").asInt() > 1) {
            line("", "each component agrees within itself, and the largest names the winner");
            long isolated = graph.path("isolated").asLong();
            line(
                    "",
                    "so several opinions can outlive consensus"
                            + (isolated > 0 ? "; its " + count(isolated, "isolated node") + " never changed" : ""));
        }
        if (censored == 0) {
            line("consensus time", "mean " + estimate(outcomes.time()));
        } else if (censored < runs) {
            line(
                    "consensus time",
                    "mean above " + estimate(outcomes.time()) + " (a lower bound: censored runs count as " + show(tMax)
                            + ")");
        }
        if (theory.has("log10_consensus_time")) {
            double power = theory.path("log10_consensus_time").asDouble();
            line(
                    THEORY,
                    "mean time " + (power < 9 ? show(Math.pow(10, power)) : "10^" + show(power)) + " ("
                            + theory.path("log10_consensus_time_method").asText("exact") + ")");
        }
        if (censored == 0 && winnersShown > 0) {
            line("wins", perOpinion(opinion -> estimate(outcomes.wins(opinion))));
            if (theory.has("wins")) {
                line(
                        THEORY,
                        perOpinion(opinion ->
                                        show(theory.path("wins").path(opinion).asDouble())) + " (exact)");
            }
        }
    }

    private String perOpinion(IntFunction<String> value) {
        return IntStream.range(0, winnersShown)
                .mapToObj(a -> "opinion " + a + ": " + value.apply(a))
                .collect(Collectors.joining(", "));
    }

    private static String estimate(Measured mean) {
        return estimate(mean.mean(), mean.error());
    }

    /** The error to two digits, and the value to the same place. */
    static String estimate(double value, double error) {
        if (Double.isNaN(value)) {
            return "undefined";
        }
        if (!(error > 0)) {
            return show(value) + (error == 0 ? " ± 0" : value % 1 == 0 ? "" : " (too few for an error)");
        }
        BigDecimal rounded = new BigDecimal(error).round(new MathContext(2));
        int places = rounded.scale() + 2 - rounded.precision();
        return BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .toPlainString() + " ± "
                + rounded.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }
}
