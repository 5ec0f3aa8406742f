package voterlab.model.sweeps;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;

/**
 * One experiment, or one for every combination of some lists of parameters, and perhaps a precision to run to.
 *
 * @param axes the names of the swept parameters
 * @param json the form in which it is stored, as {@link SweepJson} reads it; it must not be changed
 */
public record Sweep(List<String> axes, List<Point> points, Precision precision, JsonNode json) {
    public static final String PRECISION = "precision";

    /** One combination, with its place in each of the lists. */
    public record Point(int number, Experiment experiment, List<Integer> places) {}

    /** The experiment alone. */
    public Sweep(Experiment experiment) {
        this(List.of(), List.of(new Point(0, experiment, List.of())), Precision.NONE, ExperimentJson.write(experiment));
    }

    /** How many of up to so many runs are sure to be made: under a precision, only those up to its first look. */
    public int sureRuns(Point point, int most) {
        return precision.isSet() ? (int) Math.min(most, Precision.nextLook(point.experiment(), 0)) : most;
    }
}
