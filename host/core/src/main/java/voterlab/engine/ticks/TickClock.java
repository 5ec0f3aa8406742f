package voterlab.engine.ticks;

import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.observables.StateCodec;

/** Ticks of a fixed length, the same for every run. */
final class TickClock implements Clock {
    private static final int MIN_LEG = 8;
    private static final int MAX_LEG = 1 << 16;

    private final double dt;
    private final boolean eachTick;
    private long first;
    private long last;

    /** With {@code eachTick}, every tick is a leg of its own. */
    TickClock(double dt, boolean eachTick) {
        this.eachTick = eachTick;
        this.dt = dt;
    }

    /** A leg is at most an eighth of the ticks so far, which bounds both the censuses and the ticks after consensus. */
    @Override
    public boolean startLeg(double until) {
        long target = Experiment.ticksBy(until, dt);
        first = last;
        last = Math.min(target, first + (eachTick ? 1 : Math.clamp(first / 8, MIN_LEG, MAX_LEG)));
        return last == target;
    }

    @Override
    public double legEnd() {
        return (double) last * dt;
    }

    @Override
    public int ticks(int run) {
        return (int) (last - first);
    }

    @Override
    public double[] timesOf(int run, int ticks, int[] numbers) {
        return Doubles.of(numbers.length, i -> (double) (first + numbers[i]) * dt);
    }

    @Override
    public void carry(StateCodec codec) {
        first = codec.whole(first);
        last = codec.whole(last);
    }
}
