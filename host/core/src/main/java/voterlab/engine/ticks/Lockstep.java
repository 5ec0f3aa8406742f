package voterlab.engine.ticks;

import java.util.Arrays;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.observables.RunBlock;
import voterlab.observables.RunRecorder;
import voterlab.observables.Runs;
import voterlab.observables.StateCodec;
import voterlab.process.Endings;
import voterlab.process.rates.States;

/** Takes the runs of a batch from one sample time to the next on any device, and records what each census shows. */
public final class Lockstep {
    private static final short[] NO_CELLS = {};

    private final Experiment experiment;
    private final Program program;
    private final Device device;
    private final Runs batch;
    private final Lanes lanes;
    private final Clock clock;
    private final RunRecorder recorder;
    private final RunBlock survivors;

    private final States states;

    /** The nodes in each state of the run that is being looked at. */
    private final int[] held;

    /** By run. */
    private final int[] legTicks;

    /** By run, the opinions that have not died for good. */
    private final int[] alive;
    /** This leg's extinctions in one run, as tick · 2^32 + opinion, which sorts them by time. */
    private final long[] deaths;

    private int running;
    private boolean started;

    /** Whether this leg gets to the next stop. */
    private boolean arrives;

    private double legStart;

    public Lockstep(Program program, Device device, Runs batch) {
        experiment = program.experiment;
        this.program = program;
        this.device = device;
        this.batch = batch;
        lanes = new Lanes(program, device, batch, () -> report(legStart));
        clock = program.clocks.apply(batch);
        survivors = new RunBlock(experiment, batch.runs());
        recorder = new RunRecorder(experiment, batch, 0, batch.runs());
        running = batch.runs();
        states = experiment.model().states();
        held = new int[states.count()];
        legTicks = new int[running];
        alive = new int[running];
        Arrays.fill(alive, experiment.opinions());
        deaths = new long[experiment.opinions()];
    }

    public void run() {
        if (batch.checkpoint().restore(this::carry)) {
            started = true;
            device.send(Buffers.Part.ALL);
            program.stages.enter(recorder.stage(), device, clock);
            lanes.job[Job.OBSERVED] = endsInTables() ? 1 : 0;
            lanes.finishLeg(this::pause);
            endLeg();
        } else {
            program.stages.enter(recorder.stage(), device, clock);
            lanes.place();
            review(false, false);
            started = true;
        }
        while (running > 0) {
            legStart = clock.legEnd();
            arrives = clock.startLeg(recorder.nextStop());
            for (int slot = 0; slot < lanes.slots(); slot++) {
                if (!lanes.isDone(slot)) {
                    int run = lanes.get(slot, Ledger.RUN) - batch.firstRun();
                    legTicks[run] = clock.ticks(run);
                    lanes.setTicks(slot, legTicks[run]);
                }
            }
            lanes.job[Job.OBSERVED] = endsInTables() ? 1 : 0;
            lanes.runLeg(this::pause);
            endLeg();
        }
    }

    /** Whether a run with active links can be recorded at the end of this leg. */
    private boolean endsInTables() {
        return recorder.hasCondition() || (arrives && recorder.nextStop() == recorder.nextRecord());
    }

    private void endLeg() {
        double reached = arrives ? recorder.nextStop() : Double.NaN;
        review(recorder.isSampleTime(reached), reached == experiment.tMax());
        if (recorder.pass(reached)) {
            program.stages.enter(recorder.stage(), device, clock);
        }
        report(clock.legEnd());
    }

    /** Between two launches, with so large a share of the leg's ticks taken. */
    private void pause(double share) {
        report(legStart + share * (clock.legEnd() - legStart));
        if (batch.checkpoint().isDue()) {
            device.fetch(Buffers.Part.ALL);
            batch.checkpoint().save(this::carry);
        }
    }

