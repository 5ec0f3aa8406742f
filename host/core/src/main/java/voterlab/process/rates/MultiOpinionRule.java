package voterlab.process.rates;

import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import voterlab.input.Numbers;

/**
 * A rule that sees how many neighbours hold each of the opinions. With two opinions it is a function of n and k like any other.
 *
 * @param parameter β for the heat bath, and q for the normalised power
 */
public record MultiOpinionRule(Kind kind, double parameter, int opinions) implements Imitation {
    /** In each, the rates for all M opinions, the node's own among them, add up to 1. */
    public enum Kind {
        PLURALITY,
        POTTS,
        NORMALISED
    }

    public static final String POTTS = "potts:";

    /** The rate for each opinion, from the neighbours who hold each. There must be one at least. */
    public double[] rates(double[] holders) {
        double favoured = holders[0];
        for (double count : holders) {
            favoured = parameter < 0 ? Math.min(favoured, count) : Math.max(favoured, count);
        }
        double[] rates = new double[holders.length];
        double total = 0;
        for (int opinion = 0; opinion < rates.length; opinion++) {
            rates[opinion] = weight(holders[opinion], favoured);
            total += rates[opinion];
        }
        for (int opinion = 0; opinion < rates.length; opinion++) {
            rates[opinion] /= total;
        }
        return rates;
    }

    /** Relative to that of the favoured count, so that nothing overflows. */
    private double weight(double count, double favoured) {
        return count == favoured
                ? 1
                : switch (kind) {
                    case PLURALITY -> 0;
                    case POTTS -> StrictMath.exp(parameter * (count - favoured));
                    case NORMALISED -> StrictMath.pow(count / favoured, parameter);
                };
    }

    /** Where the other neighbours all hold one opinion. */
    @Override
    public double rate(int n, int k) {
        return against(n, k - n);
    }

    private double against(double holders, double others) {
        double[] counts = new double[opinions];
        counts[0] = holders;
        counts[1] = others;
        return rates(counts)[0];
    }

    @Override
    public double meanField(double share, int k) {
        return against(share * k, Math.max(0, 1 - share) * k);
    }

    @Override
    public double most(int others, IntPredicate occurs) {
        return 1;
    }

    @Override
    public Line line(int others, int largest, IntPredicate occurs) {
        return new Line(0, 1);
    }

    @Override
    public double exponent(int k) {
        return kind == Kind.NORMALISED ? parameter : Imitation.super.exponent(k);
    }

    @Override
    public boolean revives() {
        return kind == Kind.POTTS;
    }

    @Override
    public boolean canFreeze() {
        return kind == Kind.PLURALITY;
    }

    @Override
    public Map<String, Double> numbers() {
        return kind == Kind.POTTS ? Map.of("beta", parameter) : Map.of();
    }

    @Override
    public String name() {
        return kind == Kind.POTTS
                ? POTTS + Numbers.spell(parameter)
                : kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public double q() {
        return kind == Kind.NORMALISED ? parameter : Double.NaN;
    }
}
