package voterlab.model.sweeps;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.measurements.Measurement;
import voterlab.measurements.Need;
import voterlab.measurements.Scope;
import voterlab.model.Experiment;

/**
 * Standard errors to get below. They are looked at only after fixed numbers of runs, so where an experiment stops does
 * not depend on how its work was split.
 *
 * @param targets by observable; empty for none
 */
public record Precision(SortedMap<String, Double> targets) {
    public static final String CONSENSUS_TIME = "consensus_time";

    private static final List<String> OBSERVABLES = Stream.concat(
                    Measurement.columns(List.of(new Scope(2, 0, 0, Set.copyOf(Need.ON_REQUEST))), true).stream(),
                    Stream.of(CONSENSUS_TIME))
            .toList();
    static final Precision NONE = new Precision(Collections.emptySortedMap());
    private static final int FIRST_RUNS = 100;
    private static final int FIRST_CLUSTERS = 20;

    /** From an object of targets, or text such as rho=0.001,alive=0.01. */
    static Precision of(JsonNode json) {
        SortedMap<String, Double> targets = new TreeMap<>();
        if (json.isTextual()) {
            for (String target : json.asText().split(",", -1)) {
                String[] parts = target.split("=", 2);
                Json.expect(parts.length == 2, json, "`precision`", "an observable with its error, as in rho=0.001");
                targets.put(parts[0].strip().replace('-', '_'), Numbers.real(parts[1], "`precision`"));
            }
        } else if (!json.isNull() && !json.isMissingNode()) {
            Json.expect(json.isObject(), json, "`precision`", "an observable with its error, as in rho=0.001")
                    .forEachEntry((name, target) -> targets.put(name, Json.real(target, "`precision`")));
        }
        targets.forEach((name, target) -> {
            if (!OBSERVABLES.contains(name) || !(target > 0 && Double.isFinite(target))) {
                throw new InputException("`precision` needs an error above 0 for any of "
                        + String.join(", ", OBSERVABLES) + ", unlike " + name + "=" + Numbers.show(target) + ".");
            }
        });
        return new Precision(targets);
    }

    void requireMeasured(Experiment experiment) {
        List<String> columns = isSet() ? Measurement.columns(List.of(experiment.scope()), true) : List.of();
        for (String name : targets.keySet()) {
            boolean isTime = name.equals(CONSENSUS_TIME);
            String why = isTime ? "runs that stop at `until` do not have." : "needs `measure`.";
            InputException.unless(
                    isTime ? experiment.until().isEmpty() : columns.contains(name),
                    "`precision` has " + name + ", which " + why);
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
