package voterlab.theory.meanfield;

import java.util.List;
import voterlab.observables.Doubles;
import voterlab.theory.ode.Ode;

/** The complete graph for large N: dx_a/dt = x_a^q - x_a Σ_b x_b^q. */
public record RateEquations(double q) {

    public double[] flow(double[] shares) {
        return flow(shares, 0, new double[shares.length]);
    }

    /** With noise, and the share of all nodes that are zealots of each opinion, only the free nodes follow the pulls x^q + ε. */
    public double[] flow(double[] shares, double noise, double[] zealots) {
        double[] pulls = Doubles.map(shares, x -> (x > 0 ? StrictMath.pow(x, q) : 0) + noise);
        double pull = Doubles.sum(pulls);
        // With the total in place of 1, rounding cannot make the shares drift off the simplex.
        double free = Doubles.sum(shares) - Doubles.sum(zealots);
        return Doubles.of(shares.length, a -> free * pulls[a] - (shares[a] - zealots[a]) * pull);
    }

    /** The shares at each time. */
    public List<double[]> solve(double[] start, double[] times, double noise, double[] zealots) {
        Ode.Flow flow = (shares, change) -> System.arraycopy(flow(shares, noise, zealots), 0, change, 0, change.length);
        return new Ode(flow, start, 1e-40).at(times);
    }

    /** ρ = 1 - Σ x², in a form that keeps its digits near consensus. */
    public static double rho(double[] shares) {
        double below = 0;
        double rho = 0;
        for (double share : shares) {
            rho += 2 * below * share;
            below += share;
        }
        return rho;
    }

    /** For two opinions: V(x), whose slope is minus the drift. */
    public double potential(double x) {
        return ends(x, q + 2) / (q + 2) - ends(x, q + 1) / (q + 1);
    }

    private static double ends(double x, double power) {
        return StrictMath.pow(x, power) + StrictMath.pow(1 - x, power) - 1;
    }

    /** For two opinions: N times the diffusion coefficient of the Fokker-Planck equation. */
    public double diffusionTimesN(double x) {
        return ((1 - x) * StrictMath.pow(x, q) + x * StrictMath.pow(1 - x, q)) / 2;
    }
}
