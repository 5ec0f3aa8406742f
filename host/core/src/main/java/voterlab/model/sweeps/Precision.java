package voterlab.model.sweeps;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.measurements.Measurement;
import voterlab.mechanisms.until.Until;
import voterlab.model.Experiment;
import voterlab.parameters.ModelParameters;

/**
 * Standard errors to get below. They are looked at only after fixed numbers of runs, so where an experiment stops does
 * not depend on how its work was split.
 *
 * @param targets by observable; empty for none
 */
public record Precision(SortedMap<String, Double> targets) {
    public static final String CONSENSUS_TIME = "consensus_time";

    static final Precision NONE = new Precision(Collections.emptySortedMap());
    private static final int FIRST_RUNS = 100;
    private static final int FIRST_CLUSTERS = 20;

    /** From an object of targets, or text such as rho=0.001,alive=0.01. */
    static Precision of(JsonNode json) {
        SortedMap<String, Double> targets = new TreeMap<>(
                json.isNull() || json.isMissingNode() ? Map.of() : ModelParameters.byName(json, "`precision`"));
        targets.forEach((name, target) -> {
            InputException.unless(
                    target > 0 && Double.isFinite(target),
                    "`precision` needs an error above 0, unlike " + name + "=" + Numbers.show(target) + ".");
        });
        return new Precision(targets);
    }

    void requireMeasured(Experiment experiment) {
        List<String> columns = isSet() ? Measurement.columns(List.of(experiment.scope()), true) : List.of();
        for (String name : targets.keySet()) {
            boolean isTime = name.equals(CONSENSUS_TIME);
            String known = "is none of " + String.join(", ", columns) + " and " + CONSENSUS_TIME
                    + ". Some columns need `measure`.";
            InputException.unless(
                    isTime ? !experiment.endValues().contains(Until.PASSAGE_TIME) : columns.contains(name),
                    "`precision` has " + name + ", which "
                            + (isTime ? "runs that stop at `until` do not have." : known));
        }
    }

    public boolean isSet() {
        return !targets.isEmpty();
    }

    /** The first number of runs above {@code runs} at which the errors are looked at. Each is a quarter more than the last. */
    public static long nextLook(Experiment experiment, long runs) {
        long cluster = experiment.clusters().size();
        long clusters = Math.max(FIRST_CLUSTERS, Math.ceilDiv(FIRST_RUNS, cluster));
        while (clusters * cluster <= runs) {
            clusters += Math.ceilDiv(clusters, 4);
        }
        return clusters * cluster;
    }

    /** Whether whatever meets this also meets the other. */
    boolean isAtLeast(Precision other) {
        Predicate<Map.Entry<String, Double>> isMet =
                target -> targets.getOrDefault(target.getKey(), Double.POSITIVE_INFINITY) <= target.getValue();
        return isSet() == other.isSet() && other.targets.entrySet().stream().allMatch(isMet);
    }
}
