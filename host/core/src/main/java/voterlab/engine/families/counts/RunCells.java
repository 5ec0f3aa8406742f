package voterlab.engine.families.counts;

import java.util.Arrays;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lanes;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.kernels.counts.GeneralComplete;
import voterlab.model.Experiment;
import voterlab.process.Configuration;
import voterlab.process.rates.States;

/** The host's side of the counts by type that each run has in {@link GeneralComplete}. */
final class RunCells {
    private RunCells() {}

    static boolean areNeeded(Experiment experiment) {
        return experiment.model().states().hides()
                || experiment.model().states().types() > 1;
    }

    /** Deals each run's nodes out, and sends their counts. */
    static void place(Experiment experiment, Lanes lanes) {
        States states = experiment.model().states();
        int[] job = lanes.job;
        int[] held = lanes.device.buffers().state;
        for (int slot = 0; slot < lanes.slots(); slot++) {
            int at = Job.stateOf(job, slot);
            for (int item = 0; item < job[Job.STATE_SIZE]; item++) {
                held[at + item * job[Job.WIDTH]] = 0;
            }
            Configuration deal = experiment.firstConfiguration(
                    lanes.get(slot, Ledger.RUN), experiment.key().stream(Streams.TYPES, lanes.get(slot, Ledger.RUN)));
            for (int node = 0; node < deal.cells().length; node++) {
                int state = states.ofCell(deal.cells()[node]);
                int zealot = deal.zealots()[node] ? 1 : 0;
                held[at + state * job[Job.WIDTH]] += zealot;
                held[
                        GeneralComplete.free(
                                job, at, state + zealot * states.count(), deal.cells()[node] / states.ownStates())]++;
                lanes.set(slot, Ledger.COUNTS + state, lanes.get(slot, Ledger.COUNTS + state) + 1);
            }
            lanes.pulse.run();
        }
        lanes.device.send(Buffers.Part.LEDGER);
        lanes.device.send(Buffers.Part.STATES);
    }

    /** The nodes in each cell of {@link States}. */
    static int[] of(Experiment experiment, Lanes lanes, int slot) {
        States states = experiment.model().states();
        int[] held = lanes.states().state;
        int at = Job.stateOf(lanes.job, slot);
        int[] byCell = new int[states.cells()];
        Arrays.setAll(
                byCell,
                cell -> held[GeneralComplete.free(lanes.job, at, states.ofCell(cell), cell / states.ownStates())]
                        + held[
                                GeneralComplete.free(
                                        lanes.job,
                                        at,
                                        states.ofCell(cell) + states.count(),
                                        cell / states.ownStates())]);
        return byCell;
    }

    static boolean areAllZealots(Lanes lanes, int slot, int state) {
        return lanes.get(slot, Ledger.COUNTS + state)
                == lanes.states().state[Job.stateOf(lanes.job, slot) + state * lanes.job[Job.WIDTH]];
    }
}
