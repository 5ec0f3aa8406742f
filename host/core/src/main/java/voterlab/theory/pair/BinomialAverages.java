package voterlab.theory.pair;

import voterlab.input.Memory;

/**
 * The averages that the pair approximation needs of the rate f(n, k), when each of a node's k neighbours holds the
 * new opinion with probability p: over the binomial n, and over the degrees.
 */
final class BinomialAverages {
    /** Terms below this share of the largest are left out, so a degree costs about its square root. */
    private static final double TAIL = 1e-40;

    private final Degrees degrees;
    private final Rate rule;
    /** By degree, then by n. */
    private final double[][] rates;

    /**
     * @param rate the mean of f
     * @param agreeing the mean of f · n
     * @param others the mean of f · (k - n)/(1 - p): times the chance of another opinion, the mean of f times its count
     */
    record Means(double rate, double agreeing, double others) {}

    /** f(n, k). */
    interface Rate {
        double of(int n, int k);
    }

    BinomialAverages(Degrees degrees, Rate rule) {
        this.degrees = degrees;
        this.rule = rule;
        Memory.require(8.0 * degrees.all().asDoubleStream().sum(), "The pair approximation for these degrees");
        rates = degrees.all().mapToObj(k -> new double[k + 1]).toArray(double[][]::new);
    }

    /** Worked out on first use, since few of a hub's are ever needed. */
    private double rate(double[] row, int n) {
        if (row[n] == 0) {
            row[n] = rule.of(n, row.length - 1);
        }
        return row[n];
    }

    /** All three follow from the means of f(n) and f(n + 1) over k - 1 neighbours, which never divide by p or 1 - p. */
    Means at(double p) {
        double rate = 0;
        double agreeing = 0;
        double others = 0;
        for (int i = 0; i < rates.length; i++) {
            int k = degrees.degrees[i];
            int mode = (int) Math.min(k - 1, k * p);
            double total = 0;
            double without = 0;
            double with = 0;
            for (int step = -1; step <= 1; step += 2) {
                double weight = 1;
                for (int n = mode; n >= 0 && n < k && weight > TAIL; n += step) {
                    if (n != mode || step > 0) {
                        total += weight;
                        without += weight * rate(rates[i], n);
                        with += weight * rate(rates[i], n + 1);
                    }
                    weight *= step > 0 ? (k - 1.0 - n) / (n + 1) * p / (1 - p) : (double) n / (k - n) * (1 - p) / p;
                }
            }
            double share = degrees.shares[i] / total;
            rate += share * ((1 - p) * without + p * with);
            agreeing += share * k * p * with;
            others += share * k * without;
        }
        return new Means(rate, agreeing, others);
    }
}
