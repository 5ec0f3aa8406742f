package voterlab.engine.families.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.StateView;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.kernels.counts.GeneralComplete;
import voterlab.measurements.Observation;
import voterlab.process.Configuration;
import voterlab.process.Endings;
import voterlab.process.rates.States;

/** Reads runs on the complete graph: their counts in the ledger, and the counts by type of {@link GeneralComplete}. */
final class CountsStates extends StateView {
    CountsStates(Lanes lanes) {
        super(lanes);
    }

    private int count(int slot, int state) {
        return lanes.get(slot, Ledger.COUNTS + state);
    }

    /** Where a run counts the free nodes of a cell of {@link States}, or with {@code zealot} 1 its zealots. */
    private int itemOf(int slot, int cell, int zealot) {
        int own = states.ofCell(cell) + zealot * states.count();
        return GeneralComplete.free(job, Job.stateOf(job, slot), own, cell / states.ownStates());
    }

    /** Draws each run's first configuration, and sends its counts. */
    void placeByType() {
        int[] held = lanes.device.buffers().state;
        for (int slot = 0; slot < lanes.slots(); slot++) {
            int at = Job.stateOf(job, slot);
            for (int item = 0; item < job[Job.STATE_SIZE]; item++) {
                held[at + item * job[Job.WIDTH]] = 0;
            }
            int run = lanes.get(slot, Ledger.RUN);
            Configuration first = experiment.firstConfiguration(run, experiment.key().stream(Streams.TYPES, run));
            for (int node = 0; node < first.cells().length; node++) {
                int state = states.ofCell(first.cells()[node]);
                int zealot = first.zealots()[node] ? 1 : 0;
                held[at + state * job[Job.WIDTH]] += zealot;
                held[itemOf(slot, first.cells()[node], zealot)]++;
                lanes.set(slot, Ledger.COUNTS + state, count(slot, state) + 1);
            }
            lanes.pulse.run();
        }
        lanes.device.send(Buffers.Part.LEDGER);
        lanes.device.send(Buffers.Part.STATES);
    }

    @Override
    protected void finishPlacing() {}

    @Override
    protected void observeLinks(int slot, Observation seen) {
        int[] counts = seen.counts;
        long below = 0;
        seen.activeLinks = 0;
        for (int high = 0; high < counts.length; high++) {
            seen.activeLinks += below * counts[high];
            below += counts[high];
            for (int low = 0; low < high && seen.pairLinks.length > 0; low++) {
                seen.pairLinks[Ledger.pair(low, high)] = (long) counts[low] * counts[high];
            }
        }
    }

    @Override
    protected int winner(int slot) {
        int winner = 0;
        while (count(slot, winner) == 0) {
            winner++;
        }
        return winner;
    }

    @Override
    protected boolean isAtRest(int slot, Endings endings) {
        return IntStream.range(0, job[Job.STATES])
                .filter(state -> count(slot, state) > 0)
                .allMatch(state -> endings.isAtRest(state, lanes.graphOf(slot), 0) || areAllZealots(slot, state));
    }

    private boolean areAllZealots(int slot, int state) {
        int zealots = Job.stateOf(job, slot) + state * job[Job.WIDTH];
        return job[GeneralComplete.TYPES] > 0 && count(slot, state) == lanes.fetchStates().state[zealots];
    }

    private int[] byCell(int slot) {
        if (job[GeneralComplete.TYPES] == 0) {
            return IntStream.range(0, job[Job.STATES]).map(a -> count(slot, a)).toArray();
        }
        int[] held = lanes.fetchStates().state;
        return IntStream.range(0, states.cells())
                .map(cell -> held[itemOf(slot, cell, 0)] + held[itemOf(slot, cell, 1)])
                .toArray();
    }

    @Override
    protected void countByType(int slot, int[] counts) {
        int[] byCell = byCell(slot);
        Arrays.fill(counts, 0);
        for (int cell = 0; cell < byCell.length; cell++) {
            counts[states.placeByType(cell)] += byCell[cell];
        }
    }

    /** Nothing but their types told the nodes apart at the start, so every arrangement of the counts is equally likely. */
    @Override
    protected short[] cells(int slot) {
        UniformRandomProvider random = experiment.key().stream(Streams.ARRANGEMENT, lanes.get(slot, Ledger.RUN));
        return experiment.model().types().arrange(byCell(slot), random);
    }
}
