package voterlab.engine.ticks;

import java.util.Arrays;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import voterlab.kernels.Streams;
import voterlab.observables.StateCodec;
import voterlab.random.Key;
import voterlab.random.Poisson;

/**
 * The ticks of each run as a Poisson process of its own. Only their number in each leg is drawn. Given that, they are
 * uniform over the leg, so the time of any one that matters is an order statistic.
 */
final class PoissonClock implements Clock {
    /** Keeps the ticks of a leg within an int. */
    private static final double MAX_MEAN = 1 << 28;

    private double rate;
    private final double legShare;
    private final double shortestLeg;
    private final RestorableUniformRandomProvider[] streams;
    private Poisson poisson = new Poisson(0);
    private double from;
    private double to;

    /** A leg is kept to {@code legShare} of the time so far, or to {@code shortestLeg}, so that a census soon notices what has become of a run. */
    PoissonClock(double rate, double legShare, double shortestLeg, Key key, int firstRun, int runs) {
        this.shortestLeg = shortestLeg;
        this.rate = rate;
        this.legShare = legShare;
        streams = new RestorableUniformRandomProvider[runs];
        Arrays.setAll(streams, run -> key.stream(Streams.CLOCK, firstRun + run));
    }

    @Override
    public boolean startLeg(double until) {
        from = to;
        to = Math.min(until, from + MAX_MEAN / rate);
        to = Double.isFinite(legShare) ? Math.min(to, from + Math.max(shortestLeg, from * legShare)) : to;
        poisson = new Poisson((to - from) * rate);
        return to == until;
    }

    @Override
    public void follow(double tickRate) {
        rate = tickRate;
    }

    @Override
    public double legEnd() {
        return to;
    }

    @Override
    public int ticks(int run) {
        return poisson.draw(streams[run]);
    }

    @Override
    public double[] timesOf(int run, int ticks, int[] numbers) {
        double[] times = new double[numbers.length];
        double time = from;
        int previous = 0;
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] > previous) {
                // The r-th of n uniform points is Beta(r, n - r + 1), and those after it are uniform over the rest.
                double before = gamma(run, numbers[i] - previous);
                double after = gamma(run, ticks - numbers[i] + 1);
                time += (to - time) * (before / (before + after));
                previous = numbers[i];
            }
            times[i] = time;
        }
        return times;
    }

    @Override
    public void carry(StateCodec codec) {
        from = codec.real(from);
        to = codec.real(to);
        for (RestorableUniformRandomProvider stream : streams) {
            stream.restoreState(new RandomProviderDefaultState(
                    codec.bytes(((RandomProviderDefaultState) stream.saveState()).getState())));
        }
    }

    private double gamma(int run, int shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(streams[run], shape, 1).sample();
    }
}
