package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import voterlab.input.Numbers;
import voterlab.model.Clusters;
import voterlab.model.ExperimentInfo;
import voterlab.observables.ClusteredMean;
import voterlab.results.columns.MeanTable;

/** What a summary says about grouped runs. */
final class GroupsText {
    private static final String NO_ORDER =
            "runs on the complete graph are independent, and so were sync runs before 0.4.0";

    private static final String EVENTS = "this model is simulated one run at a time, so grouped changes nothing";

    private GroupsText() {}

    /** Empty if no groups were asked for. */
    static Optional<String> of(ExperimentInfo experiment, Table mean) {
        if (experiment.hasEarlierClusters()
                && experiment.clusters().areGroups()
                && (!experiment.isGrouped() || experiment.clusters().size() != Clusters.GROUP)) {
            return Optional.of("through their starts, each "
                    + experiment.clusters().size() + " runs depend on each other, which the errors allow for");
        }
        if (!experiment.isGrouped()) {
            return Optional.of("none: " + (experiment.isUngrouped() ? EVENTS : NO_ORDER))
                    .filter(_ -> experiment.asksForGroups());
        }
        Clusters clusters = experiment.clusters();
        long runs = experiment.runs();
        if (!clusters.areGroups()) {
            return Optional.of("of up to " + Clusters.GROUP + " runs on each graph, which the errors allow for");
        }
        String groups = Numbers.count(clusters.count(runs), "group") + " of up to " + Clusters.GROUP + " runs";
        if (ClusteredMean.isRough(clusters, runs)) {
            return Optional.of(groups);
        }
        // The mean of the variances. At t = 0 the runs have shared nothing yet.
        double[] times = mean.doubles("t");
        double[] worth = mean.doubles(MeanTable.EFFECTIVE_RUNS);
        OptionalDouble variance = IntStream.range(0, times.length)
                .filter(row -> times[row] > 0 && worth[row] > 0)
                .mapToDouble(row -> 1 / worth[row])
                .average();
        if (variance.isEmpty()) {
            return Optional.of(groups + ", which the errors allow for");
        }
        BigDecimal rounded = new BigDecimal(1 / variance.getAsDouble(), new MathContext(2));
        return Optional.of(groups + ", which the errors allow for; for rho they are worth about "
                + Numbers.count(Math.min(runs, rounded.longValue()), "independent run"));
    }

    /** A line to append, or nothing. */
    static String ofSweep(JsonNode request, List<ExperimentInfo> points) {
        if (!request.has("grouped")) {
            return "";
        }
        long grouped = points.stream().filter(ExperimentInfo::isGrouped).count();
        String why = points.stream().anyMatch(ExperimentInfo::isUngrouped) ? EVENTS : NO_ORDER;
        return "\ngroups: at " + Numbers.count(grouped, "point")
                + (grouped > 0 ? ", where the errors allow for them" : "")
                + (grouped < points.size() ? "; " + why : "");
    }
}
