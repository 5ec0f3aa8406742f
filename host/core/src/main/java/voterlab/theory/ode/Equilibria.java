package voterlab.theory.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The fixed points of a flow, by Newton's method from many starts. No variable is negative, and the first so many are shares whose
 * sum never changes.
 */
public record Equilibria(Ode.Flow flow, int shares) {
    private static final int MAX_STEPS = 80;

    /** Points that differ by less are one. */
    private static final double APART = 1e-4;

    /** An eigenvalue that is nearer to 0 than this cannot be told from it. */
    private static final double FLAT = 1e-7;

    /** A fixed point, with the real parts of its eigenvalues in rising order. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Point(double[] at, double[] eigenvalues) {
        public double leading() {
            return eigenvalues[eigenvalues.length - 1];
        }

        public boolean isStable() {
            return leading() < -FLAT;
        }

        public String stability() {
            return leading() > FLAT
                    ? (eigenvalues[0] < -FLAT ? "saddle" : "unstable")
                    : isStable() ? "stable" : "marginal";
        }
    }

    public List<Point> from(Stream<double[]> starts) {
        List<Point> found = new ArrayList<>();
        starts.flatMap(start -> settle(start).stream()).forEach(at -> {
            if (found.stream()
                    .noneMatch(old ->
                            IntStream.range(0, at.length).allMatch(i -> Math.abs(old.at[i] - at[i]) < APART))) {
                found.add(point(at));
            }
        });
        return found;
    }

    public Point point(double[] at) {
        double[] eigenvalues = new EigenDecomposition(jacobian(at, largest(at))).getRealEigenvalues();
        return new Point(at, Arrays.stream(eigenvalues).sorted().toArray());
    }

    public boolean isFixed(double[] at) {
        return Arrays.stream(change(at)).allMatch(rate -> Math.abs(rate) < 1e-11);
    }

    private double[] change(double[] at) {
        double[] change = new double[at.length];
        flow.add(at, change);
        return change;
    }

    /** That share makes up for what the others gain, so each of them can grow. */
    private int largest(double[] at) {
        return IntStream.range(0, shares)
                .reduce((a, b) -> at[a] >= at[b] ? a : b)
                .orElseThrow();
    }

    private static int[] others(int size, int pivot) {
        return IntStream.range(0, size).filter(i -> i != pivot).toArray();
    }

    private double[] moved(double[] at, int variable, double by, int pivot) {
        double[] next = at.clone();
        next[variable] += by;
        next[pivot] -= variable < shares ? by : 0;
        return next;
    }

    /** By differences, which at 0 go to one side. */
    private RealMatrix jacobian(double[] at, int pivot) {
        int[] free = others(at.length, pivot);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(free.length, free.length);
        for (int column = 0; column < free.length; column++) {
            double back = 1e-5 * at[free[column]];
            double forth = Math.max(back, 1e-9);
            double[] above = change(moved(at, free[column], forth, pivot));
            double[] below = change(moved(at, free[column], -back, pivot));
            jacobian.setColumn(
                    column,
                    Arrays.stream(free)
                            .mapToDouble(row -> (above[row] - below[row]) / (forth + back))
                            .toArray());
        }
        return jacobian;
    }

    private Optional<double[]> settle(double[] start) {
        double[] at = start;
        for (int round = 0; round < MAX_STEPS; round++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            int pivot = largest(at);
            int[] free = others(at.length, pivot);
            double[] change = change(at);
            if (Arrays.stream(change).allMatch(rate -> Math.abs(rate) < 1e-16)) {
                break;
            }
            double[] step = new SingularValueDecomposition(jacobian(at, pivot))
                    .getSolver()
                    .solve(MatrixUtils.createRealVector(
                            Arrays.stream(free).mapToDouble(i -> -change[i]).toArray()))
                    .toArray();
            double length = Arrays.stream(step).map(Math::abs).sum();
            double damping = Math.min(1, 0.25 * at[pivot] / length);
            for (int i = 0; i < free.length; i++) {
                double by = Math.max(damping * step[i], -0.9 * at[free[i]]);
                at = moved(at, free[i], at[free[i]] + by < 1e-14 ? -at[free[i]] : by, pivot);
            }
            if (!(length > 1e-14)) {
                break;
            }
        }
        return Optional.of(at).filter(this::isFixed);
    }
}
