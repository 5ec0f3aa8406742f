package voterlab.rare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import voterlab.engine.ticks.SplittingRun;
import voterlab.input.InputException;

/**
 * The interfaces of forward flux sampling, as falling depths of a {@link SplittingRun}, placed by a pilot run.
 *
 * @param basin the depth from which on a run is back in coexistence
 * @param depths from the first interface down to 0
 * @param chances roughly, of getting from each but the last to the next
 */
record Interfaces(int basin, List<Integer> depths, List<Double> chances) {
    /** Each level is placed so that about one trial in so many reaches it. */
    private static final int ODDS = 4;

    private static final int PILOT_SUCCESSES = 64;
    private static final int MAX_PILOT_TRIALS = 3_000_000;
    /** A pilot's trial is given up once it has fallen back by so many levels. */
    private static final int PATIENCE = 4;

    /** Goes down from the first interface. The walker must be in coexistence. */
    static Interfaces place(SplittingRun walker, int basin, int first) {
        Interfaces levels = new Interfaces(basin, new ArrayList<>(List.of(first)), new ArrayList<>());
        List<int[]> states = levels.crossings(walker, PILOT_SUCCESSES);
        while (levels.depths.getLast() > 0) {
            int level = levels.depths.size() - 1;
            int giveUp = level < PATIENCE ? basin : levels.depths.get(level - PATIENCE) + 1;
            int next = next(walker, states, levels.depths.getLast(), giveUp);
            List<int[]> reached = new ArrayList<>();
            int trials = 0;
            for (; reached.size() < PILOT_SUCCESSES; trials++) {
                start(walker, states, trials);
                walker.walk(next, giveUp);
                if (walker.depth() <= next) {
                    reached.add(walker.save());
                }
            }
            levels.depths.add(next);
            levels.chances.add((double) PILOT_SUCCESSES / trials);
            states = reached;
        }
        return levels;
    }

    /** The depth that a quarter of the trials reach, or where few get any deeper, half of those that do. */
    private static int next(SplittingRun walker, List<int[]> states, int depth, int giveUp) {
        List<Integer> deepest = new ArrayList<>();
        int trials = 0;
        for (; deepest.size() < PILOT_SUCCESSES; trials++) {
            start(walker, states, trials);
            int record = depth;
            walker.walk(record - 1, giveUp);
            while (walker.depth() < record) {
                record = walker.depth();
                walker.walk(Math.max(0, record - 1), giveUp);
            }
            if (record < depth) {
                deepest.add(record);
            }
        }
        Collections.sort(deepest);
        return deepest.get(Math.min(trials / ODDS, PILOT_SUCCESSES / 2));
    }

    private static void start(SplittingRun walker, List<int[]> states, int trial) {
        if (trial == MAX_PILOT_TRIALS) {
            throw new InputException("Splitting cannot get past a depth of " + walker.depth()
                    + ": a single step there is too rare. Try a larger `q`.");
        }
        walker.load(states.get(trial % states.size()));
    }

    /** So many states in which the walker first reaches the first interface after being in the basin. It ends in the basin. */
    List<int[]> crossings(SplittingRun walker, int count) {
        List<int[]> states = new ArrayList<>();
        while (states.size() < count) {
            walker.walk(depths.getFirst(), Integer.MAX_VALUE);
            states.add(walker.save());
            returnToBasin(walker);
        }
        return states;
    }

    /** A run that loses an opinion on the way starts anew. */
    void returnToBasin(SplittingRun walker) {
        for (walker.walk(0, basin); walker.depth() == 0; walker.walk(0, basin)) {
            walker.restart();
        }
    }
}
