package voterlab.engine.events;

import java.util.List;
import java.util.stream.IntStream;
import voterlab.events.Run;
import voterlab.events.TransitionSampler;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.RunRecorder;

/** Takes one run through its events, and reports it to a {@link RunRecorder}. */
final class EventLoop {
    /** So many tries go by between two reports, each of which lets an interrupt through. */
    private static final int STRETCH = 1 << 16;

    private final Experiment experiment;
    private final Run run;
    private final Batch batch;
    private final int number;
    private final RunRecorder recorder;
    private final Observation seen;

    /** {@code number} is the run's within the batch. */
    EventLoop(Experiment experiment, Run run, Batch batch, int number) {
        this.experiment = experiment;
        this.run = run;
        this.batch = batch;
        this.number = number;
        recorder = new RunRecorder(experiment, batch, number, 1);
        seen = experiment.observation();
        seen.keepsEdges = Batch.keepsEdges(experiment);
    }

    /** There is a sampler for each stage. */
    void complete(List<TransitionSampler> samplers) {
        review(Run.ANY);
        for (double stop = recorder.nextStop(); reach(stop); stop = recorder.nextStop()) {
            if (recorder.isSampleTime(stop)) {
                run.observe(seen, false);
                batch.sample(number, seen, run.nodes::cells);
            }
            if (recorder.pass(stop) && goesOn()) {
                run.follow(experiment.stages().get(recorder.stage()).model(), samplers.get(recorder.stage()), stop);
                review(Run.ANY);
            }
            if (stop == experiment.tMax()) {
                break;
            }
        }
        run.observe(seen, true);
        int winner = recorder.hasConsensus(number) ? run.nodes.opinions[run.links.anchor()] : 0;
        recorder.finish(number, seen, winner, run.nodes::cells);
    }

    private boolean goesOn() {
        return !seen.hasEnded || (Double.isNaN(seen.passageTime) && recorder.watchesHidden(0));
    }

    /** Makes the events up to a time, and says whether the run still goes on then. */
    private boolean reach(double time) {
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

    /** After an event, with the opinion that was {@link Run#left} in it. It says whether the run has just ended. */
    private boolean review(int left) {
        if (left == Run.ANY) {
            IntStream.range(0, experiment.opinions()).forEach(this::noteExtinction);
        } else if (left >= 0 && run.nodes.counts[left] == 0) {
            noteExtinction(left);
        }
        if (seen.hasEnded) {
            return false;
        }
        if (run.hasEnded()) {
            recorder.consensus(number, run.now);
            seen.hasEnded = true;
        }
        if (recorder.hasCondition()
                && recorder.meetsCondition(run.nodes.counts, run.nodes.size(), run.links.active(), run.links.count())) {
            seen.passageTime = run.now;
            seen.hasEnded = true;
        }
        return seen.hasEnded;
    }

    private void noteExtinction(int opinion) {
        if (recorder.diesOut(number, run.nodes.counts, opinion)) {
            recorder.extinction(number, opinion, run.now);
        }
    }
}
