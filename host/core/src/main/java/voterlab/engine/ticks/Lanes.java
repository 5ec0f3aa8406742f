package voterlab.engine.ticks;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.Reduction;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.placement.Correction;
import voterlab.observables.Runs;

/**
 * A batch's runs on a device, and the loops that take them through a leg. A <em>slot</em> is a run's present place among
 * the runs of all lanes.
 */
public final class Lanes {
    /** About how many memory reads a try of a {@link Correction} takes. */
    private static final double TRY_COST = 8;

    /** About how many rounds a window of {@link voterlab.kernels.bits.Reservations} takes. */
    private static final double ROUNDS = 4;

    public final Device device;
    public final int[] job;
    /** To be run between launches. It stops the batch if its thread has been interrupted. */
    public final Runnable pulse;

    final Program program;
    private final int[] ledger;
    private final int width;
    /** Where each slot starts in the ledger. */
    private final int[] entries;

    private boolean statesFetched;

    /** Whether the last census was for the tables. */
    private boolean wasObserved;

    Lanes(Program program, Device device, Runs batch, Runnable pulse) {
        this.program = program;
        this.device = device;
        this.pulse = pulse;
        job = device.buffers().job;
        ledger = device.buffers().ledger;
        width = job[Job.WIDTH];
        job[Job.LANES] = program.lanes(batch.runs());
        job[Job.OBSERVED] = 1;
        entries = new int[slots()];
        int perLane = program.runsPerLane();
        for (int slot = 0; slot < entries.length; slot++) {
            int run = program.joined.isPresent() ? program.joined.get().run(slot / perLane, slot % perLane) : slot;
            entries[slot] = Job.ledgerOf(job, slot);
            set(slot, Ledger.RUN, batch.firstRun() + run);
            set(slot, Ledger.DONE, run >= 0 && run < batch.runs() ? 0 : 1);
        }
    }

    public int slots() {
        return job[Job.LANES] * job[Job.RUNS_PER_LANE];
    }

    /** The graph that the run in a slot is on. */
    public Graph graphOf(int slot) {
        return program.joined.isPresent() ? program.joined.get().graphOf(slot / program.runsPerLane()) : program.graph;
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

    /** Places the initial states and takes a census. */
    void place() {
        device.send(Buffers.Part.LEDGER);
        device.launch(Kernel.START_STREAMS);
        program.place(this);
        statesFetched = false;
        program.states(this).finishPlacing();
        census();
    }

    /** Launches a kernel that has one thread for so many nodes of a lane, at so many reads each, a stretch at a time. */
    public void overNodes(int kernel, int nodes, double cost) {
        job[Job.TO] = 0;
        while (job[Job.TO] < nodes) {
            job[Job.FROM] = job[Job.TO];
            job[Job.TO] += Math.min(budget(cost), nodes - job[Job.FROM]);
            device.launch(kernel);
            if (job[Job.TO] < nodes) {
                device.budgetWasSpent();
            }
            pulse.run();
        }
    }

    /** Places runs that share a word: a kernel draws them by the {@link PlacementTable}, another adds up their tallies, and a {@link Correction} makes those exact. */
    public void placeInWords(int fill, int reduction, int correction) {
        device.launch(fill);
        job[Job.PLACING] = 1;
        reduce(reduction);
        job[Job.PLACING] = 0;
        job[Job.FROM] = 0;
        do {
            if (job[Job.FROM] > 0) {
                device.budgetWasSpent();
            }
            job[Job.BUDGET] = budget(TRY_COST * Math.ceilDiv(job[Job.RUNS_PER_LANE], job[Job.TEAM]));
            device.launch(correction);
            device.fetch(Buffers.Part.LEDGER);
            pulse.run();
            job[Job.FROM]++;
        } while (mostTicks() > 0);
    }

    /** Adds up the tallies of each lane's workers by a {@link Reduction}. */
    public void reduce(int kernel) {
        if (job[Job.WORKERS] > 1) {
            device.launch(kernel);
        }
    }

    private int budget(double cost) {
        return Math.clamp((long) ((double) device.workPerThread() / cost), 1, 1 << 30);
    }

    /** Gives a run its ticks for a leg, in which nothing has happened yet. */
    void setTicks(int slot, int ticks) {
        int entry = entries[slot];
        ledger[entry + Ledger.TICKS * width] = ticks;
        ledger[entry + Ledger.CLOCK * width] = 0;
        ledger[entry + Ledger.CHANGED * width] = 0;
        // A loop that the compiler cannot count gets no set-up for vectors, which would take longer than these few
        // items.
        for (int at = entry + Ledger.held(job) * width, end = entry + job[Job.LEDGER_SIZE] * width;
                at != end;
                at += width) {
            ledger[at] = 0;
        }
    }

    /** Takes the leg's ticks and a census. */
    void runLeg(DoubleConsumer pause) {
        Job.setEpoch(job, Job.epoch(job) + (program.sweepsNodes() ? job[Job.LEG_TICK] : 1));
        job[Job.LEG_TICK] = 0;
        program.startLeg(this);
        if (ticks().anyMatch(left -> left > 0)) {
            finishLeg(pause);
        } else if (job[Job.OBSERVED] == 1 && !wasObserved) {
            census();
        }
    }

    /** Goes on with a leg. Wherever it could go on from, {@code pause} hears the share of the ticks taken. */
    void finishLeg(DoubleConsumer pause) {
        int longest = mostTicks();
        if (program.sharesTicks()) {
            while (job[Job.LEG_TICK] < longest) {
                pause.accept((double) job[Job.LEG_TICK] / longest);
                takeShared(longest - job[Job.LEG_TICK]);
            }
        } else {
            pause.accept(0);
            advance(longest, pause);
        }
        census();
    }

    /** Takes as many of the ticks that are left as one launch can. The host knows how far each run has got, so nothing comes back. */
    private void takeShared(int left) {
        boolean hasTeams = job[Job.TEAM] > 1;
        int possible;
        if (program.sweepsNodes()) {
            // Only the threads of one team can wait for each other between two ticks.
            possible = hasTeams && job[Job.TICK_WORKERS] * width == job[Job.TEAM] ? left : 1;
        } else {
            possible = hasTeams ? Math.min(left, job[Job.LOG]) : left;
        }
        double rounds = hasTeams && !program.sweepsNodes() ? ROUNDS : 1;
        int ticks = Math.min(possible, budget(program.tickCost() * rounds / job[Job.TICK_WORKERS]));
        job[Job.BUDGET] = ticks;
        program.tick(this);
        if (ticks < possible) {
            device.budgetWasSpent();
        }
        NodeSweep.skip(job, ticks);
    }

    private void advance(int longest, DoubleConsumer pause) {
        long total = ticks().asLongStream().sum();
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
            most = mostTicks();
            pause.accept(1 - (double) ticks().asLongStream().sum() / (double) total);
        }
    }

    private IntStream ticks() {
        return IntStream.range(0, slots()).map(slot -> get(slot, Ledger.TICKS));
    }

    private int mostTicks() {
        int most = 0;
        for (int slot = 0; slot < slots(); slot++) {
            most = Math.max(most, get(slot, Ledger.TICKS));
        }
        return most;
    }

    private void census() {
        statesFetched = false;
        wasObserved = job[Job.OBSERVED] == 1;
        program.census(this);
        device.fetch(Buffers.Part.LEDGER);
    }

    /** The host's buffers, with the states of the last census. */
    public Buffers fetchStates() {
        if (!statesFetched) {
            device.fetch(Buffers.Part.STATES);
            statesFetched = true;
        }
        return device.buffers();
    }
}
