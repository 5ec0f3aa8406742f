package voterlab.theory.meanfield;

/** The paper's formulas for the complete graph. Unless they take M, they are for two opinions, with x the share of one. */
public final class ClosedForms {
    private ClosedForms() {}

    /** ρ(t) for q = 2 and q = 3. */
    public static double quadraticRho(double rho0, double t) {
        return rho0 == 0.5 ? rho0 : rho0 / (2 * rho0 + (1 - 2 * rho0) * StrictMath.exp(t));
    }

    /** x(t) to first order in q - 1. */
    public static double quasiLinearShare(double x0, double q, double t) {
        return x0 == 0.5 ? x0 : 1 / (1 + StrictMath.pow((1 - x0) / x0, StrictMath.exp((q - 1) * t)));
    }

    /** The time in which the mean of ρ falls by a factor e at q = 1, exactly and for any M. */
    public static double linearDecayTime(int nodes) {
        return (nodes - 1) / 2.0;
    }

    /** For q = 2 and q = 3 from an uneven start: when {@link #quadraticRho} is down to one dissenter, for large N. */
    public static double logarithmicTime(double x0, int nodes) {
        double rho0 = 2 * x0 * (1 - x0);
        return StrictMath.log(rho0 * nodes / (2 * (1 - 2 * rho0)));
    }

    /** The same from the even start, which noise has to break first. */
    public static double symmetricTime(int nodes) {
        return 2 * StrictMath.log(nodes);
    }

    /** When {@link #quasiLinearShare} is down to one dissenter. */
    public static double quasiLinearTime(double x0, double q, int nodes) {
        return StrictMath.log(StrictMath.log(nodes) / Math.abs(StrictMath.log((1 - x0) / x0))) / (q - 1);
    }

    /** For q < 1, ln τ / N by Arrhenius's law: the barrier of the potential over the diffusion halfway up. */
    public static double arrheniusExponent(double q) {
        return 2 * (2 * (1 - StrictMath.pow(2, q)) / (q + 1) - (1 - StrictMath.pow(2, q + 1)) / (q + 2));
    }

    /** For q < 1, the exact ln τ / N of the wait from {@code alive} opinions to one fewer, as N grows. */
    public static double exponent(double q, int alive) {
        return (1 - q) * StrictMath.log(alive / (alive - 1.0));
    }
}
