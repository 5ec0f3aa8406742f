package voterlab.theory.pair;

import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.theory.ode.Ode;

/**
 * Gleeson's approximate master equation for two opinions. It follows the share of the nodes with each opinion, degree k
 * and number n of opposed neighbours, where the pair approximation takes n to be binomial.
 */
public final class ApproximateMasterEquation {
    private static final int MAX_CLASSES = 50_000;
    /** The plateau is where ρ changes by less than this share of itself when the time doubles. */
    private static final double SETTLED = 1e-9;

    private static final double PATIENCE = 1 << 14;

    /** By class. Classes go by degree and then by n, first for opinion 0 and then again for opinion 1. */
    private final int[] degree;

    private final int[] opposed;
    private final double[] rate;
    private final double[] weight;
    private final int classes;
    private final double meanDegree;

    public ApproximateMasterEquation(Degrees degrees, double q) {
        long size = degrees.all().mapToLong(k -> k + 1L).sum();
        InputException.unless(
                size <= MAX_CLASSES,
                "The approximate master equation would need " + size + " classes of nodes for these degrees, and takes "
                        + MAX_CLASSES + ". At high degree, `method` hpa is as good.");
        classes = (int) size;
        degree = new int[classes];
        opposed = new int[classes];
        rate = new double[classes];
        weight = new double[classes];
        int c = 0;
        for (int i = 0; i < degrees.degrees.length; i++) {
            for (int n = 0; n <= degrees.degrees[i]; n++, c++) {
                degree[c] = degrees.degrees[i];
                opposed[c] = n;
                rate[c] = StrictMath.pow((double) n / degree[c], q);
                weight[c] = degrees.shares[i];
            }
        }
        meanDegree = degrees.moment(1);
    }

    /** From a random arrangement with this share of opinion 0: at each time x_0, x_1 and ρ. */
    public List<double[]> solve(double share, double[] times) {
        return start(share).at(times).stream().map(this::observe).toList();
    }

    /** The stationary ρ at equal shares, or 0 if ρ goes on falling. */
    public double plateau() {
        Ode ode = start(0.5);
        double last = 0.5;
        for (double time = 8; time <= PATIENCE; time *= 2) {
            double rho = observe(ode.at(time))[2];
            if (Math.abs(rho - last) <= SETTLED * rho) {
                return rho;
            }
            if (2 * time > PATIENCE && rho > 0.9 * last) {
                throw new InputException("The approximate master equation has not settled by t = " + Numbers.show(time)
                        + ", where rho = " + Numbers.show(rho) + ". Follow its dynamics instead.");
            }
            last = rho;
        }
        return 0;
    }

    private Ode start(double share) {
        double[] start = new double[2 * classes];
        for (int side = 0; side < 2; side++) {
            double own = side == 0 ? share : 1 - share;
            for (int c = 0; c < classes; c++) {
                start[side * classes + c] =
                        own * new BinomialDistribution(null, degree[c], 1 - own).probability(opposed[c]);
            }
        }
        return new Ode(this::flow, start, 1e-16);
    }

    private double[] observe(double[] y) {
        double[] sums = new double[3];
        for (int i = 0; i < y.length; i++) {
            int c = i % classes;
            sums[i / classes] += weight[c] * y[i];
            sums[2] += weight[c] * y[i] * opposed[c] / meanDegree;
        }
        return sums;
    }

    /** Both opinions go through the same operations, so equal shares stay equal to the last bit even where unstable. */
    private void flow(double[] y, double[] change) {
        for (int side = 0; side < 2; side++) {
            int own = side * classes;
            int other = classes - own;
            double defects = neighbourRate(y, own, false);
            double joins = neighbourRate(y, other, true);
            for (int c = 0; c < classes; c++) {
                int k = degree[c];
                int n = opposed[c];
                int mirror = c + k - 2 * n;
                change[own + c] = rate[mirror] * y[other + mirror]
                        - (rate[c] + defects * (k - n) + joins * n) * y[own + c]
                        + (n > 0 ? defects * (k - n + 1) * y[own + c - 1] : 0)
                        + (n < k ? joins * (n + 1) * y[own + c + 1] : 0);
            }
        }
    }

    /** The mean rate of flipping of a node of one opinion that is reached along an active link, or an inactive one. */
    private double neighbourRate(double[] y, int side, boolean active) {
        double links = 0;
        double flips = 0;
        for (int c = 0; c < classes; c++) {
            double share = weight[c] * Math.max(0, y[side + c]) * (active ? opposed[c] : degree[c] - opposed[c]);
            links += share;
            flips += share * rate[c];
        }
        return links > 0 ? flips / links : 0;
    }
}
