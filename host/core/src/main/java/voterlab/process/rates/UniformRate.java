package voterlab.process.rates;

/** All there is to {@link Rates} in which every change and every node is alike: the rule's rate for the new opinion, and the noise. */
public record UniformRate(Imitation rule, double noise) {

    /** For an opinion that n of k neighbours hold. An isolated node has only the noise. */
    public double of(int n, int k) {
        return (k == 0 ? 0 : rule.rate(n, k)) + noise;
    }
}
