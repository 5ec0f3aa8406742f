package voterlab.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredSums;
import voterlab.observables.Measured;
import voterlab.observables.StateCodec;

/**
 * Builds stationary.arrow and distribution.arrow. Each run is averaged over its sample times from the burn-in on. The errors
 * come from the scatter of those averages between runs, groups or graphs, so correlations in time cannot spoil them.
 */
final class Stationary {
    /** Up to so many nodes, each count has a bin of its own. */
    private static final int MOST_BINS = 201;

    private static final int MOST_OPINIONS = 16;
    /** drift is the mean of m² over the later half of the times, less that over the earlier. */
    private static final List<String> MOMENTS = List.of("rho", "m", "abs_m", "m2", "m4", "drift");

    /** In standard errors. */
    private static final double DRIFTING = 4;

    private static final int ABS_M = 2;
    private static final int M2 = 3;
    private static final int M4 = 4;

    private final Experiment experiment;
    private final int nodes;
    private final int firstSample;
    private final int opinions;
    private final int binWidth;
    private final int bins;
    /** The moments; the sums of |m| and of m⁴ with m², for their covariances; and the bins of each opinion. */
    private final ClusteredSums sums;

    Stationary(Experiment experiment) {
        this.experiment = experiment;
        nodes = experiment.graph().nodes();
        firstSample = (int) Arrays.stream(experiment.times())
                .filter(t -> t < experiment.burnIn().orElseThrow())
                .count();
        opinions = Math.min(MOST_OPINIONS, experiment.opinions());
        binWidth = binWidth(nodes);
        bins = bins(nodes);
        sums = new ClusteredSums(
                experiment.clusters(),
                Stream.of(
                                MOMENTS.stream(),
                                Stream.of("m2+abs_m", "m2+m4"),
                                IntStream.range(0, opinions * bins)
                                        .mapToObj(cell -> "n_" + cell / bins + ":" + cell % bins))
                        .flatMap(names -> names)
                        .toList());
    }

    private static int binWidth(int nodes) {
        return Math.ceilDiv(nodes + 1, MOST_BINS);
    }

    private static int bins(int nodes) {
        return nodes / binWidth(nodes) + 1;
    }

    private int bin(int opinion, int bin) {
        return MOMENTS.size() + 2 + opinion * bins + bin;
    }

    void add(Batch batch) {
        int width = Batch.trajectoryWidth(experiment);
        int samples = experiment.samples() - firstSample;
        for (long[] run : batch.trajectories) {
            double[] means = new double[bin(opinions, 0)];
            for (int sample = 0; sample < samples; sample++) {
                int at = (firstSample + sample) * width;
                double m = (double) (run[at + 1] - run[at + 2]) / nodes;
                double half = samples < 2
                        ? 0
                        : Math.signum(2.0 * sample + 1 - samples) * samples / (samples - samples % 2) * 2;
                double[] seen = {
                    (double) run[at] / (double) batch.edges(), m, Math.abs(m), m * m, m * m * m * m, half * m * m
                };
                for (int i = 0; i < seen.length; i++) {
                    means[i] += seen[i] / samples;
                }
                for (int a = 0; a < opinions; a++) {
                    means[bin(a, (int) run[at + 1 + a] / binWidth)] += 1.0 / samples;
                }
            }
            means[MOMENTS.size()] = means[M2] + means[ABS_M];
            means[MOMENTS.size() + 1] = means[M2] + means[M4];
            sums.add(means);
        }
    }

    static List<Field> columns() {
        Stream<String> estimates = Stream.concat(MOMENTS.stream(), Stream.of("susceptibility", "binder"))
                .flatMap(name -> Stream.of(name, name + "_sem"));
        return Stream.concat(Stream.of(Columns.int32("samples")), estimates.map(Columns::real))
                .toList();
    }

    void write(Cells table) {
        table.whole(experiment.samples() - firstSample);
        for (int i = 0; i < MOMENTS.size(); i++) {
            table.real(sums.of(i).mean());
            table.real(sums.of(i).error());
        }
        double absM = sums.of(ABS_M).mean();
        double m2 = sums.of(M2).mean();
        double m4 = sums.of(M4).mean();
        table.real(nodes * (m2 - absM * absM));
        table.real(nodes * error(1, -2 * absM, ABS_M, MOMENTS.size()));
        table.real(1 - m4 / (3 * m2 * m2));
        table.real(error(2 * m4 / (3 * m2 * m2 * m2), -1 / (3 * m2 * m2), M4, MOMENTS.size() + 1));
    }

    /** The error of a function of m² and one other moment, to first order, from its two derivatives. */
    private double error(double byM2, double byOther, int other, int sumOfBoth) {
        return sums.error(errors -> {
            double one = Math.pow(errors.applyAsDouble(M2), 2);
            double two = Math.pow(errors.applyAsDouble(other), 2);
            double twiceCovariance = Math.pow(errors.applyAsDouble(sumOfBoth), 2) - one - two;
            return Math.sqrt(
                    Math.max(0, byM2 * byM2 * one + byOther * byOther * two + byM2 * byOther * twiceCovariance));
        });
    }

    /** The rows of a stationary table in which m² still drifts. */
    static IntStream drifting(Table table) {
        double[] drifts = table.doubles("drift");
        double[] errors = table.doubles("drift_sem");
        return IntStream.range(0, drifts.length).filter(row -> Math.abs(drifts[row]) > DRIFTING * errors[row]);
    }

    static List<Field> distributionColumns() {
        return List.of(
                Columns.int32("opinion"),
                Columns.int32("n_min"),
                Columns.int32("n_max"),
                Columns.real("x"),
                Columns.real("probability"),
                Columns.real("probability_sem"));
    }

    void writeDistribution(Cells table) {
        for (int a = 0; a < opinions; a++) {
            for (int bin = 0; bin < bins; bin++) {
                int lowest = bin * binWidth;
                int highest = Math.min(nodes, lowest + binWidth - 1);
                Measured chance = sums.of(bin(a, bin));
                Stream.of(a, lowest, highest, (lowest + (double) highest) / 2 / nodes, chance.mean(), chance.error())
                        .forEach(table::cell);
            }
        }
    }

    /** How many rows {@link #writeDistribution} makes. */
    static int distributionRows(int nodes, int opinions) {
        return Math.min(MOST_OPINIONS, opinions) * bins(nodes);
    }

    void carry(StateCodec codec) {
        sums.carry(codec);
    }
}
