package voterlab.results;

import static voterlab.input.Numbers.count;
import static voterlab.input.Numbers.show;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.arrow.Cursor;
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
import voterlab.results.columns.EndMean;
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
        countOutcomes();
        describeLastSample();
        result.byType().ifPresent(this::describeTypes);
        if (!experiment.stopsEarly() && (experiment.mechanism(Changes.class).isEmpty() || outcomes.censored() < runs)) {
            result.stationary()
                    .ifPresentOrElse(new StationaryText(experiment, theory, this)::describe, this::describeConsensus);
        }
        experiment.mechanisms().forEach(mechanism -> mechanism.summarise(this));
        describePrecision();
        // Two mechanisms may report on the same thing.
        return lines.stream().distinct().collect(Collectors.joining("\n"));
    }

    @Override
    public void line(String label, String text) {
        lines.add(String.format(Locale.ROOT, "%-15s %s", label, text));
    }

    @Override
    public List<Mechanism> mechanisms() {
        return experiment.mechanisms();
    }

    @Override
    public String mean(EndValue value) {
        EndMean cells = new EndMean(clusters, value);
        Arrays.stream(column(value.column())).forEach(cells::add);
        return cells.mean().toString();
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
        String scheme =
                experiment.update() + (experiment.update() == Update.SYNC ? " with dt = " + show(experiment.dt()) : "");
        String init = "init " + ModelText.start(experiment);
        line("model", String.join(", ", ModelText.of(experiment), experiment.opinions() + " opinions", scheme, init));
        ModelText.numbering(experiment).ifPresent(text -> line("opinions", text));

        long components = graph.path("components").asLong();
        boolean redrawn = experiment.runsPerGraph().isPresent();
        String cut = experiment.hasGraphOption("largest_component") ? ", largest component" : "";
        long edges = graph.path("edges").asLong();
        String size = count(result.nodes(), "node") + ", " + count(edges, "edge");
        String parts = components > 1 ? ", " + count(components, "component") : "";
        line(redrawn ? "first graph" : "graph", result.graphName() + cut + " (" + size + parts + ")");
        graph.path("notes")
                .valueStream()
                .map(JsonNode::asText)
                .filter(GraphCollector.FLATTENINGS::contains)
                .forEach(note -> line("  note", note));
        String graphs = redrawn
                ? " on " + count(Math.ceilDiv(runs, experiment.runsPerGraph().getAsInt()), "graph")
                : experiment.isOnOneDraw() ? " on one graph" : "";
        String errors = redrawn ? " across graphs" : experiment.isOnOneDraw() ? " on that graph" : "";
        line(
                "ensemble",
                count(runs, "run") + graphs + ", seed " + experiment.seed() + "; ± is one standard error" + errors);
        GroupsText.of(experiment, result.mean()).ifPresent(text -> line("groups", text));
        ClusteredMean.caution(clusters, runs).ifPresent(text -> line("  warning", text));
    }

    private void describeLastSample() {
        double t = last("t");
        if (t == 0 && tMax != 0) {
            return;
        }
        String means = "rho = " + lastEstimate("rho") + (experiment.hasSign() ? ", m = " + lastEstimate("m") : "");
        line("at t = " + show(t), means + ", opinions alive = " + lastEstimate("alive"));
        Stream.concat(
                        Stream.of("persistence", "overlap", "domains", "largest_domain"),
                        experiment.scope().variables().stream())
                .filter(result.mean().columns()::contains)
                .map(column -> column.replace('_', ' ') + " = " + lastEstimate(column))
                .reduce((one, other) -> one + ", " + other)
                .ifPresent(text -> line("", text));
        if (last("surviving") > 0 && last("surviving") < 1) {
            String their = ", their rho = " + lastEstimate("rho_surviving") + roughSurvivors();
            line("", "surviving share = " + lastEstimate("surviving") + their);
            prediction("surviving_plateau", rho -> "their rho settles at " + show(rho));
        }
        prediction("rho", rho -> "rho = " + show(rho));
    }

    /** Adds a line if the theory has this quantity. */
    private void prediction(String quantity, DoubleFunction<String> text) {
        predicted(quantity).ifPresent(value -> line(THEORY, text.apply(value) + " (" + methodOf(quantity) + ")"));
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
                            .map(name -> name + " = " + table.estimates(name).get(row))
                            .collect(Collectors.joining(", ")));
        }
        if (names.size() > MAX_TYPES_SHOWN) {
            line("", "... and " + (names.size() - MAX_TYPES_SHOWN) + " more in the table by_type");
        }
    }

    /** The survivors may be in few of many clusters. */
    private String roughSurvivors() {
        long share = (long) Math.ceil((double) runs * ClusteredMean.ENOUGH / Math.max(1, clustersWithSurvivors));
        boolean areFew = !ClusteredMean.isRough(clusters, runs) && clustersWithSurvivors < ClusteredMean.ENOUGH;
        String text = " (rough; about " + count(share, "run") + " would mend that)";
        return areFew && !Double.isNaN(last("rho_surviving_sem")) ? text : "";
    }

    private double last(String column) {
        double[] values = result.mean().doubles(column);
        return values[values.length - 1];
    }

    private Measured lastEstimate(String column) {
        return result.mean().estimates(column).getLast();
    }

    private void countOutcomes() {
        double lastTime = last("t");
        try (Cursor rows = result.runs().open()) {
            while (rows.next()) {
                double time = rows.real("consensus_time");
                long cluster = rows.row() / clusters.size();
                if (!(time <= lastTime) && cluster > lastWithSurvivor) {
                    lastWithSurvivor = cluster;
                    clustersWithSurvivors++;
                }
                outcomes.add(time, (int) rows.real("winner"));
            }
        }
    }

    private void describePrecision() {
        result.tables().request().path(Sweep.PRECISION).forEachEntry((name, target) -> {
            boolean isTime = name.equals(Precision.CONSENSUS_TIME);
            if (isTime && result.stationary().isPresent()) {
                line("precision", name + " has no error to reach, since nothing absorbs");
                return;
            }
            double[] errors = isTime
                    ? new double[] {outcomes.time().error()}
                    : result.mean().doubles(name + "_sem");
            double error = RunningSums.reachedError(clusters, runs, errors);
            boolean isCensored = isTime && outcomes.censored() > 0;
            String verdict = error <= target.asDouble() && !isCensored ? " is within " : " has not reached ";
            String reason = isCensored
                    ? "runs were censored, so only a lower bound is known. Give a longer t_max"
                    : Double.isNaN(error)
                            ? "too few runs have differed from the rest to give an error"
                            : "its largest error is " + show(error, 3);
            line("precision", name + verdict + show(target.asDouble()) + ": " + reason);
        });
    }

    private void describeConsensus() {
        long censored = outcomes.censored();
        String form = "reached in %,d of %s; %,d censored" + (censored > 0 ? " at t = " + show(tMax) : "");
        line("consensus", String.format(Locale.ROOT, form, runs - censored, count(runs, "run"), censored));
        if (censored < runs
                && (experiment.movesLinks() || graph.path("components").asInt() > 1)) {
            line("", "each component agrees within itself, and the largest names the winner");
            if (experiment.mechanisms().stream().noneMatch(one -> one.movesLinks() || one.actsAlone())) {
                long isolated = graph.path("isolated").asLong();
                String unchanged = isolated > 0 ? "; its " + count(isolated, "isolated node") + " never changed" : "";
                line("", "so several opinions can outlive consensus" + unchanged);
            }
        }
        if (censored == 0) {
            line("consensus time", "mean " + outcomes.time());
        } else if (censored < runs && Double.isFinite(tMax)) {
            String bound = " (a lower bound: censored runs count as " + show(tMax) + ")";
            line("consensus time", "mean above " + outcomes.time() + bound);
        }
        prediction(
                "log10_consensus_time",
                power -> "mean time " + (power < 9 ? show(Math.pow(10, power)) : "10^" + show(power)));
        if (censored == 0 && winnersShown > 0) {
            line("wins", perOpinion(outcomes::wins));
            if (theory.has("wins")) {
                line(THEORY, perOpinion(a -> show(theory.path("wins").path(a).asDouble())) + " (exact)");
            }
        }
    }

    private String perOpinion(IntFunction<Object> value) {
        return IntStream.range(0, winnersShown)
                .mapToObj(a -> "opinion " + a + ": " + value.apply(a))
                .collect(Collectors.joining(", "));
    }
}
