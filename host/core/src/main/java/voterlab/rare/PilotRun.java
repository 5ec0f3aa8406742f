package voterlab.rare;

import java.util.Arrays;
import voterlab.engine.ticks.SplittingRun;
import voterlab.progress.Interrupts;

/**
 * What a plain run from the balanced start shows of coexistence.
 *
 * @param extinctions after each of which it started anew
 * @param basin the median depth
 * @param first a depth that it is at or below a tenth of the time
 * @param excursions from the one to the other
 */
record PilotRun(long ticks, int extinctions, int basin, int first, int excursions) {
    private static final int SAMPLES = 4000;
    private static final int MIN_EXCURSIONS = 25;
    private static final int MAX_EXTINCTIONS = 2;
    private static final int LONGER = 4;

    /** Looks for longer, twice, where the depth changes slowly. */
    static PilotRun of(SplittingRun walker, long ticks) {
        PilotRun run = over(walker, ticks);
        for (int retry = 0; retry < 2 && !run.isShortLived() && !run.isSettled(); retry++) {
            run = over(walker, LONGER * run.ticks);
        }
        return run;
    }

    private static PilotRun over(SplittingRun walker, long ticks) {
        int[] depths = new int[SAMPLES];
        int extinctions = 0;
        walker.restart();
        for (int sample = 0; sample < SAMPLES; sample++) {
            Interrupts.check();
            walker.walk(0, Integer.MAX_VALUE, walker.ticks + Math.ceilDiv(ticks, SAMPLES));
            if (walker.depth() == 0) {
                extinctions++;
                walker.restart();
            }
            depths[sample] = walker.depth();
        }
        int[] sorted = Arrays.stream(depths).sorted().toArray();
        int basin = sorted[SAMPLES / 2];
        int first = Math.min(basin - 1, sorted[SAMPLES / 10]);
        int excursions = 0;
        boolean out = false;
        for (int depth : depths) {
            excursions += !out && depth <= first ? 1 : 0;
            out = depth <= first || (out && depth < basin);
        }
        return new PilotRun(ticks, extinctions, basin, first, excursions);
    }

    /** Whether extinctions are common enough to wait for. */
    boolean isShortLived() {
        return extinctions > MAX_EXTINCTIONS;
    }

    /** Whether the depth keeps coming back, as it does about a metastable state and not when it only diffuses. */
    boolean isSettled() {
        return excursions >= MIN_EXCURSIONS;
    }
}
