package voterlab.theory.exact;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.MathArrays;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.progress.Interrupts;

/**
 * The means of observables in time, exp(tQ) f.
 *
 * <p>Early times go by uniformization, at a cost in proportion to t. Later ones, when the fast modes have died, go by
 * exp(tQ) = B Σ L_n(t/γ) (1 - B)^n with B = (1 - γQ)^-1 and the Laguerre polynomials L_n. One such sum doubles the time
 * reached, so the cost grows only as ln t.
 */
final class TimeEvolution {
    /** The time reached, over γ. The modes still alive then shrink by 0.7 or more with each term. */
    private static final double SPAN = 16;

    private static final int TERMS = 110;
    private static final double NEGLIGIBLE = 1e-14;
    private static final double MIN_TICKS = 1000;
    private static final double MAX_TICK_WORK = 2e10;

    private final Chain chain;
    private final double[] times;
    /** By observable, then by state: its mean at the time reached, starting from that state. */
    private final double[][] values;
    /** By time, then by observable. */
    private final double[][] means;

    private int done;

    private TimeEvolution(Chain chain, double[][] observables, double[] times) {
        this.chain = chain;
        this.times = times;
        values = observables.clone();
        means = new double[times.length][observables.length];
    }

    static double[][] continuous(Chain chain, double[][] observables, double[] times) {
        TimeEvolution evolution = new TimeEvolution(chain, observables, times);
        double rate = Stream.of(chain.rates).mapToDouble(Doubles::sum).reduce(1e-300, Math::max);
        // Uniformization goes on for as long as it is cheaper than a few doublings.
        double doubling =
                BandedElimination.work(chain) + 2.0 * TERMS * observables.length * chain.start.length * chain.band;
        double work = Math.min(MAX_TICK_WORK, doubling);
        double ticks = Math.max(MIN_TICKS, work / (double) (observables.length * (chain.moves + 1)));
        double reached = Math.min(times[times.length - 1], ticks / rate);
        evolution.uniformize(rate, reached);
        for (; evolution.done < times.length; reached *= 2) {
            evolution.doubleFrom(reached);
        }
        return evolution.means;
    }

    static double[][] discrete(Chain chain, double[][] observables, double[] times, double dt) {
        if (times[times.length - 1] / dt * (double) chain.moves > MAX_TICK_WORK) {
            throw new InputException("The last of `times` is too many sync ticks away for the master equation.");
        }
        TimeEvolution evolution = new TimeEvolution(chain, observables, times);
        long tick = 0;
        for (int sample = 0; sample < times.length; sample++) {
            for (; tick < Experiment.ticksBy(times[sample], dt); tick++) {
                Arrays.setAll(evolution.values, i -> chain.tick(evolution.values[i], dt));
                Interrupts.check();
            }
            Arrays.setAll(evolution.means[sample], i -> chain.atStart(evolution.values[i]));
        }
        return evolution.means;
    }

    private void uniformize(double rate, double until) {
        int terms = (int) (rate * until + 10 * Math.sqrt(rate * until) + 30);
        double[][] series = advance(poisson(rate * until, terms), f -> f, f -> chain.tick(f, 1 / rate));
        for (; done < times.length && times[done] <= until; done++) {
            record(series, poisson(rate * times[done], terms));
        }
    }

    private void doubleFrom(double reached) {
        double gamma = reached / SPAN;
        BandedElimination elimination = new BandedElimination(chain, 1 / gamma, _ -> false);
        UnaryOperator<double[]> resolve = f -> Doubles.map(elimination.solve(f), x -> x / gamma);
        double[][] series = advance(laguerre(SPAN), resolve, f -> MathArrays.ebeSubtract(f, resolve.apply(f)));
        for (; done < times.length && times[done] <= 2 * reached; done++) {
            record(series, laguerre((times[done] - reached) / gamma));
        }
    }

    /** Replaces each observable by the weighted sum of its terms, and returns each term's mean over the start. */
    private double[][] advance(double[] weights, UnaryOperator<double[]> first, UnaryOperator<double[]> next) {
        double[][] series = new double[values.length][weights.length];
        for (int observable = 0; observable < values.length; observable++) {
            double[] term = first.apply(values[observable]);
            double[] sum = new double[term.length];
            for (int n = 0; n < weights.length && !isNegligible(term); n++) {
                series[observable][n] = chain.atStart(term);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += weights[n] * term[i];
                }
                term = next.apply(term);
                Interrupts.check();
            }
            values[observable] = sum;
        }
        return series;
    }

    private static boolean isNegligible(double[] term) {
        return Arrays.stream(term).allMatch(value -> Math.abs(value) < NEGLIGIBLE);
    }

    private void record(double[][] series, double[] weights) {
        means[done] = Doubles.of(series.length, i -> MathArrays.linearCombination(weights, series[i]));
    }

    private static double[] poisson(double mean, int terms) {
        if (mean == 0) {
            return Doubles.of(terms, n -> n == 0 ? 1 : 0);
        }
        PoissonDistribution distribution = new PoissonDistribution(null, mean, 0, 0);
        return Doubles.of(terms, n -> Math.abs(n - mean) < 10 * Math.sqrt(mean) + 30 ? distribution.probability(n) : 0);
    }

    private static double[] laguerre(double x) {
        double[] values = new double[TERMS];
        values[0] = 1;
        values[1] = 1 - x;
        for (int n = 1; n + 1 < TERMS; n++) {
            values[n + 1] = ((2 * n + 1 - x) * values[n] - n * values[n - 1]) / (n + 1);
        }
        return values;
    }
}
