package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.function.DoubleConsumer;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Start;
import voterlab.observables.Runs;

/**
 * A batch's runs on a device, and the loops that take them through a leg. A <em>slot</em> is a run's present place among
 * the runs of all lanes.
 */
public final class Lanes {
    public final Device device;
    public final int[] job;
    /** To be run between launches. It stops the batch if its thread has been interrupted. */
    public final Runnable pulse;

    private final Program program;
    private final int[] ledger;
    private final int width;
    /** Where each slot starts in the ledger. */
    private final int[] entries;

    private boolean statesFetched;
    private boolean isObserved = true;

    /** Whether the last census {@link #isObserved}. */
    private boolean wasObserved;

    Lanes(Program program, Device device, Runs batch, Runnable pulse) {
        this.program = program;
        this.device = device;
        this.pulse = pulse;
        job = device.buffers().job;
        ledger = device.buffers().ledger;
        width = job[Job.WIDTH];
        job[Job.LANES] = Math.ceilDiv(batch.runs(), program.runsPerLane());
        entries = new int[slots()];
        for (int slot = 0; slot < entries.length; slot++) {
            entries[slot] = Job.ledgerOf(job, slot);
            set(slot, Ledger.RUN, batch.firstRun() + slot);
            set(slot, Ledger.DONE, slot < batch.runs() ? 0 : 1);
        }
    }

    private Lanes(Lanes other) {
        program = other.program;
        device = other.device;
        pulse = other.pulse;
        job = other.job;
        width = other.width;
        entries = other.entries;
        ledger = Arrays.copyOf(other.ledger, job[Job.CAPACITY] * job[Job.RUNS_PER_LANE] * job[Job.LEDGER_SIZE]);
    }

    /** A copy of the ledger, which another thread may read while the runs go on. */
    Lanes frozen() {
        return new Lanes(this);
    }

    public int slots() {
        return job[Job.LANES] * job[Job.RUNS_PER_LANE];
    }

    public int get(int slot, int item) {
        return ledger[entries[slot] + item * width];
    }

    public void set(int slot, int item, int value) {
        ledger[entries[slot] + item * width] = value;
    }

    public boolean isDone(int slot) {
        return get(slot, Ledger.DONE) == 1;
    }

    void retire(int slot) {
        set(slot, Ledger.DONE, 1);
        set(slot, Ledger.TICKS, 0);
    }

    /** Places the initial states and takes a census. */
    void place() {
        device.send(Buffers.Part.LEDGER);
        device.launch(Kernel.START_STREAMS);
        program.place(this);
        statesFetched = false;
        if (program.experiment.model().states().hides() || program.experiment.start() instanceof Start.Each) {
            program.renumber(this);
        }
        program.recall.ifPresent(recall -> {
            recall.begin(this);
            device.send(Buffers.Part.STATES);
        });
        census();
    }

    /** Launches a kernel that has one thread for so many nodes of a lane, at so many reads each, a stretch at a time. */
    public void overNodes(int kernel, int nodes, double cost) {
        job[Job.TO] = 0;
        while (job[Job.TO] < nodes) {
            job[Job.FROM] = job[Job.TO];
            job[Job.TO] += Math.clamp((long) ((double) device.workPerThread() / cost), 1, nodes - job[Job.FROM]);
            device.launch(kernel);
            if (job[Job.TO] < nodes) {
                device.budgetWasSpent();
            }
            pulse.run();
        }
    }

    /**
     * Launches a kernel that has one thread for each lane, until it has finished. It makes about {@link Job#BUDGET} draws in a launch, at so
     * many reads each, and leaves ticks in the ledger for as long as it has more to do. {@link Job#FROM} counts the launches.
     */
    public void untilDone(int kernel, double cost) {
        job[Job.FROM] = 0;
        do {
            if (job[Job.FROM] > 0) {
                device.budgetWasSpent();
            }
            job[Job.BUDGET] = budget(cost);
            device.launch(kernel);
            device.fetch(Buffers.Part.LEDGER);
            pulse.run();
            job[Job.FROM]++;
        } while (ticksLeft().getSum() > 0);
    }

    private int budget(double cost) {
        return Math.clamp((long) ((double) device.workPerThread() / cost), 1, 1 << 30);
    }

    /** Sets the run's last change, and the last tick that found each opinion. */
    public void setEvents(int slot, int tick) {
        set(slot, Ledger.CHANGED, tick);
        for (int a = 0; a < job[Job.STATES]; a++) {
            set(slot, Ledger.held(job) + a, tick);
        }
    }

    void setTicks(int slot, int ticks) {
        set(slot, Ledger.TICKS, ticks);
        set(slot, Ledger.CLOCK, 0);
        setEvents(slot, 0);
    }

    /** Takes the leg's ticks and a census. */
    void runLeg(DoubleConsumer pause) {
        job[Job.LEG_TICK] = 0;
        program.startLeg(this);
        if (ticksLeft().getSum() > 0) {
            finishLeg(pause);
        } else if (isObserved && !wasObserved) {
            census();
        }
    }

    /** Goes on with a leg. Wherever it could go on from, {@code pause} hears the share of the ticks taken. */
    void finishLeg(DoubleConsumer pause) {
        LongSummaryStatistics ticks = ticksLeft();
        int longest = (int) ticks.getMax();
        if (program.sweepsNodes()) {
            if (job[Job.SHARES] > 0) {
                device.launch(Kernel.COPY_STREAMS);
            }
            while (job[Job.LEG_TICK] < longest) {
                pause.accept((double) job[Job.LEG_TICK] / longest);
                sweep(job[Job.LEG_TICK] + 1);
            }
        } else {
            pause.accept(0);
            advance(ticks.getSum(), longest, pause);
        }
        census();
    }

    private void sweep(int tick) {
        job[Job.LEG_TICK] = tick;
        if (++job[Job.TICK_LOW] == 0) {
            job[Job.TICK_HIGH]++;
        }
        program.tick(this);
        int read = job[Job.READ];
        job[Job.READ] = job[Job.WRITE];
        job[Job.WRITE] = read;
    }

    private void advance(long total, int longest, DoubleConsumer pause) {
        int most = longest;
        while (most > 0) {
            int budget = budget(program.tickCost());
            // Streams that take turns must stop after a whole round.
            job[Job.BUDGET] = Math.ceilDiv(budget, job[Job.STREAMS]) * job[Job.STREAMS];
            program.tick(this);
            if (most <= job[Job.BUDGET]) {
                return;
            }
            device.budgetWasSpent();
            device.fetch(Buffers.Part.LEDGER);
            LongSummaryStatistics left = ticksLeft();
            most = (int) left.getMax();
            pause.accept(1 - (double) left.getSum() / (double) total);
        }
    }

    private LongSummaryStatistics ticksLeft() {
        LongSummaryStatistics ticks = new LongSummaryStatistics();
        for (int slot = 0; slot < slots(); slot++) {
            ticks.accept(get(slot, Ledger.TICKS));
        }
        return ticks;
    }

    /** Whether the next census is for the tables. One that only looks for what has ended may leave out the links of each pair of opinions. */
    public boolean isObserved() {
        return isObserved;
    }

    void setObserved(boolean observed) {
        isObserved = observed;
    }

    public void census() {
        statesFetched = false;
        wasObserved = isObserved;
        program.census(this);
        device.fetch(Buffers.Part.LEDGER);
    }

    /** The host's buffers, with the states of the last census. */
    public Buffers states() {
        if (!statesFetched) {
            device.fetch(Buffers.Part.STATES);
            statesFetched = true;
        }
        return device.buffers();
    }
}
