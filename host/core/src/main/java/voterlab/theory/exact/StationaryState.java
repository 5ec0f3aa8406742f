package voterlab.theory.exact;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.measurements.Bins;
import voterlab.measurements.Measurement;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Frame;
import voterlab.process.Model;
import voterlab.process.rates.States;

/** The exact stationary state of a model without an absorbing state, with the moments of stationary.arrow. */
public final class StationaryState {
    private static final List<String> MOMENTS = List.of("rho", "m", "abs_m", "m2", "m4", "order");

    /** The sums are rescaled by so many binary places more than is needed, so that it is rare. */
    private static final int HEADROOM = 400;

    private final int nodes;
    private final Bins bins;

    /** Those moments, and then the square and the fourth power of the order parameter. */
    private final double[] sums = new double[MOMENTS.size() + 2];

    private final double[][] chances;
    private double total;

    /** The binary exponent of the unit of the sums, over that of the weights. A valley may be deeper than the range of doubles. */
    private long depth;

    StationaryState(Experiment experiment) {
        nodes = experiment.graph().nodes();
        bins = new Bins(nodes);
        chances = new double[Math.min(Bins.MOST_OPINIONS, experiment.opinions())][bins.count()];
    }

    /** Two opinions on the complete graph take any N up to {@code maxCounts}. All else goes by the master equation. */
    public static StationaryState of(Experiment experiment, Graph graph, int maxCounts, int maxStates) {
        experiment.model().requireOnly(MasterEquation.FEATURES, "The stationary state");
        InputException.unless(
                experiment.burnIn().isPresent(),
                "Only a model in which nothing absorbs has a stationary state: one with `noise`, or `zealots` of two opinions.");
        States states = experiment.model().states();
        boolean isChain = graph instanceof CompleteGraph && experiment.update() == Update.ASYNC && states.cells() == 2;
        InputException.unless(
                !isChain || graph.nodes() <= maxCounts,
                "The exact solution takes N up to " + maxCounts + ", not " + graph.nodes() + ".");
        Optional<StationaryState> balanced = isChain ? byBalance(experiment, graph) : Optional.empty();
        return balanced.orElseGet(() -> new MasterEquation(experiment, graph, maxStates, true).stationary());
    }

    /** As many steps go up as down between two counts. Empty if some step cannot be undone. */
    private static Optional<StationaryState> byBalance(Experiment experiment, Graph graph) {
        Model model = experiment.model();
        int nodes = graph.nodes();
        double activity = model.activity().of(graph, 0);
        StationaryState state = new StationaryState(experiment);
        double weight = 1;
        for (int count = model.zealots().of(0); ; count++) {
            state.add(new int[] {count, nodes - count}, 2.0 * count * (nodes - count) / nodes / (nodes - 1), weight);
            if (count == nodes - model.zealots().of(1)) {
                return Optional.of(state);
            }
            double ratio = model.leavingOnComplete(1, nodes - count, nodes, activity)
                    / model.leavingOnComplete(0, count + 1, nodes, activity);
            if (!(ratio > 0 && Double.isFinite(ratio))) {
                return Optional.empty();
            }
            weight = state.rescaled(weight * ratio);
        }
    }

    /** Keeps a weight near 1, and the sums in a unit that the greatest weight so far does not pass. */
    private double rescaled(double weight) {
        int exponent = Math.getExponent(weight);
        depth -= exponent;
        if (depth < 0) {
            double factor = Math.scalb(1.0, (int) (depth - HEADROOM));
            Stream.concat(Stream.of(sums), Stream.of(chances))
                    .forEach(array -> Arrays.setAll(array, i -> array[i] * factor));
            total *= factor;
            depth = HEADROOM;
        }
        return Math.scalb(weight, -exponent);
    }

    void add(int[] counts, double rho, double weight) {
        double chance = Math.scalb(weight, (int) Math.max(-depth, -2000));
        double m = (double) (counts[0] - counts[1]) / nodes;
        double order = Measurement.order(counts, nodes);
        double[] values = {
            rho, m, Math.abs(m), m * m, m * m * m * m, order, order * order, order * order * order * order
        };
        for (int i = 0; i < sums.length; i++) {
            sums[i] += chance * values[i];
        }
        for (int opinion = 0; opinion < chances.length; opinion++) {
            chances[opinion][bins.of(counts[opinion])] += chance;
        }
        total += chance;
    }

    public Map<String, Object> moments() {
        Map<String, Object> values = new LinkedHashMap<>();
        MOMENTS.forEach(name -> values.put(name, sums[MOMENTS.indexOf(name)] / total));
        double first = sums[sums.length - 3] / total;
        double second = sums[sums.length - 2] / total;
        values.put("susceptibility", nodes * (second - first * first));
        // Where the order is always 0, only rounding is left of it.
        values.put(
                "binder", second * second > 0 ? 1 - sums[sums.length - 1] / total / (3 * second * second) : Double.NaN);
        return values;
    }

    /** With the columns of distribution.arrow. */
    public Frame distribution() {
        Frame frame = new Frame("opinion", "n_min", "n_max", "x", "probability");
        for (int opinion = 0; opinion < chances.length; opinion++) {
            for (int bin = 0; bin < bins.count(); bin++) {
                frame.add(opinion, bins.lowest(bin), bins.highest(bin), bins.share(bin), chances[opinion][bin] / total);
            }
        }
        return frame;
    }
}
