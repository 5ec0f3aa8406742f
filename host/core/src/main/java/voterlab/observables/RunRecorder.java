package voterlab.observables;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.measurements.Observation;
import voterlab.mechanisms.until.Until;
import voterlab.model.Experiment;
import voterlab.process.Endings;

/**
 * Takes runs that go together from stop to stop, and records how they end. A <em>stop</em> is a sample time, a change of the rates, or the
 * last time. Both the kernels' host and the event engine report to it, and it numbers the runs as their batch does.
 */
public final class RunRecorder {
    private final Experiment experiment;
    private final Runs batch;
    private final int first;
    private final double[] times;
    private final @Nullable Until until;

    /** By run, NaN until it has one. */
    private final double[] consensusTimes;

    /** By run, then by opinion. */
    private final BitSet extinct = new BitSet();

    private int sample;
    private int stage;
    private Endings endings;

    /** For so many of the batch's runs, from {@code first} on. */
    public RunRecorder(Experiment experiment, Runs batch, int first, int runs) {
        this.experiment = experiment;
        this.batch = batch;
        this.first = first;
        times = experiment.times();
        until = experiment.until().orElse(null);
        endings = experiment.model().endings();
        consensusTimes = new double[runs];
        Arrays.fill(consensusTimes, Double.NaN);
    }

    public double nextStop() {
        return Math.min(nextRecord(), experiment.endOf(stage));
    }

    /** The next sample time, or else the last time. */
    public double nextRecord() {
        return sample < times.length ? times[sample] : experiment.tMax();
    }

    public boolean isSampleTime(double time) {
        return sample < times.length && time == times[sample];
    }

    public boolean endsStage(double time) {
        return time == experiment.endOf(stage) && time < experiment.tMax();
    }

    /** Goes past whatever is due at a time, and says whether the next stage starts. */
    public boolean pass(double time) {
        sample += isSampleTime(time) ? 1 : 0;
        boolean changes = endsStage(time);
        if (changes) {
            endings = experiment.stages().get(++stage).model().endings();
        }
        return changes;
    }

    public int stage() {
        return stage;
    }

    /** Those of the present stage. */
    public Endings endings() {
        return endings;
    }

    public boolean hasCondition() {
        return until != null;
    }

    /** Whether a run with these counts of its opinions and links stops at {@code until}. */
    public boolean meetsCondition(int[] counts, int nodes, long activeLinks, long links) {
        return until != null && until.holds(counts, nodes, activeLinks, links);
    }

    /** Whether runs go on after consensus, once they have had so many samples more than now. */
    public boolean watchesHidden(int more) {
        return experiment.watchesHidden(sample + more);
    }

    /** Whether an opinion is dead for good under these counts, and its extinction has yet to be recorded. */
    public boolean diesOut(int run, int[] counts, int opinion) {
        return endings.isExtinct(counts, opinion) && !extinct.get((run - first) * counts.length + opinion);
    }

    /** A run's extinctions must come in the order of their times. */
    public void extinction(int run, int opinion, double time) {
        extinct.set((run - first) * experiment.opinions() + opinion);
        batch.extinction(run, opinion, time);
    }

    public void consensus(int run, double time) {
        consensusTimes[run - first] = time;
    }

    public boolean hasConsensus(int run) {
        return !Double.isNaN(consensusTimes[run - first]);
    }

    public void finish(int run, Observation last, int winner, Supplier<short[]> cells) {
        batch.finish(run, last, consensusTimes[run - first], winner, cells);
    }

    /** All that it knows, for a checkpoint. */
    public void carry(StateCodec codec) {
        extinct.or(BitSet.valueOf(codec.bytes(extinct.toByteArray())));
        codec.doubles(consensusTimes, 0, consensusTimes.length);
        sample = codec.integer(sample);
        stage = codec.integer(stage);
        endings = experiment.stages().get(stage).model().endings();
    }
}
