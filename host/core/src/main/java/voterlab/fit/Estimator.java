package voterlab.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/**
 * Minimises the distance between the observed statistics and the means of simulated ones, in units of their covariance, over the unit cube.
 * BOBYQA finds the region. Gauss-Newton steps finish the search, with differences that are wide enough to stand out from the simulations' noise.
 */
final class Estimator {
    /** The replicates for the rough search, for the fine one, and for the covariance. */
    private static final int ROUGH = Replicates.CHUNK;

    static final int FINE = 96;
    static final int MANY = 384;
    /** Keeps a step short along a direction that the data leave open, as a prior of the width of the cube would. */
    private static final double DAMPING = 1;

    private final BiFunction<double[], Integer, RealMatrix> simulated;
    private final RealVector observed;
    private final double[] leastVariances;
    private final int size;
    /** By parameter, half the width of its difference. */
    private final double[] widths;

    private RealMatrix whitener;
    /** The number of statistics that vary independently. */
    private double rank;

    double[] best;
    boolean hasConverged;
    private Solution solution;

    /** {@code jacobian} is that of the whitened residual, near the point. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Solution(double[] point, double distance, RealMatrix jacobian, boolean hasConverged) {}

    /**
     * {@code simulated} gives a row of statistics for each of so many replicates at a point. {@code spread} maps the cube onto itself for the
     * rough search. A {@code start} above 0 goes without that search, which can miss a narrow valley, and descends from that scattered point.
     */
    Estimator(
            BiFunction<double[], Integer, RealMatrix> simulated,
            double[] observed,
            double[] leastVariances,
            int size,
            UnaryOperator<double[]> spread,
            int start) {
        this.simulated = simulated;
        this.observed = new ArrayRealVector(observed);
        this.leastVariances = leastVariances;
        this.size = size;
        widths = new double[size];
        Arrays.fill(widths, 0.03);
        List<double[]> starts = Stream.generate(new SobolSequenceGenerator(size)::nextVector)
                .skip(1)
                .limit(7 + 8L * size)
                .toList();
        List<RealMatrix> rough = starts.stream()
                .map(point -> simulated.apply(spread.apply(point), ROUGH))
                .toList();
        double[] scales = new double[observed.length];
        Arrays.setAll(
                scales,
                at -> 1
                        / Math.sqrt(1e-12
                                + leastVariances[at]
                                + new Median()
                                        .evaluate(rough.stream()
                                                .mapToDouble(rows -> StatUtils.variance(rows.getColumn(at)))
                                                .toArray())));
        whitener = new DiagonalMatrix(scales);
        best = spread.apply(
                start > 0
                        ? starts.get(start - 1)
                        : search(
                                starts,
                                point -> residual(spread.apply(point), ROUGH).getNorm()));
        solution = new Solution(best, 0, whitener, false);
        for (int round = 0; round < 5 && !hasConverged; round++) {
            weigh(best);
            double before = square(residual(best, FINE));
            solution = descend(best, -1, jacobian(best, -1));
            best = solution.point;
            // The weights must be those of about the same point.
            hasConverged = solution.hasConverged && before - solution.distance < 2 * tolerance(before);
        }
    }

    private static double square(RealVector vector) {
        return vector.dotProduct(vector);
    }

    /** Below this, a change of a distance is noise or does not matter. */
    private static double tolerance(double distance) {
        return 1 + distance / 20;
    }

    private RealVector residual(double[] point, int replicates) {
        RealMatrix rows = simulated.apply(point, replicates);
        return whitener.operate(rows.preMultiply(new ArrayRealVector(replicates, 1.0 / replicates))
                .subtract(observed));
    }

    private double[] search(List<double[]> starts, ToDoubleFunction<double[]> rough) {
        Comparator<double[]> byDistance = Comparator.comparingDouble(rough);
        List<double[]> tried = new ArrayList<>(starts);
        // BOBYQA needs two dimensions, so it may get one that does nothing.
        int padded = Math.max(2, size);
        MultivariateFunction distance = point -> {
            tried.add(clamped(Arrays.copyOf(point, size)));
            return rough.applyAsDouble(tried.getLast());
        };
        double[] ones = new double[padded];
        Arrays.fill(ones, 1);
        try {
            new BOBYQAOptimizer(2 * padded + 1, 0.15, 0.005)
                    .optimize(
                            new ObjectiveFunction(distance),
                            GoalType.MINIMIZE,
                            new InitialGuess(Arrays.copyOf(Collections.min(tried, byDistance), padded)),
                            new SimpleBounds(new double[padded], ones),
                            new MaxEval(25 * padded));
        } catch (MathIllegalStateException _) {
            // The best point so far is a start for the fine search, which tells whether it converges.
        }
        return Collections.min(tried, byDistance);
    }

