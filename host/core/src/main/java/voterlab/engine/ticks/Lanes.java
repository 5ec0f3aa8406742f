package voterlab.engine.ticks;

import java.util.LongSummaryStatistics;
import java.util.function.DoubleConsumer;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Placement;
import voterlab.kernels.QuietNetwork;
import voterlab.kernels.Sliced;
import voterlab.kernels.Streams;
import voterlab.model.RunStart;

/**
 * A batch's runs on a device: which kernels to launch, in what order, for each step of a {@link Scheme}. A
 * <em>slot</em> is a run's present place: its lane, or its bit among all the words.
 */
final class Lanes {
    /** A run goes quiet with one active link for so many nodes. Its list is then at most an eighth full. */
    private static final int QUIET_SHARE = 256;

    private final Program program;
    private final Scheme scheme;
    private final Kernel ticking;
    private final Device device;
    private final Buffers buffers;
    private final int[] job;
    private final int width;
    /** Where each slot starts in the ledger. */
    private final int[] entries;

    private final int firstRun;
    private final int runs;
    private boolean listing;

    Lanes(Program program, Device device, int firstRun, int runs) {
        this.program = program;
        this.device = device;
        this.firstRun = firstRun;
        this.runs = runs;
        scheme = program.scheme();
        ticking = scheme.kernel();
        buffers = device.buffers();
        job = buffers.job;
        width = job[Job.WIDTH];
        job[Job.LANES] = Math.ceilDiv(runs, scheme.runsPerLane());
        entries = new int[slots()];
        for (int slot = 0; slot < entries.length; slot++) {
            entries[slot] = Job.ledgerOf(job, slot);
            set(slot, Ledger.RUN, firstRun + slot);
            set(slot, Ledger.DONE, slot < runs ? 0 : 1);
        }
    }

    int slots() {
        return job[Job.LANES] * scheme.runsPerLane();
    }

    int get(int slot, int item) {
        return buffers.ledger[entries[slot] + item * width];
    }

    private void set(int slot, int item, int value) {
        buffers.ledger[entries[slot] + item * width] = value;
    }

    /** The run in the slot, numbered within the batch. */
    int run(int slot) {
        return get(slot, Ledger.RUN) - firstRun;
    }

    boolean isDone(int slot) {
        return get(slot, Ledger.DONE) == 1;
    }

    /** The last tick of the leg that found the opinion held. */
    int lastHeld(int slot, int opinion) {
        return get(slot, Ledger.held(job) + opinion);
    }

    void retire(int slot) {
        set(slot, Ledger.DONE, 1);
        set(slot, Ledger.TICKS, 0);
    }

    /** Places the initial states and takes a census. {@code pulse} runs between launches. */
    void place(Runnable pulse) {
        if (scheme.isComplete()) {
            for (int slot = 0; slot < runs; slot++) {
                for (int a = 0; a < job[Job.OPINIONS]; a++) {
                    set(slot, Ledger.COUNTS + a, program.start()[a]);
                }
            }
        }
        boolean dealt = scheme.isGeneral() && !scheme.isComplete();
        if (dealt) {
            deal(pulse);
        }
        device.sendLedger();
        device.launch(Kernel.START_STREAMS);
        if (scheme == Scheme.SLICED) {
            device.launch(Kernel.SLICED_FILL);
            if (job[Job.START] == Placement.SHUFFLED) {
                census();
                device.launch(Kernel.SLICED_CORRECT);
            }
        } else if (scheme.isComplete() ? job[Job.START] == Placement.RANDOM : !dealt) {
            overNodes(scheme.isComplete() ? Kernel.PLACE_ON_COMPLETE : Kernel.PLACE_ON_NETWORK, pulse);
        }
        census();
    }

    /** The host places the starts that may have zealots in them. */
    private void deal(Runnable pulse) {
        for (int slot = 0; slot < runs; slot++) {
            RunStart deal = RunStart.of(
                    program.experiment(), program.experiment().key().stream(Streams.HOST_START, firstRun + slot));
            int at = Job.stateOf(job, slot);
            int mask = Job.maskOf(job, slot);
            for (int node = 0; node < job[Job.NODES]; node++) {
                buffers.state[at + node * width] = deal.opinions()[node];
                buffers.state[mask + node * width] = deal.zealots()[node] ? 1 : 0;
            }
            pulse.run();
        }
        device.sendAll();
    }

    /** Launches a kernel that has one thread for all the free nodes of a run, a stretch of them at a time. */
    private void overNodes(Kernel kernel, Runnable pulse) {
        int nodes = job[Job.NODES] - program.experiment().zealots().total();
        job[Job.TO] = 0;
        while (job[Job.TO] < nodes) {
            job[Job.FROM] = job[Job.TO];
            job[Job.TO] += Math.clamp(
                    (long) ((double) device.workPerThread() / (kernel == Kernel.QUIET_LIST ? program.tickCost() : 4)),
                    1,
                    nodes - job[Job.FROM]);
            device.launch(kernel);
            if (job[Job.TO] < nodes) {
                device.budgetWasSpent();
            }
            pulse.run();
        }
    }

