package voterlab.engine.events;

import java.util.BitSet;
import java.util.stream.IntStream;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** Takes one run from sample time to sample time, and records it in its batch. */
final class Course {
    /** So many tries go by between two reports, each of which lets an interrupt through. */
    private static final int STRETCH = 1 << 16;

    private final Experiment experiment;
    private final Run run;
    private final Batch batch;
    private final int number;
    private final double[] times;
    private final Observation seen;
    private final BitSet extinct = new BitSet();
    private double consensusTime = Double.NaN;
    private int samples;

    /** {@code number} is the run's within the batch. */
    Course(Experiment experiment, Run run, Batch batch, int number) {
        this.experiment = experiment;
        this.run = run;
        this.batch = batch;
        this.number = number;
        times = experiment.times();
        seen = experiment.observation();
    }

    void complete() {
        reviewAll();
        for (; samples < times.length && reach(times[samples]); samples++) {
            run.observe(seen, false);
            batch.sample(number, seen, run.nodes::cells);
        }
        reach(experiment.tMax());
        run.observe(seen, true);
        int winner = Double.isNaN(consensusTime) ? 0 : run.nodes.opinions[run.links.anchor()];
        batch.finish(number, seen, consensusTime, winner, run.nodes::cells);
    }

    private boolean goesOn() {
        return !seen.hasEnded || experiment.watchesHidden(samples);
    }

    /** Makes the tries up to a time, and says whether the run still goes on then. */
    private boolean reach(double time) {
        while (goesOn() && !run.isIdleUntil(time)) {
            tryUntil(time);
            batch.report(number + (run.now == 0 ? 0 : run.now / experiment.tMax()));
        }
        return goesOn();
    }

    /** It also stops where the run ends. */
    private void tryUntil(double time) {
        for (int tries = 0; tries < STRETCH && !run.isIdleUntil(time); tries++) {
            if (run.step() && review(run.left)) {
                return;
            }
        }
    }

    private void reviewAll() {
        IntStream.range(0, experiment.opinions()).forEach(this::noteExtinction);
        review(-1);
    }

    /** After an event in which a node left an opinion, or -1. It says whether the run has just ended. */
    private boolean review(int left) {
        if (left >= 0 && run.nodes.counts[left] == 0) {
            noteExtinction(left);
        }
        if (seen.hasEnded || !run.hasEnded()) {
            return false;
        }
        seen.hasEnded = true;
        consensusTime = run.now;
        return true;
    }

    private void noteExtinction(int opinion) {
        if (!extinct.get(opinion) && run.model.endings().isExtinct(run.nodes.counts, opinion)) {
            extinct.set(opinion);
            batch.extinction(number, opinion, run.now);
        }
    }
}
