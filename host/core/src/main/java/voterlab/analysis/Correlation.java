package voterlab.analysis;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.model.Experiment;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.RunStates;

/** How alike two nodes of a lattice are, by their distance along an axis. */
public final class Correlation {
    private static final Map<String, Integer> DIMENSIONS = Map.of("ring", 1, "lattice", 2, "cubic", 3);
    private static final int USUAL_REACH = 100;

    private final RunStates stored;
    private final Result result;
    private final int nodes;
    private final int side;
    private final boolean periodic;

    public Correlation(Result result) {
        this.result = result;
        stored = new RunStates(result, 0);
        Experiment experiment = stored.experiment();
        Optional<Recipe> lattice = experiment.graph().recipe().filter(own -> DIMENSIONS.containsKey(own.word()));
        InputException.unless(
                lattice.isPresent() && !experiment.model().movesLinks(),
                "A correlation by distance needs a ring, or a square or cubic lattice, whose links stay as they are.");
        Recipe recipe = lattice.orElseThrow();
        nodes = experiment.graph().nodes();
        side = (int) Math.round(Math.pow(nodes, 1.0 / DIMENSIONS.getOrDefault(recipe.word(), 1)));
        periodic = !recipe.has("periodic") || recipe.integer("periodic") == 1;
    }

    /** C = (M P - 1)/(M - 1), where P is the share of the pairs at the distance r that agree. By default r goes up to half the side, or 100. */
    public Frame upTo(OptionalInt reach, Monitor monitor) {
        int most = Numbers.inRange("r_max", reach.orElse(Math.min(USUAL_REACH, side / 2)), 1, side - 1);
        double[] times = stored.experiment().times();
        int opinions = stored.experiment().opinions();
        int runs = times.length * (most + 1);
        Jackknife sums = new Jackknife(result.info(), runs + 1);
        stored.forAllRuns((run, sample, states) -> {
            short[] shown = stored.shown(states.get());
            for (int r = 0; r <= most; r++) {
                sums.add(run, sample * (most + 1) + r, (opinions * agreeing(shown, r) - 1) / (opinions - 1));
            }
            sums.add(run, runs, sample == 0 ? 1 : 0);
        });
        sums.caution(IntStream.of(runs), "the correlation", monitor);
        Frame frame = new Frame("t", "r", "correlation", "correlation_sem");
        for (int row = 0; row < runs; row++) {

            frame.add(times[row / (most + 1)], row % (most + 1), sums.ratio(row, runs));
        }
        return frame;
    }

    /** Along each axis the nodes lie in slabs, within which the one at the distance r is a fixed number of places on. */
    private double agreeing(short[] shown, int r) {
        long same = 0;
        long pairs = 0;
        for (long stride = 1; stride < nodes; stride *= side) {
            int slab = (int) stride * side;
            int shift = (int) stride * r;
            for (int first = 0; first < nodes; first += slab) {
                same += matches(shown, first, first + shift, slab - shift)
                        + (periodic ? matches(shown, first, first + slab - shift, shift) : 0);
                pairs += periodic ? slab : slab - shift;
            }
        }
        return (double) same / (double) pairs;
    }

    private static int matches(short[] shown, int one, int other, int count) {
        int same = 0;
        for (int i = 0; i < count; i++) {
            same += ((shown[one + i] ^ shown[other + i]) - 1) >>> 31;
        }
        return same;
    }
}
