package voterlab.results.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
import voterlab.measurements.Bins;
import voterlab.measurements.Measurement;
import voterlab.measurements.Names;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredSums;
import voterlab.observables.Measured;
import voterlab.observables.StateCodec;
import voterlab.observables.TrajectoryRow;

/**
 * Builds stationary.arrow and distribution.arrow. Each run is averaged over its sample times from the burn-in on. The errors
 * come from the scatter of those averages between runs, groups or graphs, so correlations in time cannot spoil them.
 */
public final class StationaryTables {

    private static final List<String> MOMENTS = List.of("rho", "m", "abs_m", "m2", "m4");

    /**
     * The sums of the order parameter: it, its square and its fourth power; its drift, which is the mean square over the later half of
     * the times less that over the earlier; and the square added to the first and the third, for their covariances. Two opinions keep
     * them under the names of |m|.
     */
    private static final List<String> OF_M = List.of("abs_m", "m2", "m4", "drift", "m2+abs_m", "m2+m4");

    private static final List<String> OF_ORDER =
            List.of("order", "order2", "order4", "order_drift", "order2+order", "order2+order4");

    /** The columns that results of format 1 have from m, whatever their number of opinions. */
    static final Set<String> FROM_ORDER = Set.of("drift", "susceptibility", "binder");

    public static final String SETTLED = "settled";

    /** In the standard errors of very many clusters. */
    public static final double DRIFTING = 3.5;

    private final Experiment experiment;
    private final int nodes;
    private final int firstSample;
    private final int opinions;
    private final Bins binning;
    private final int bins;

    /** Where the sums of the order parameter start, and those of the bins of each opinion. */
    private final int order;

    private final int firstBin;

    /** Where the drifts of ρ and m start. Each hidden state follows with its share and its drift. */
    private final int firstDrift;

    private final int states;
    private final ClusteredSums sums;

    StationaryTables(Experiment experiment) {
        this.experiment = experiment;
        nodes = experiment.graph().nodes();
        firstSample = (int) Arrays.stream(experiment.times())
                .filter(t -> t < experiment.burnIn().orElseThrow())
                .count();
        opinions = Math.min(Bins.MOST_OPINIONS, experiment.opinions());
        binning = new Bins(nodes);
        bins = binning.count();
        order = opinions == 2 ? MOMENTS.indexOf("abs_m") : MOMENTS.size();
        firstBin = order + OF_ORDER.size();
        firstDrift = bin(opinions, 0);
        states = experiment.tracedStates();
        sums = new ClusteredSums(experiment.clusters(), names(opinions == 2 ? OF_M : OF_ORDER));
    }

    private List<String> names(List<String> ofOrder) {
        Set<String> names = new LinkedHashSet<>(MOMENTS);
        names.addAll(ofOrder);
        IntStream.range(0, opinions * bins).forEach(cell -> names.add("n_" + cell / bins + ":" + cell % bins));
        names.addAll(List.of("rho_drift", "m_drift"));
        Names.perOpinion("state", states).forEach(name -> names.addAll(List.of(name, name + "_drift")));
        return List.copyOf(names);
    }

    private int bin(int opinion, int bin) {
        return firstBin + opinion * bins + bin;
    }

    private int state(int state) {
        return firstDrift + 2 + 2 * state;
    }

    void add(Batch batch) {
        TrajectoryRow shape = batch.shape;
        int samples = experiment.samples() - firstSample;
        int[] counts = new int[experiment.opinions()];
        double[] seen = new double[order + 4];
        for (long[] run : batch.trajectories) {
            double[] means = new double[state(states)];
            for (int sample = 0; sample < samples; sample++) {
                int at = (firstSample + sample) * shape.width();
                Arrays.setAll(counts, a -> (int) run[at + shape.count(a)]);
                double m = (double) (counts[0] - counts[1]) / nodes;
                double size = opinions == 2 ? Math.abs(m) : Measurement.order(counts, nodes);
                double half = samples < 2
                        ? 0
                        : Math.signum(2.0 * sample + 1 - samples) * samples / (samples - samples % 2) * 2;
                seen[0] = batch.density(run, at, TrajectoryRow.ACTIVE_LINKS);
                seen[1] = m;
                putPowers(seen, 2, Math.abs(m));
                putPowers(seen, order, size);
                seen[order + 3] = half * size * size;
                for (int i = 0; i < seen.length; i++) {
                    means[i] += seen[i] / samples;
                }
                means[firstDrift] += half * seen[0] / samples;
                means[firstDrift + 1] += half * m / samples;
                for (int own = 0; own < states; own++) {
                    double share = (double) run[at + shape.state(own)] / nodes;
                    means[state(own)] += share / samples;
                    means[state(own) + 1] += half * share / samples;
                }
                for (int a = 0; a < opinions; a++) {
                    means[bin(a, binning.of(counts[a]))] += 1.0 / samples;
                }
            }
            means[order + 4] = means[order + 1] + means[order];
            means[order + 5] = means[order + 1] + means[order + 2];
            sums.add(means);
        }
    }