    private static double[] clamped(double[] point) {
        return Arrays.stream(point).map(value -> Math.clamp(value, 0, 1)).toArray();
    }

    /** Takes the covariance at a point. A thousandth more of each variance keeps statistics that nearly repeat each other harmless. */
    private void weigh(double[] point) {
        RealMatrix covariance = new Covariance(simulated.apply(point, MANY)).getCovarianceMatrix();
        RealMatrix raised = covariance.copy();
        for (int at = 0; at < leastVariances.length; at++) {
            raised.setEntry(at, at, Math.max(1.001 * covariance.getEntry(at, at), leastVariances[at] + 1e-12));
        }
        whitener = MatrixUtils.inverse(new CholeskyDecomposition(raised, 1e-6, 0).getL());
        rank = whitener.multiply(covariance).multiply(whitener.transpose()).getTrace();
    }

    /** Each difference spans about three standard errors to either side. The column of a parameter that is held is 0. */
    private RealMatrix jacobian(double[] point, int held) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(observed.getDimension(), size);
        for (int at = 0; at < size; at++) {
            for (int tries = 0; tries < 4 && at != held; tries++) {
                double[] low = moved(point, at, -widths[at]);
                double[] high = moved(point, at, widths[at]);
                RealVector slope =
                        residual(high, FINE).subtract(residual(low, FINE)).mapDivide(high[at] - low[at]);
                jacobian.setColumnVector(at, slope);
                double ratio = Math.clamp(3 / slope.getNorm(), 1e-6, 0.2) / widths[at];
                widths[at] *= ratio;
                if (ratio > 0.3 && ratio < 2.5) {
                    break;
                }
            }
        }
        return jacobian;
    }

    private static double[] moved(double[] point, int at, double by) {
        double[] moved = point.clone();
        moved[at] += by;
        return clamped(moved);
    }

    private RealMatrix covariance(RealMatrix jacobian, double damping) {
        return MatrixUtils.inverse(jacobian.transpose()
                .multiply(jacobian)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(damping)));
    }

    /** The Gauss-Newton step. A parameter that it would take out of the cube stops at the face, and the others are solved for again. */
    private double[] step(double[] point, RealVector residual, RealMatrix jacobian, int held) {
        RealMatrix free = jacobian.copy();
        double[] next = point.clone();
        for (int stopped = held; ; ) {
            if (stopped >= 0) {
                free.setColumn(stopped, new double[observed.getDimension()]);
            }
            RealVector rest = residual.add(jacobian.operate(new ArrayRealVector(MathArrays.ebeSubtract(next, point))));
            double[] target = MathArrays.ebeSubtract(
                    next,
                    covariance(free, DAMPING).operate(free.preMultiply(rest)).toArray());
            stopped = IntStream.range(0, size)
                    .filter(at -> target[at] < 0 || target[at] > 1)
                    .findFirst()
                    .orElse(-1);
            if (stopped < 0) {
                return target;
            }
            next[stopped] = Math.clamp(target[stopped], 0, 1);
        }
    }

    /** The least distance, with one parameter held unless that is -1. */
    private Solution descend(double[] start, int held, RealMatrix first) {
        Solution last = new Solution(start, Double.POSITIVE_INFINITY, first, false);
        double[] point = start;
        for (int round = 0; round < 12; round++) {
            RealVector residual = residual(point, FINE);
            double distance = square(residual);
            if (distance > last.distance + tolerance(last.distance)) {
                point = MathArrays.scale(0.5, MathArrays.ebeAdd(point, last.point));
                continue;
            }
            last = new Solution(point, distance, round == 0 ? first : jacobian(point, held), false);
            double[] next = step(point, residual, last.jacobian, held);
            double expected = square(
                    residual.add(last.jacobian.operate(new ArrayRealVector(MathArrays.ebeSubtract(next, point)))));
            if (distance - expected < tolerance(distance) / (held < 0 && round < 4 ? 5 : 1)) {
                return new Solution(next, expected, last.jacobian, true);
            }
            point = next;
        }
        return last;
    }

    /** The distance at the estimate, and the statistics beyond the parameters that it has to spare. */
    double distance() {
        return solution.distance;
    }

    double freedom() {
        RealMatrix slopes = solution.jacobian;
        return rank
                - slopes.multiply(covariance(slopes, DAMPING))
                        .multiply(slopes.transpose())
                        .getTrace();
    }

    /** What the means' own noise, and a covariance from a sample, make a distance too large by. */
    private double inflation() {
        return (1 + 1.0 / FINE) * (MANY - 1) / (MANY - freedom() - 2);
    }

    /** From Hotelling's distribution, unless the replicates' own distances show a heavier tail. NaN with no statistic to spare. */
    double pValue() {
        double freedom = freedom();
        if (freedom < 0.5) {
            return Double.NaN;
        }
        RealMatrix rows = simulated.apply(best, MANY);
        RealVector mean = rows.preMultiply(new ArrayRealVector(MANY, 1.0 / MANY));
        RealMatrix slopes = solution.jacobian;
        RealMatrix explained = slopes.multiply(covariance(slopes, DAMPING)).multiply(slopes.transpose());
        long farther = IntStream.range(0, MANY)
                .mapToObj(row -> whitener.operate(rows.getRowVector(row).subtract(mean)))
                .filter(own -> (square(own) - own.dotProduct(explained.operate(own))) * (1 + 1.0 / FINE) >= distance())
                .count();
        double scaled = distance() / (1 + 1.0 / FINE) * (MANY - freedom) / (freedom * (MANY - 1));
        return Math.max(
                (double) farther / MANY,
                new FDistribution(null, MANY - freedom, freedom).cumulativeProbability(1 / scaled));
    }

    /** What a 95% interval would span if the other parameters were known. */
    double conditionalWidth(int at) {
        return 2 * 1.96 / solution.jacobian.getColumnVector(at).getNorm();
    }

    /**
     * One end of a parameter's 95% interval, to the side of a sign: where the least distance over the others has risen by 3.84. It is found by
     * simulating there, so it holds where the estimate is skewed, and shows a valley that has no end. A misfit widens it by {@code dispersion}.
     */
    Solution end(int at, int sign, double dispersion) {
        double rise = 3.84 * dispersion * inflation() * (MANY - 1) / (MANY - freedom() - 1);
        RealVector along = covariance(solution.jacobian, DAMPING).getColumnVector(at);
        double room = sign > 0 ? 1 - best[at] : best[at];
        double reach = Math.min(room, 1.15 * Math.sqrt(rise * along.getEntry(at)));
        Solution inner = solution;
        double innerHeight = 0;
        for (int round = 0; ; round++) {
            double innerReach = Math.abs(inner.point[at] - best[at]);
            double[] start = clamped(MathArrays.ebeAdd(
                    inner.point,
                    along.mapMultiply(sign * (reach - innerReach) / along.getEntry(at))
                            .toArray()));
            Solution found = descend(start, at, inner.jacobian);
            hasConverged &= found.distance > distance() - rise - tolerance(distance());
            double height = Math.sqrt(Math.max(0, found.distance - distance()) / rise);
            double crossing = innerReach + (reach - innerReach) * (1 - innerHeight) / (height - innerHeight);
            if (height < 1 && reach >= room) {
                found.point[at] = sign > 0 ? 1 : 0;
                return found;
            } else if ((height > 0.85 && height < 1.6) || round == 9) {
                double[] end = moved(
                        found.point, at, sign * ((height > 0.85 ? Math.min(crossing, 1.2 * reach) : room) - reach));
                return new Solution(end, found.distance, found.jacobian, true);
            } else if (height > 1) {
                reach = crossing + (reach - crossing) / 8;
            } else {
                inner = found;
                innerHeight = height;
                reach = Math.min(room, reach * Math.min(3, 1.15 / height));
            }
        }
    }
}
