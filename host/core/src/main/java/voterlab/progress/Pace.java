package voterlab.progress;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Tells how long work has left, once its speed has settled. At first it is slow, while kernels are compiled and graphs are built. */
final class Pace {
    /** The speeds over the last two thirds of the time must agree within this factor. */
    private static final double STEADY = 1.25;

    /** Before so much is done, or so many seconds have passed, the work so far says too little about the rest. */
    private static final double LEAST_SHARE = 0.02;

    private static final double PATIENCE = 300;

    /** The share that was done, by the seconds since the start. */
    private final NavigableMap<Double, Double> shares = new TreeMap<>(Map.of(0.0, 0.0));

    private boolean hasSettled;

    void add(double seconds, double share) {
        if (seconds > 1.02 * shares.lastKey()) {
            shares.put(seconds, share);
        }
    }

    OptionalDouble secondsLeft() {
        Map.Entry<Double, Double> now = shares.lastEntry();
        Map.Entry<Double, Double> middle = Objects.requireNonNull(shares.floorEntry(now.getKey() * 2 / 3));
        Map.Entry<Double, Double> early = Objects.requireNonNull(shares.floorEntry(now.getKey() / 3));
        double change = speed(middle, now) / speed(early, middle);
        hasSettled |=
                change < STEADY && change > 1 / STEADY && (now.getValue() >= LEAST_SHARE || now.getKey() >= PATIENCE);
        double speed = speed(early, now);
        return hasSettled && speed > 0 ? OptionalDouble.of((1 - now.getValue()) / speed) : OptionalDouble.empty();
    }

    private static double speed(Map.Entry<Double, Double> from, Map.Entry<Double, Double> to) {
        return (to.getValue() - from.getValue()) / (to.getKey() - from.getKey());
    }
}
