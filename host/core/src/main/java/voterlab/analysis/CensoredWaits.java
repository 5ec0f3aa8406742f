package voterlab.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.model.ExperimentInfo;
import voterlab.observables.Doubles;
import voterlab.observables.Measured;
import voterlab.progress.Monitor;

/**
 * The mean of waiting times of which some were cut short. Each of those is taken to go on for an exponential time, at the hazard that
 * the longest waits show. That holds only where the hazard has become flat, so the mean is withheld unless the waits show this too.
 */
final class CensoredWaits {

    /** The sums. The early and the late window are the third and the last quarter of a typical censored wait, and all beyond. */
    private static final int ENTERED = 0;

    private static final int WATCHED = 1;
    private static final int CENSORED = 2;
    private static final int EARLY_TIME = 3;
    private static final int EARLY_ENDS = 4;
    private static final int LATE_TIME = 5;
    private static final int LATE_ENDS = 6;

    /** The hazards of the two windows must agree within so many errors, and be shown to differ by less than this logarithm. */
    private static final double AGREEING = 3;

    private static final double MOST_CHANGE = 0.7;

    private final Jackknife sums;

    /** By run: how long it waited, or NaN if it never began to, and whether the wait was cut short. */
    CensoredWaits(ExperimentInfo experiment, double[] waits, boolean[] isCut) {
        double[] cut = IntStream.range(0, waits.length)
                .filter(run -> isCut[run])
                .mapToDouble(run -> waits[run])
                .sorted()
                .toArray();
        double horizon = cut.length == 0 ? 0 : cut[cut.length / 2];
        sums = new Jackknife(experiment, LATE_ENDS + 1);
        for (int run = 0; run < waits.length; run++) {
            double wait = waits[run];
            if (!Double.isNaN(wait)) {
                sums.add(run, ENTERED, 1);
                sums.add(run, WATCHED, wait);
                sums.add(run, EARLY_TIME, Math.clamp(wait - horizon / 2, 0, horizon / 4));
                sums.add(run, LATE_TIME, Math.max(0, wait - 0.75 * horizon));
                if (isCut[run] || wait > horizon / 2) {
                    sums.add(run, isCut[run] ? CENSORED : wait > 0.75 * horizon ? LATE_ENDS : EARLY_ENDS, 1);
                }
            }
        }
    }

    int censored() {
        return (int) sums.total(CENSORED);
    }

    int ended() {
        return (int) sums.total(ENTERED) - censored();
    }

    /** It counts each wait only as far as it was watched. */
    Measured lowerBound() {
        return sums.ratio(WATCHED, ENTERED);
    }

    /** NaN unless the hazard is flat, or the censored waits add less than an error. Its error includes the choice of the window. */
    Measured mean() {
        Measured bound = lowerBound();
        if (censored() == 0) {
            return bound;
        }
        Measured mean = sums.estimate(total -> extended(total, EARLY_TIME, LATE_TIME));
        if (!isFlat() && !(mean.mean() - bound.mean() <= bound.error())) {
            return Measured.UNKNOWN;
        }
        double shift = extended(sums::total, LATE_TIME) - mean.mean();
        return new Measured(mean.mean(), Math.hypot(mean.error(), Double.isFinite(shift) ? shift : 0));
    }

    /** With the hazard of these windows, whose ends follow their times among the sums. */
    private static double extended(IntToDoubleFunction total, int... windows) {
        double ends = Doubles.sum(Doubles.of(windows.length, i -> total.applyAsDouble(windows[i] + 1)));
        double rest = Arrays.stream(windows).mapToDouble(total).sum() / ends;
        return (total.applyAsDouble(WATCHED) + total.applyAsDouble(CENSORED) * rest) / total.applyAsDouble(ENTERED);
    }

    private boolean isFlat() {
        Measured change = sums.estimate(total -> Math.log(total.applyAsDouble(LATE_ENDS)
                * total.applyAsDouble(EARLY_TIME)
                / (total.applyAsDouble(EARLY_ENDS) * total.applyAsDouble(LATE_TIME))));
        double size = Math.abs(change.mean());
        return size <= AGREEING * change.error() && size + 2 * change.error() <= MOST_CHANGE;
    }

    /** Warns if too few clusters began to wait. */
    void caution(String what, Monitor monitor) {
        sums.caution(IntStream.of(ENTERED), what, monitor);
    }
}
