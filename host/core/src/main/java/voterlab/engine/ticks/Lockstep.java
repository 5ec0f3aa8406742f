package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import voterlab.kernels.Ledger;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.model.Endings;
import voterlab.model.Experiment;
import voterlab.model.States;
import voterlab.observables.Runs;
import voterlab.observables.StateCodec;

/** Takes the runs of a batch from one sample time to the next on any device, and records what each census shows. */
public final class Lockstep {
    private final Experiment experiment;
    private final Program program;
    private final Device device;
    private final Runs batch;
    private final Lanes lanes;
    private final Clock clock;
    private final Observation seen;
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

    /** The last sample, which another thread may still be recording in the batch. */
    private CompletableFuture<Void> recording = CompletableFuture.completedFuture(null);

    public Lockstep(Program program, Device device, Runs batch) {
        experiment = program.experiment;
        this.program = program;
        this.device = device;
        this.batch = batch;
        lanes = new Lanes(program, device, batch, this::pulse);
        clock = program.clocks.apply(batch);
        seen = experiment.observation();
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
            recording.join();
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
        batch.report(batch.runs() - running + (time == 0 ? 0 : running * Math.min(1, time / experiment.tMax())));
    }

    private void review(boolean sampled, boolean last) {
        recording.join();
        boolean defers = device.leavesHostIdle()
                && !last
                && !experiment.states()
                && states.tellTypes()
                && !experiment.model().endings().lingers()
                && experiment.scope().asked().isEmpty();
        ObjIntConsumer<int[]> types = states.tellTypes() ? (_, _) -> {} : program.typeCounter(lanes);
        Optional<ObjIntConsumer<Observation>> memory = program.recall.map(recall -> recall.counter(lanes));

        for (int slot = 0; slot < lanes.slots(); slot++) {
            if (lanes.isDone(slot)) {
                continue;
            }
            int run = lanes.get(slot, Ledger.RUN) - batch.firstRun();
            observe(lanes, slot, held, seen);
            boolean hadEnded = !Double.isNaN(consensusTimes[run]);
            seen.hasEnded = hadEnded || endings.hasEnded(held, seen.activeLinks, atRest(slot));
            int nowAlive = 0;
            for (int a = 0; a < seen.counts.length; a++) {
                nowAlive += endings.isExtinct(seen.counts, a) ? 0 : 1;
            }
            if (!hadEnded && (seen.hasEnded || nowAlive < alive[run])) {
                consensusTimes[run] = recordEvents(slot, run, seen.hasEnded);
            }
            alive[run] = nowAlive;
            boolean absorbed = seen.hasEnded && !experiment.watchesHidden(sample + (sampled ? 1 : 0));
            seen.passageTime =
                    experiment.until().filter(until -> until.holds(seen)).isPresent() ? clock.legEnd() : Double.NaN;
            if (!Double.isNaN(seen.passageTime)) {
                seen.hasEnded = true;
                absorbed = true;
            }
            if (sampled || absorbed) {
                types.accept(seen.byType, slot);
                if (memory.isPresent()) {
                    memory.get().accept(seen, slot);
                }
                if (experiment.measures(Need.DOMAINS)) {
                    program.observeDomains(lanes, slot, seen);
                }
            }
            if (sampled && !absorbed && !defers) {
                batch.sample(run, seen, cells(slot));
            }
            if (absorbed || last) {
                finish(slot, run, consensusTimes[run]);
            }
        }
        if (sampled && defers && running > 0) {
            Lanes census = lanes.frozen();
            int slots = lanes.slots();
            recording = CompletableFuture.runAsync(() -> recordSurvivors(census, slots));
        }
        program.compact(lanes);
    }

    private BooleanSupplier atRest(int slot) {
        return () -> program.isAtRest(lanes, slot, endings);
    }

    private void recordSurvivors(Lanes census, int slots) {
        Observation own = experiment.observation();
        int[] counts = new int[held.length];
        for (int slot = 0; slot < slots; slot++) {
            if (!census.isDone(slot)) {
                observe(census, slot, counts, own);
                batch.sample(census.get(slot, Ledger.RUN) - batch.firstRun(), own, cells(slot));
            }
        }
    }

    private Supplier<short[]> cells(int slot) {
        return () -> program.cells(lanes, slot);
    }

    private void observe(Lanes census, int slot, int[] counts, Observation into) {
        for (int a = 0; a < counts.length; a++) {
            counts[a] = census.get(slot, Ledger.COUNTS + a);
        }
        states.observe(counts, into);
        into.links = program.graphOf(slot).edges();
        program.observeLinks(census, slot, into);
    }

    /** Records the leg's extinctions, and returns the consensus time of an absorbed run. */
    private double recordEvents(int slot, int run, boolean absorbed) {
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

    private void finish(int slot, int run, double consensusTime) {
        batch.finish(run, seen, consensusTime, states.shows(program.winner(lanes, slot)), cells(slot));
        lanes.retire(slot);
        running--;
    }
}
