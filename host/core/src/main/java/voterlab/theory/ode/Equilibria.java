package voterlab.theory.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import voterlab.observables.Doubles;
import voterlab.progress.Interrupts;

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

    /** The eigenvalues are found with three lengths of step, each so many times the last. */
    private static final double COARSER = 16;

    /** A fixed point, with the real parts of its eigenvalues in rising order. They are infinite where the flow has no finite slope. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Point(double[] at, double[] eigenvalues) {
        public double leading() {
            return eigenvalues[eigenvalues.length - 1];
        }

        public boolean isStable() {
            return leading() < -FLAT;
        }

        /** For q just under 1, a stable point can lie right beside a dead opinion's. */
        private boolean isSame(Point other) {
            return IntStream.range(0, at.length).allMatch(i -> Math.abs(other.at[i] - at[i]) < APART)
                    && Double.isInfinite(leading()) == Double.isInfinite(other.leading());
        }

        public String stability() {
            return leading() > FLAT
                    ? (eigenvalues[0] < -FLAT ? "saddle" : "unstable")
                    : isStable() ? "stable" : "marginal";
        }
    }

    public List<Point> from(Stream<double[]> starts) {
        List<Point> found = new ArrayList<>();
        // A marginal point is approached only slowly, so the find with the most zeros stands for it.
        starts.map(this::settle)
                .filter(this::isFixed)
                .sorted(Comparator.comparingLong(
                        at -> Arrays.stream(at).filter(value -> value > 0).count()))
                .map(this::point)
                .forEach(point -> {
                    if (found.stream().noneMatch(point::isSame)) {
                        found.add(point);
                    }
                });
        return found;
    }

    public Point point(double[] at) {
        double[] fine = eigenvalues(at, 1);
        double[] middle = eigenvalues(at, COARSER);
        double[] coarse = eigenvalues(at, COARSER * COARSER);
        Arrays.setAll(fine, i -> limit(coarse[i], middle[i], fine[i]));
        Arrays.sort(fine);
        return new Point(at, fine);
    }

    private double[] eigenvalues(double[] at, double step) {
        double[] real = new EigenDecomposition(jacobian(at, largest(at), step)).getRealEigenvalues();
        return Arrays.stream(real).sorted().toArray();
    }

    /** At a jump, or where a share of 0 has an exponent, a slope follows a power of the step. Aitken's method gives its limit. */
    private static double limit(double coarse, double middle, double fine) {
        double last = fine - middle;
        double ratio = last / (middle - coarse);
        if (Math.abs(last) < 1e-3 * (1 + Math.abs(fine)) || !(ratio > 0)) {
            return fine;
        }
        return ratio < 1 ? fine + last * ratio / (1 - ratio) : Math.copySign(Double.POSITIVE_INFINITY, last);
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
        return Doubles.indexOfMax(shares, a -> at[a]);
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
    private RealMatrix jacobian(double[] at, int pivot, double step) {
        int[] free = others(at.length, pivot);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(free.length, free.length);
        for (int column = 0; column < free.length; column++) {
            double back = step * 1e-5 * at[free[column]];
            double forth = Math.max(back, step * 1e-9);
            double[] above = change(moved(at, free[column], forth, pivot));
            double[] below = change(moved(at, free[column], -back, pivot));
            for (int row = 0; row < free.length; row++) {
                jacobian.setEntry(row, column, (above[free[row]] - below[free[row]]) / (forth + back));
            }
        }
        return jacobian;
    }

    private double[] settle(double[] start) {
        double[] at = start;
        for (int round = 0; round < MAX_STEPS; round++) {
            Interrupts.check();
            int pivot = largest(at);
            int[] free = others(at.length, pivot);
            double[] change = change(at);
            if (Arrays.stream(change).allMatch(rate -> Math.abs(rate) < 1e-16)) {
                break;
            }
            double[] wanted = Arrays.stream(free).mapToDouble(i -> -change[i]).toArray();
            DecompositionSolver solver = new SingularValueDecomposition(jacobian(at, pivot, 1)).getSolver();
            double[] step = solver.solve(MatrixUtils.createRealVector(wanted)).toArray();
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
        return at;
    }
}
