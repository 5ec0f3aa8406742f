package voterlab.graph;

import org.apache.commons.rng.UniformRandomProvider;

/** G(n, p) with p = k/(n - 1). It jumps over the absent edges, whose runs are geometric. */
final class ErdosRenyi {
    private ErdosRenyi() {}

    static Network draw(int n, double k, UniformRandomProvider random) {
        double expected = n * k / 2;
        NetworkBuilder builder = new NetworkBuilder((long) (expected + 6 * Math.sqrt(expected)));
        double logAbsent = StrictMath.log1p(-k / (n - 1));
        long low = -1;
        int high = 1;
        while (true) {
            low += 1 + (long) Math.min(StrictMath.log1p(-random.nextDouble()) / logAbsent, 0x1p62);
            while (low >= high && high < n) {
                low -= high++;
            }
            if (high == n) {
                return builder.build(n);
            }
            builder.add((int) low, high);
        }
    }
}
