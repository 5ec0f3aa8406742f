package voterlab.analysis;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import voterlab.observables.Doubles;

/** A polynomial through points with errors, by weighted least squares. */
final class PolynomialFit {
    private final double first;
    private final double span;

    /** In a variable that goes from 0 to 1 over the points. */
    private final PolynomialFunction polynomial;

    private final RealMatrix covariance;

    /** By rising x. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Points(double[] x, double[] y, double[] errors) {
        static Points of(int[] places, IntToDoubleFunction x, IntToDoubleFunction y, IntToDoubleFunction error) {
            Function<IntToDoubleFunction, double[]> all =
                    value -> IntStream.of(places).mapToDouble(value).toArray();
            return new Points(all.apply(x), all.apply(y), all.apply(error));
        }

        Points part(int from, int to) {
            return of(IntStream.range(from, to).toArray(), i -> x[i], i -> y[i], i -> errors[i]);
        }
    }

    PolynomialFit(Points points, int degree) {
        first = points.x[0];
        span = points.x[points.x.length - 1] - first;
        RealMatrix design = MatrixUtils.createRealMatrix(points.x.length, degree + 1);
        RealVector values = MatrixUtils.createRealVector(points.y);
        for (int i = 0; i < points.x.length; i++) {
            design.setRowVector(i, powers(points.x[i], degree + 1).mapDivide(points.errors[i]));
            values.setEntry(i, points.y[i] / points.errors[i]);
        }
        RealMatrix inverse = new QRDecomposition(design).getSolver().getInverse();
        polynomial = new PolynomialFunction(inverse.operate(values).toArray());
        covariance = inverse.multiply(inverse.transpose());
    }

    private RealVector powers(double x, int count) {
        return MatrixUtils.createRealVector(Doubles.of(count, power -> Math.pow((x - first) / span, power)));
    }

    double at(double x) {
        return polynomial.value((x - first) / span);
    }

    double slopeAt(double x) {
        return polynomial.polynomialDerivative().value((x - first) / span) / span;
    }

    double errorAt(double x) {
        RealVector powers = powers(x, covariance.getRowDimension());
        return Math.sqrt(powers.dotProduct(covariance.operate(powers)));
    }

    /** Of a straight line. */
    double slopeError() {
        return Math.sqrt(covariance.getEntry(1, 1)) / span;
    }

    /** Between two places, or the one of them that comes nearer if it has none there. */
    double root(double low, double high) {
        if (at(low) * at(high) >= 0) {
            return Math.abs(at(low)) < Math.abs(at(high)) ? low : high;
        }
        return new BisectionSolver(1e-12 * span).solve(200, this::at, low, high);
    }
}
