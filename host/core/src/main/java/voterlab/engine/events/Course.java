package voterlab.engine.events;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.model.Stage;
import voterlab.model.Until;
import voterlab.observables.Batch;

/** Takes one run from sample time to sample time, and records it in its batch. */
final class Course {
    /** So many tries go by between two reports, each of which lets an interrupt through. */
    private static final int STRETCH = 1 << 16;

    private final Experiment experiment;
    private final List<Choices> choices;
    private final @Nullable Until until;
    private final Run run;
    private final Batch batch;
    private final int number;
    private final double[] times;
    private final Observation seen;
    private final BitSet extinct = new BitSet();
    private double consensusTime = Double.NaN;
    private int samples;
    private int stage;

    /** {@code choices} are by stage, and {@code number} is the run's within the batch. */
    Course(Experiment experiment, List<Choices> choices, Run run, Batch batch, int number) {
        this.choices = choices;
        until = experiment.until().orElse(null);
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
        return !seen.hasEnded || (Double.isNaN(seen.passageTime) && experiment.watchesHidden(samples));
    }

    /** Goes through the stages up to a time, and says whether the run still goes on then. */
    private boolean reach(double time) {
        while (experiment.endOf(stage) < time && stayUntil(experiment.endOf(stage))) {
            Stage next = experiment.stages().get(++stage);
            run.follow(next.model(), choices.get(stage), next.start());
            reviewAll();
        }
        return stayUntil(time);
    }

    /** The same within a stage. */
    private boolean stayUntil(double time) {
        while (goesOn() && !run.isIdleUntil(time)) {
            tryUntil(time);
            batch.report(number + (run.now == 0 ? 0 : run.now / experiment.tMax()), run.now);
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
        if (seen.hasEnded) {
            return false;
        }
        if (run.hasEnded()) {
            consensusTime = run.now;
            seen.hasEnded = true;
        }
        if (until != null && until.holds(run.nodes.counts, run.nodes.size(), run.links.active(), run.links.count())) {
            seen.passageTime = run.now;
            seen.hasEnded = true;
        }
        return seen.hasEnded;
    }

    private void noteExtinction(int opinion) {
        if (!extinct.get(opinion) && run.model.endings().isExtinct(run.nodes.counts, opinion)) {
            extinct.set(opinion);
            batch.extinction(number, opinion, run.now);
        }
    }
}
