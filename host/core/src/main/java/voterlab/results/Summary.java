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
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import voterlab.graph.network.GraphCollector;
import voterlab.input.TextFile;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.mechanisms.changes.Changes;
import voterlab.model.Clusters;
import voterlab.model.ExperimentInfo;
import voterlab.model.ModelText;
import voterlab.model.Update;
import voterlab.model.sweeps.Precision;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Measured;
import voterlab.observables.Outcomes;
import voterlab.process.Mechanism;
import voterlab.results.columns.EndMeans;
import voterlab.results.columns.RunningSums;

/** Puts a result into a few lines. It reads only the tables, so a loaded result prints as the fresh one did. */
final class Summary implements Mechanism.Report {
    private static final int MAX_WINNERS_SHOWN = 5;

    private static final int MAX_TYPES_SHOWN = 8;
    static final String THEORY = "  theory";

    private final Result result;
    private final ExperimentInfo experiment;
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
        experiment = result.info();
        graph = result.graphInfo();
        theory = result.predictions();
        runs = experiment.runs();
        clusters = experiment.clusters();
        tMax = experiment.tMax();
        int opinions = experiment.opinions();
        winnersShown = opinions <= MAX_WINNERS_SHOWN ? opinions : 0;
        outcomes = new Outcomes(clusters, tMax, winnersShown);
    }

    String text() {
        describeExperiment();
        result.runs().scan(this::tally);
        describeLastSample();
        result.byType().ifPresent(this::describeTypes);
        if (!experiment.stopsEarly() && (experiment.mechanism(Changes.class).isEmpty() || outcomes.censored() < runs)) {
            result.stationary()
                    .ifPresentOrElse(new StationaryText(experiment, theory, this)::describe, this::describeConsensus);
        }
        experiment.mechanisms().forEach(mechanism -> mechanism.summarise(this));
        describePrecision();
        return String.join("\n", lines);
    }

    @Override
    public void line(String label, String text) {
        lines.add(String.format(Locale.ROOT, "%-15s %s", label, text));
    }

    @Override
    public String mean(EndValue value) {
        EndMeans means = new EndMeans(clusters);
        Arrays.stream(column(value.column())).forEach(cell -> means.add(value, cell));
        return estimate(means.of(value));
    }

    @Override
    public double[] column(String name) {
        return result.runs().doubles(name);
    }

    @Override
    public long censored() {
        return outcomes.censored();
    }

    @Override
    public double tMax() {
        return tMax;
    }

    @Override
    public boolean isStationary() {
        return experiment.isStationary();
    }

    @Override
    public OptionalDouble predicted(String quantity) {
        return theory.has(quantity) ? OptionalDouble.of(theory.path(quantity).asDouble()) : OptionalDouble.empty();
    }

    @Override
    public String methodOf(String quantity) {
        return theory.path(quantity + "_method").asText("exact");
    }

    private void describeExperiment() {
        line(
                "model",
                ModelText.of(experiment) + ", " + experiment.opinions() + " opinions, " + experiment.update()
                        + (experiment.update() == Update.SYNC ? " with dt = " + show(experiment.dt()) : "") + ", init "
                        + ModelText.start(experiment));
        ModelText.numbering(experiment).ifPresent(text -> line("opinions", text));

        long components = graph.path("components").asLong();
        boolean redrawn = experiment.runsPerGraph().isPresent();
        line(
                redrawn ? "first graph" : "graph",
                result.graphName()
                        + (experiment.hasGraphOption("largest_component") ? ", largest component (" : " (")
                        + count(graph.path("nodes").asLong(), "node") + ", "
                        + count(graph.path("edges").asLong(), "edge")
                        + (components > 1 ? ", " + count(components, "component") : "") + ")");
        graph.path("notes")
                .valueStream()
                .map(JsonNode::asText)
                .filter(GraphCollector.FLATTENINGS::contains)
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
                                                                .runsPerGraph()
                                                                .getAsInt()),
                                                "graph")
                                : experiment.isOnOneDraw() ? " on one graph" : "")
                        + ", seed " + experiment.seed() + "; ± is one standard error"
                        + (redrawn ? " across graphs" : experiment.isOnOneDraw() ? " on that graph" : ""));
        GroupsText.of(experiment, result.mean()).ifPresent(text -> line("groups", text));
        ClusteredMean.caution(clusters, runs).ifPresent(text -> line("  warning", text));
    }

    private void describeLastSample() {
        double t = last("t");
        if (t == 0 && tMax != 0) {
            return;
        }
        line(
                "at t = " + show(t),
                "rho = " + lastEstimate("rho") + (experiment.hasSign() ? ", m = " + lastEstimate("m") : "")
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
        List<String> names = experiment.typeNames();
        int first = (int) table.rows() - names.size();
        int opinions = experiment.opinions();
        line("types", "the shares within each at t = " + show(last("t")));
        for (int type = 0; type < Math.min(names.size(), MAX_TYPES_SHOWN); type++) {
            int row = first + type;
            line(
                    "  " + TextFile.shortened(names.get(type).replaceAll("\\p{Cntrl}", "?"), 40),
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

    private void describePrecision() {
        result.tables().request().path(Sweep.PRECISION).forEachEntry((name, target) -> {
            if (name.equals(Precision.CONSENSUS_TIME) && result.stationary().isPresent()) {
                line("precision", name + " has no error to reach, since nothing absorbs");
                return;
            }
            boolean isTime = name.equals(Precision.CONSENSUS_TIME);
            double error = RunningSums.reachedError(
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
        if (censored < runs && experiment.movesLinks()) {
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
