package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import voterlab.kernels.Ledger;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.model.Endings;
import voterlab.model.Experiment;
import voterlab.model.States;
import voterlab.observables.RunBlock;
import voterlab.observables.Runs;
import voterlab.observables.StateCodec;

/** Takes the runs of a batch from one sample time to the next on any device, and records what each census shows. */
public final class Lockstep {
    private static final short[] NO_CELLS = {};

    private final Experiment experiment;
    private final Program program;
    private final Device device;
    private final Runs batch;
    private final Lanes lanes;
    private final Clock clock;
    private final RunBlock survivors;
    private final double[] times;
    /** Those of the present stage. */
    private Endings endings;

    private int stage;
    private final States states;

    /** The nodes in each state of the run that is being looked at. */
    private final int[] held;

    /** By run, NaN until it has one. */
    private final double[] consensusTimes;

    /** By run. */
    private final int[] legTicks;

    /** By run, the opinions that have not died for good. */
    private final int[] alive;
    /** By run, then by opinion. */
    private final BitSet extinct = new BitSet();
    /** This leg's extinctions in one run, as tick · 2^32 + opinion, which sorts them by time. */
    private final long[] deaths;

    private int running;
    private boolean started;

    /** The next sample time, and whether this leg gets to what it is heading for. */
    private int sample;

    private boolean arrives;
    private double legStart;

    public Lockstep(Program program, Device device, Runs batch) {
        experiment = program.experiment;
        this.program = program;
        this.device = device;
        this.batch = batch;
        lanes = new Lanes(program, device, batch, this::pulse);
        clock = program.clocks.apply(batch);
        survivors = new RunBlock(experiment, batch.runs());
        times = experiment.times();
        endings = experiment.model().endings();
        running = batch.runs();
        states = experiment.model().states();
        held = new int[states.count()];
        consensusTimes = new double[running];
        Arrays.fill(consensusTimes, Double.NaN);
        legTicks = new int[running];
        alive = new int[running];
        Arrays.fill(alive, experiment.opinions());
        deaths = new long[experiment.opinions()];
    }

    public void run() {
        if (batch.checkpoint().restore(this::carry)) {
            started = true;
            device.send(Buffers.Part.ALL);
            enter(stage);
            lanes.setObserved(endsInTables());
            lanes.finishLeg(this::pause);
            endLeg();
        } else {
            enter(0);
            lanes.place();
            review(false, false);
            started = true;
        }
        while (running > 0) {
            legStart = clock.legEnd();
            arrives = clock.startLeg(heading());
            for (int slot = 0; slot < lanes.slots(); slot++) {
                if (!lanes.isDone(slot)) {
                    int run = lanes.get(slot, Ledger.RUN) - batch.firstRun();
                    legTicks[run] = clock.ticks(run);
                    lanes.setTicks(slot, legTicks[run]);
                }
            }
            lanes.setObserved(endsInTables());
            lanes.runLeg(this::pause);
            endLeg();
        }
    }

    private void pulse() {
        report(legStart);
    }

    private double heading() {
        return Math.min(nextRecord(), experiment.endOf(stage));
    }

    private double nextRecord() {
        return sample < times.length ? times[sample] : experiment.tMax();
    }

    /** Whether a run with active links can be recorded at the end of this leg. */
    private boolean endsInTables() {
        return experiment.until().isPresent() || (arrives && heading() == nextRecord());
    }

    private void enter(int next) {
        stage = next;
        endings = experiment.stages().get(stage).model().endings();
        program.stages.enter(stage, device, clock);
    }

    private void endLeg() {
        double reached = arrives ? heading() : Double.NaN;
        boolean sampled = sample < times.length && reached == times[sample];
        review(sampled, reached == experiment.tMax());
        if (reached == experiment.endOf(stage)) {
            enter(stage + 1);
        }
        sample += sampled ? 1 : 0;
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
        extinct.or(BitSet.valueOf(codec.bytes(extinct.toByteArray())));
        codec.doubles(consensusTimes, 0, experiment.model().endings().lingers() ? consensusTimes.length : 0);
        running = codec.integer(running);
        sample = codec.integer(sample);
        arrives = codec.flag(arrives);
        legStart = codec.real(legStart);
        stage = codec.integer(stage);
        return true;
    }

