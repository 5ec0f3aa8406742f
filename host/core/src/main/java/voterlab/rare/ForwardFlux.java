package voterlab.rare;

import java.util.ArrayList;
import java.util.List;
import voterlab.engine.ticks.SplittingRun;

/**
 * One estimate of the rate of extinction by forward flux sampling with pruning: the flux through the first interface,
 * times the chance to get from each to the next before falling back into the basin.
 *
 * @param successes how many trials should reach each interface
 * @param settling the ticks that a run needs to forget its start
 */
record ForwardFlux(Interfaces levels, int successes, long settling) {
    /** A trial may fall back by so many levels before it is first at risk of being pruned. */
    private static final int GRACE = 2;

    private static final double LEAST_SURVIVAL = 0.25;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Weighted(int[] state, double weight) {}

    /** The natural logarithm of the rate per tick. The rate itself is unbiased, but for terms in 1/successes from the flux. */
    double logRate(SplittingRun walker) {
        walker.restart();
        walker.walk(0, Integer.MAX_VALUE, settling);
        levels.returnToBasin(walker);
        long start = walker.ticks;
        List<Weighted> states = levels.crossings(walker, successes).stream()
                .map(state -> new Weighted(state, 1))
                .toList();
        double logRate = Math.log(successes / (double) (walker.ticks - start));
        for (int level = 0; level < levels.chances().size() && !states.isEmpty(); level++) {
            int trials = (int) Math.min(1e9, successes / levels.chances().get(level));
            states = advance(walker, states, level, trials);
            logRate += Math.log(total(states) / trials);
        }
        return logRate;
    }

    private static double total(List<Weighted> states) {
        return states.stream().mapToDouble(Weighted::weight).sum();
    }

    /** The trials start from the states in proportion to their weights, at even steps along them. */
    private List<Weighted> advance(SplittingRun walker, List<Weighted> states, int level, int trials) {
        List<Weighted> reached = new ArrayList<>();
        double step = total(states) / trials;
        double ahead = walker.random.nextDouble() * step;
        for (Weighted from : states) {
            for (ahead -= from.weight; ahead < 0; ahead += step) {
                walker.load(from.state);
                double weight = trial(walker, level);
                if (weight > 0) {
                    reached.add(new Weighted(walker.save(), weight));
                }
            }
        }
        return reached;
    }

    /**
     * The weight with which the walker reaches the next interface, or 0. Each time it falls back by one more level it is
     * dropped with some chance, and otherwise counts for more. That leaves the mean as it is, and spares the long way home.
     */
    private double trial(SplittingRun walker, int level) {
        int goal = levels.depths().get(level + 1);
        double weight = 1;
        for (int behind = level - GRACE; ; behind--) {
            walker.walk(goal, behind < 0 ? levels.basin() : levels.depths().get(behind) + 1);
            if (walker.depth() <= goal) {
                return weight;
            }
            List<Double> chances = levels.chances();
            double survival = behind < 0 ? 0 : Math.max(LEAST_SURVIVAL, Math.sqrt(chances.get(behind)));
            if (walker.depth() >= levels.basin() || walker.random.nextDouble() >= survival) {
                return 0;
            }
            weight /= survival;
        }
    }
}