    /** Everything, as of a {@link #pause}. False if a state that is being read was laid out for other hardware. */
    private boolean carry(StateCodec codec) {
        if (!device.buffers().carry(program, codec)) {
            return false;
        }
        batch.carry(codec);
        clock.carry(codec);
        codec.ints(legTicks, 0, legTicks.length);
        codec.ints(alive, 0, alive.length);
        recorder.carry(codec);
        running = codec.integer(running);
        arrives = codec.flag(arrives);
        legStart = codec.real(legStart);
        return true;
    }

    private void report(double time) {
        batch.report(batch.runs() - running + (time == 0 ? 0 : running * Math.min(1, time / experiment.tMax())), time);
    }

    private void review(boolean sampled, boolean last) {
        StateView census = program.states(lanes);
        boolean watchesHidden = recorder.watchesHidden(sampled ? 1 : 0);
        for (int slot = 0; slot < lanes.slots(); slot++) {
            if (!lanes.isDone(slot)) {
                review(census, slot, sampled, last, watchesHidden);
            }
        }
        survivors.flush(batch);
        program.compact(lanes);
    }

    private void review(StateView census, int slot, boolean sampled, boolean last, boolean watchesHidden) {
        int run = lanes.get(slot, Ledger.RUN) - batch.firstRun();
        Observation seen = survivors.next();
        for (int a = 0; a < held.length; a++) {
            held[a] = lanes.get(slot, Ledger.COUNTS + a);
        }
        states.observe(held, seen);
        seen.links = lanes.graphOf(slot).edges();
        census.observeLinks(slot, seen);
        Endings endings = recorder.endings();
        boolean hadEnded = recorder.hasConsensus(run);
        seen.hasEnded =
                hadEnded || (seen.activeLinks == 0 && endings.hasEnded(held, 0, () -> census.isAtRest(slot, endings)));
        int nowAlive = 0;
        for (int a = 0; a < seen.counts.length; a++) {
            nowAlive += endings.isExtinct(seen.counts, a) ? 0 : 1;
        }
        if (!hadEnded && (seen.hasEnded || nowAlive < alive[run])) {
            recordEvents(census, slot, run, seen);
        }
        alive[run] = nowAlive;
        boolean hasPassed = recorder.meetsCondition(seen.counts, seen.nodes, seen.activeLinks, seen.links);
        boolean absorbed = hasPassed || (seen.hasEnded && !watchesHidden);
        seen.passageTime = hasPassed ? clock.legEnd() : Double.NaN;
        seen.hasEnded |= hasPassed;
        if (sampled || absorbed) {
            census.observeNodes(slot, seen);
        }
        if (sampled && !absorbed) {
            survivors.keep(batch.firstRun() + run, experiment.states() ? census.cells(slot) : NO_CELLS, batch);
        }
        if (absorbed || last) {
            if (!absorbed) {
                // Its last sample comes first.
                survivors.flush(batch);
            }
            recorder.finish(run, seen, states.shows(census.winner(slot)), () -> census.cells(slot));
            lanes.set(slot, Ledger.DONE, 1);
            lanes.set(slot, Ledger.TICKS, 0);
            running--;
        }
    }

    /** Records the leg's extinctions, and the consensus time of an absorbed run. */
    private void recordEvents(StateView census, int slot, int run, Observation seen) {
        boolean absorbed = seen.hasEnded;
        int count = 0;
        for (int a = 0; a < deaths.length; a++) {
            if (recorder.diesOut(run, seen.counts, a)) {
                long last = 0;
                for (int state : states.showing(a)) {
                    last = Math.max(last, census.lastHeld(slot, state));
                }
                deaths[count++] = (last << 32) + a;
            }
        }
        Arrays.sort(deaths, 0, count);
        int[] ticks = new int[count + (absorbed ? 1 : 0)];
        for (int i = 0; i < ticks.length; i++) {
            ticks[i] = i < count ? (int) (deaths[i] >> 32) : lanes.get(slot, Ledger.CHANGED);
        }
        double[] when = started ? clock.timesOf(run, legTicks[run], ticks) : new double[ticks.length];
        for (int i = 0; i < count; i++) {
            recorder.extinction(run, (int) deaths[i], when[i]);
        }
        if (absorbed) {
            recorder.consensus(run, when[count]);
        }
    }
}