    private void report(double time) {
        batch.report(batch.runs() - running + (time == 0 ? 0 : running * Math.min(1, time / experiment.tMax())), time);
    }

    private void review(boolean sampled, boolean last) {
        ObjIntConsumer<Observation> extras = extras();
        boolean watchesHidden = experiment.watchesHidden(sample + (sampled ? 1 : 0));
        for (int slot = 0; slot < lanes.slots(); slot++) {
            if (!lanes.isDone(slot)) {
                review(slot, sampled, last, watchesHidden, extras);
            }
        }
        survivors.flush(batch);
        program.compact(lanes);
    }

    private void review(
            int slot, boolean sampled, boolean last, boolean watchesHidden, ObjIntConsumer<Observation> extras) {
        int run = lanes.get(slot, Ledger.RUN) - batch.firstRun();
        Observation seen = survivors.next();
        observe(slot, seen);
        boolean hadEnded = !Double.isNaN(consensusTimes[run]);
        seen.hasEnded = hadEnded
                || (seen.activeLinks == 0 && endings.hasEnded(held, 0, () -> program.isAtRest(lanes, slot, endings)));
        int nowAlive = 0;
        for (int a = 0; a < seen.counts.length; a++) {
            nowAlive += endings.isExtinct(seen.counts, a) ? 0 : 1;
        }
        if (!hadEnded && (seen.hasEnded || nowAlive < alive[run])) {
            consensusTimes[run] = recordEvents(slot, run, seen);
        }
        alive[run] = nowAlive;
        boolean hasPassed =
                experiment.until().isPresent() && experiment.until().get().holds(seen);
        boolean absorbed = hasPassed || (seen.hasEnded && !watchesHidden);
        seen.passageTime = hasPassed ? clock.legEnd() : Double.NaN;
        seen.hasEnded |= hasPassed;
        if (sampled || absorbed) {
            extras.accept(seen, slot);
        }
        if (sampled && !absorbed) {
            survivors.keep(batch.firstRun() + run, experiment.states() ? program.cells(lanes, slot) : NO_CELLS, batch);
        }
        if (absorbed || last) {
            if (!absorbed) {
                // Its last sample comes first.
                survivors.flush(batch);
            }
            finish(slot, run, seen);
        }
    }

    /** Adds what the ledger does not count to the observation of a slot. It serves one census. */
    private ObjIntConsumer<Observation> extras() {
        ObjIntConsumer<int[]> types = states.tellTypes() ? (_, _) -> {} : program.typeCounter(lanes);
        ObjIntConsumer<Observation> memory =
                program.recall.map(recall -> recall.counter(lanes)).orElse((_, _) -> {});
        boolean hasDomains = experiment.measures(Need.DOMAINS);
        return (seen, slot) -> {
            types.accept(seen.byType, slot);
            memory.accept(seen, slot);
            if (hasDomains) {
                program.observeDomains(lanes, slot, seen);
            }
        };
    }

    private void observe(int slot, Observation into) {
        for (int a = 0; a < held.length; a++) {
            held[a] = lanes.get(slot, Ledger.COUNTS + a);
        }
        states.observe(held, into);
        into.links = program.graphOf(slot).edges();
        program.observeLinks(lanes, slot, into);
    }

    /** Records the leg's extinctions, and returns the consensus time of an absorbed run. */
    private double recordEvents(int slot, int run, Observation seen) {
        boolean absorbed = seen.hasEnded;
        int count = 0;
        for (int a = 0; a < deaths.length; a++) {
            if (endings.isExtinct(seen.counts, a) && !extinct.get(run * deaths.length + a)) {
                extinct.set(run * deaths.length + a);
                long last = 0;
                for (int state : states.showing(a)) {
                    last = Math.max(last, program.lastHeld(lanes, slot, state));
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
            batch.extinction(run, (int) deaths[i], when[i]);
        }
        return absorbed ? when[count] : Double.NaN;
    }

    private void finish(int slot, int run, Observation seen) {
        batch.finish(
                run,
                seen,
                consensusTimes[run],
                states.shows(program.winner(lanes, slot)),
                () -> program.cells(lanes, slot));
        lanes.retire(slot);
        running--;
    }
}