    void startLeg(int slot, int ticks) {
        set(slot, Ledger.TICKS, ticks);
        set(slot, Ledger.CLOCK, 0);
        int preset = scheme == Scheme.SLICED ? ticks : 0;
        set(slot, Ledger.CHANGED, preset);
        for (int a = 0; a < job[Job.OPINIONS]; a++) {
            set(slot, Ledger.held(job) + a, preset);
        }
        if (job[Job.SKIPS] > 0
                && ticks > 0
                && get(slot, Ledger.QUIET) == 0
                && get(slot, Ledger.ACTIVE_LINKS) <= job[Job.NODES] / QUIET_SHARE) {
            set(slot, Ledger.QUIET, QuietNetwork.LISTING);
            set(slot, Ledger.LISTED, 0);
            listing = true;
        }
    }

    /** Takes the leg's ticks and a census. {@code pulse} runs between the launches that come before the ticks. */
    void runLeg(Runnable pulse, DoubleConsumer pause) {
        if (ticksLeft().getSum() == 0) {
            return;
        }
        device.sendLedger();
        if (listing) {
            overNodes(Kernel.QUIET_LIST, pulse);
            listing = false;
        }
        job[Job.LEG_TICK] = 0;
        finishLeg(pause);
    }

    /** Goes on with a leg. Wherever it could go on from, {@code pause} hears the share of the ticks taken. */
    void finishLeg(DoubleConsumer pause) {
        LongSummaryStatistics ticks = ticksLeft();
        int longest = (int) ticks.getMax();
        if (scheme.sweepsNodes()) {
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
        device.launch(ticking);
        if (scheme == Scheme.SLICED) {
            device.launch(Kernel.SLICED_REVIEW);
        }
        job[Job.READ] = job[Job.WRITE];
        job[Job.WRITE] = job[Job.NODES] - job[Job.READ];
    }

    private void advance(long total, int longest, DoubleConsumer pulse) {
        int most = longest;
        while (most > 0) {
            int budget = Math.clamp((long) ((double) device.workPerThread() / program.tickCost()), 1, 1 << 30);
            // Streams that take turns must stop after a whole round.
            job[Job.BUDGET] = Math.ceilDiv(budget, job[Job.STREAMS]) * job[Job.STREAMS];
            if (job[Job.SKIPS] > 0) {
                device.launch(Kernel.QUIET_NETWORK);
            }
            device.launch(ticking);
            if (most <= job[Job.BUDGET]) {
                return;
            }
            device.budgetWasSpent();
            device.fetchLedger();
            LongSummaryStatistics left = ticksLeft();
            most = (int) left.getMax();
            pulse.accept(1 - (double) left.getSum() / (double) total);
        }
    }

    private LongSummaryStatistics ticksLeft() {
        LongSummaryStatistics ticks = new LongSummaryStatistics();
        for (int slot = 0; slot < slots(); slot++) {
            ticks.accept(get(slot, Ledger.TICKS));
        }
        return ticks;
    }

    private void census() {
        if (scheme == Scheme.SLICED) {
            device.launch(Kernel.SLICED_TALLY);
            device.launch(Kernel.SLICED_TOTAL);
        } else if (!scheme.isComplete()) {
            device.launch(Kernel.CENSUS_TALLY);
            device.launch(Kernel.CENSUS_TOTAL);
        }
        device.fetchLedger();
    }

    /** Fills the places of finished words with words from the end, so that they cost no more time. */
    void compact() {
        if (scheme != Scheme.SLICED) {
            return;
        }
        int words = job[Job.LANES];
        boolean moved = false;
        for (int word = 0; word < words; word++) {
            int source = 0;
            if (isFinished(word)) {
                do {
                    words--;
                } while (words > word && isFinished(words));
                source = words > word ? words : 0;
            }
            for (int bit = 0; source > 0 && bit < Sliced.RUNS; bit++) {
                for (int item = 0; item < job[Job.LEDGER_SIZE]; item++) {
                    set(word * Sliced.RUNS + bit, item, get(source * Sliced.RUNS + bit, item));
                }
            }
            set(word * Sliced.RUNS, Ledger.SOURCE, source);
            moved |= source > 0;
        }
        job[Job.LANES] = words;
        if (moved) {
            device.sendLedger();
            device.launch(Kernel.SLICED_COMPACT);
        }
    }

    private boolean isFinished(int word) {
        for (int bit = 0; bit < Sliced.RUNS; bit++) {
            if (!isDone(word * Sliced.RUNS + bit)) {
                return false;
            }
        }
        return true;
    }

    /** The opinion of each node on a network, after {@link Device#fetchStates}. */
    short[] opinions(int slot) {
        int at = Job.stateOf(job, slot / scheme.runsPerLane());
        short[] opinions = new short[job[Job.NODES]];
        for (int node = 0; node < opinions.length; node++) {
            opinions[node] = scheme == Scheme.SLICED
                    ? (short) ((buffers.bits[at + node * width] >> (slot % Sliced.RUNS)) & 1)
                    : (short) buffers.state[at + node * width];
        }
        return opinions;
    }
}
