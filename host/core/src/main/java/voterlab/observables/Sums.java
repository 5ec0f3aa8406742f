package voterlab.observables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Set;
import voterlab.observables.SumLayout.Quantity;

/** The exact sums of the measurements over some runs at one sample time, and the means that follow from them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sums(SumLayout layout, Set<String> lacking, long[] row) {
    public long runs() {
        return row[SumLayout.RUNS];
    }

    public long survivors() {
        return row[SumLayout.SURVIVORS];
    }

    /** How many runs a quantity's mean is over, when there are so many in all. */
    public long runs(Quantity quantity, long all) {
        return quantity.measurement().isOfSurvivors() ? row[SumLayout.SURVIVORS] : all;
    }

    /** Among so many runs in all. NaN if it is over none, or if some were made by a release that did not measure it. */
    public double mean(Quantity quantity, long all) {
        long runs = runs(quantity, all);
        long unit = quantity.unit();
        if (runs == 0 || lacks(quantity)) {
            return Double.NaN;
        }
        if (layout.isOfGroups) {
            // There are very many groups, and each sum fits a long.
            return (double) (row[quantity.at()] + (row[quantity.at() + 1] << 32)) / (double) unit / (double) runs;
        }
        return new BigDecimal(join(quantity.at(), quantity.width() * SumLayout.SUM_LIMBS))
                        .divide(BigDecimal.valueOf(runs).multiply(BigDecimal.valueOf(unit)), MathContext.DECIMAL128)
                        .doubleValue()
                * scale(quantity);
    }

    private static double scale(Quantity quantity) {
        return quantity.width() > 1 ? Math.scalb(1.0, -SumLayout.WIDE_BITS) : 1;
    }

    /** The standard error that the mean would have if the runs were independent. NaN with fewer than two. */
    public double independentError(Quantity quantity) {
        long runs = runs(quantity, runs());
        int sumLimbs = quantity.width() * SumLayout.SUM_LIMBS;
        BigInteger scatter = join(quantity.at() + sumLimbs, quantity.width() * SumLayout.SQUARE_LIMBS)
                .multiply(BigInteger.valueOf(runs))
                .subtract(join(quantity.at(), sumLimbs).pow(2));
        double n = (double) runs;
        return runs < 2 || lacks(quantity)
                ? Double.NaN
                : Math.sqrt(scatter.doubleValue() / (n - 1)) / n / (double) quantity.unit() * scale(quantity);
    }

    private boolean lacks(Quantity quantity) {
        return lacking.contains(quantity.measurement().key)
                || (quantity.width() > 1
                        && row[quantity.at() + SumLayout.WIDE * (SumLayout.SUM_LIMBS + SumLayout.SQUARE_LIMBS)] > 0);
    }

    private BigInteger join(int at, int limbs) {
        BigInteger value = BigInteger.ZERO;
        for (int i = limbs - 1; i >= 0; i--) {
            value = value.shiftLeft(32).add(BigInteger.valueOf(row[at + i]));
        }
        return value;
    }
}
