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
    /** Whether a condition or a plugin has ended the run, so that nothing lingers. */
    private boolean isStopped;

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
        for (double stop = recorder.nextStop(); goesOn(); stop = recorder.nextStop()) {
            // An event at the very time of a change has the new rates.
            int next = recorder.stage() + 1;
            if (recorder.endsStage(stop) && reach(Math.nextDown(stop))) {
                run.follow(experiment.stages().get(next).model(), samplers.get(next), stop);
            }
            if (!reach(stop)) {
                break;
            }
            if (recorder.isSampleTime(stop)) {
                run.observe(seen, false);
                batch.sample(number, seen, run.nodes::cells);
            }
            if (recorder.pass(stop) && goesOn()) {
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
        return !seen.hasEnded || (!isStopped && recorder.watchesHidden(0));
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
        // A step of a mechanism that acts alone is many events.
        int stretch = experiment.model().actsAlone() ? STRETCH >> 7 : STRETCH;
        for (int tries = 0; tries < stretch && !run.isIdleUntil(time); tries++) {
            if (run.step(time) && review(run.left)) {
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
        boolean holds = recorder.hasCondition()
                && recorder.meetsCondition(run.nodes.counts, run.nodes.size(), run.links.watched(), run.links.count());
        if (holds || run.isStopped) {
            boolean agrees = holds && experiment.until().orElseThrow().isConsensus();
            if (agrees) {
                recorder.consensus(number, run.now);
            }
            seen.passageTime = agrees && !run.isStopped ? Double.NaN : run.now;
            seen.hasEnded = true;
            isStopped = true;
        }
        return seen.hasEnded;
    }

    private void noteExtinction(int opinion) {
        if (recorder.diesOut(number, run.nodes.counts, opinion)) {
            recorder.extinction(number, opinion, run.now);
        }
    }
}