    private static void putPowers(double[] seen, int at, double value) {
        seen[at] = value;
        seen[at + 1] = value * value;
        seen[at + 2] = value * value * value * value;
    }

    static List<Field> columns(Layout layout) {
        List<Field> fields = new ArrayList<>(List.of(Columns.int32("samples")));
        fields.addAll(Columns.estimates(MOMENTS));
        fields.addAll(Columns.estimates(List.of("drift", "susceptibility", "binder", "order")));
        fields.addAll(Columns.estimates(Names.perOpinion("state", layout.states())));
        fields.add(Columns.flag(SETTLED));
        return fields;
    }

    /** Whether ρ and the order parameter are shown not to drift. */
    private boolean hasSettled() {
        return isSteady(order + 1, order + 3, order + 1) && isSteady(0, firstDrift, 0);
    }

    /**
     * Whether a quantity shows no drift. Where the two halves of a run are clearly correlated, the samples span only a few relaxation times or
     * less, and a drift within its error may still add up to much. It must then be shown to be below a tenth of the quantity {@code scale}.
     */
    private boolean isSteady(int quantity, int drift, int scale) {
        if (experiment.samples() - firstSample < 2
                || sums.differsFromZero(drift, DRIFTING).orElse(true)) {
            return false;
        }
        double ofSum = Math.pow(2 * sums.errorByRuns(quantity), 2);
        double ofDifference = Math.pow(sums.errorByRuns(drift), 2);
        double correlation = (ofSum - ofDifference) / (ofSum + ofDifference);
        double mostDrift = Math.abs(sums.of(drift).mean()) + 2 * sums.errorByRuns(drift);
        // Four standard errors of Fisher's z.
        return !(correlation > Math.max(0.4, Math.tanh(4 / Math.sqrt((double) sums.runs() - 3)))
                && mostDrift > sums.of(scale).mean() / 10);
    }

    /** An average counts as stationary if it has settled, or if the user chose the burn-in. */
    private void write(CellWriter table, Measured value, boolean hasSettled) {
        (hasSettled || !experiment.hasDefaultBurnIn() ? value : Measured.UNKNOWN).write(table);
    }

    void write(CellWriter table, Layout layout) {
        table.whole(experiment.samples() - firstSample);
        boolean settled = hasSettled();
        for (int moment = 0; moment < MOMENTS.size(); moment++) {
            // An ordered state can take far longer to forget its sign than to reach its size.
            write(
                    table,
                    sums.of(moment),
                    settled
                            && (!MOMENTS.get(moment).equals("m")
                                    || isSteady(moment, firstDrift + 1, MOMENTS.indexOf("abs_m"))));
        }
        write(table, sums.of(order + 3), true);
        double first = sums.of(order).mean();
        double second = sums.of(order + 1).mean();
        double fourth = sums.of(order + 2).mean();
        double bySquare = 2 * fourth / (3 * second * second * second);
        double binderError = error(bySquare, -1 / (3 * second * second), order + 2, order + 5);
        double varianceError = error(1, -2 * first, order, order + 4);
        write(table, new Measured(nodes * (second - first * first), nodes * varianceError), settled);
        write(table, new Measured(1 - fourth / (3 * second * second), binderError), settled);
        write(table, sums.of(order), settled);
        for (int own = 0; own < states; own++) {
            write(table, sums.of(state(own)), settled && isSteady(state(own), state(own) + 1, state(own)));
        }
        table.missing(2 * (layout.states() - states));
        table.cell(settled);
    }

    /** The error of a function of the mean square and one other moment, to first order, from its two derivatives. */
    private double error(double bySquare, double byOther, int other, int sumOfBoth) {
        return sums.error(errors -> {
            double one = Math.pow(errors.applyAsDouble(order + 1), 2);
            double two = Math.pow(errors.applyAsDouble(other), 2);
            double twiceCovariance = Math.pow(errors.applyAsDouble(sumOfBoth), 2) - one - two;
            return Math.sqrt(Math.max(
                    0, bySquare * bySquare * one + byOther * byOther * two + bySquare * byOther * twiceCovariance));
        });
    }

    static List<Field> distributionColumns() {
        Stream<Field> whole = Stream.of("opinion", "n_min", "n_max").map(Columns::int32);
        Stream<Field> real = Stream.of("x", "probability", "probability_sem").map(Columns::real);
        return Stream.concat(whole, real).toList();
    }

    void writeDistribution(CellWriter table) {
        boolean settled = hasSettled();
        for (int a = 0; a < opinions; a++) {
            for (int bin = 0; bin < bins; bin++) {
                Stream.of(a, binning.lowest(bin), binning.highest(bin), binning.share(bin))
                        .forEach(table::cell);
                write(table, sums.of(bin(a, bin)), settled);
            }
        }
    }

    /** How many rows {@link #writeDistribution} makes. */
    public static int distributionRows(int nodes, int opinions) {
        return Math.min(Bins.MOST_OPINIONS, opinions) * new Bins(nodes).count();
    }

    void carry(StateCodec codec) {
        List<String> names = names(OF_M);
        sums.carry(codec, names.subList(0, names.indexOf("rho_drift")));
    }
}
