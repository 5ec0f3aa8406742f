package voterlab.engine.families.bits;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import voterlab.engine.ticks.Lanes;
import voterlab.kernels.Job;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.Planes;
import voterlab.model.Experiment;
import voterlab.process.Types;

/** Counts the opinions within each listed type, for all the runs of a word at once. It serves the slots of one census. */
final class WordTypes implements ObjIntConsumer<int[]> {
    private final Lanes lanes;
    private final int opinions;

    /** Where the nodes lie in a state, type by type, and where each type starts among them. */
    private final int[] items;

    private final int[] starts;

    /** By type and opinion, then by run. */
    private final int[][] holders;

    private int counted = -1;

    WordTypes(Experiment experiment, Lanes lanes) {
        this.lanes = lanes;
        Types types = experiment.model().types();
        opinions = experiment.opinions();
        starts = new int[types.names().size() + 1];
        Arrays.setAll(starts, type -> type == 0 ? 0 : starts[type - 1] + types.size(type - 1));
        items = new int[experiment.graph().nodes()];
        int[] next = starts.clone();
        for (int node = 0; node < items.length; node++) {
            items[next[types.at(node)]++] = node * lanes.job[Planes.WORDS] * lanes.job[Job.WIDTH];
        }
        holders = new int[types.names().size() * opinions][Planes.RUNS];
    }

    @Override
    public void accept(int[] counts, int slot) {
        if (counted != slot / Planes.RUNS) {
            counted = slot / Planes.RUNS;
            long[] marks = new long[2 * Planes.RUNS];
            for (int place = 0; place < holders.length; place++) {
                int type = place / opinions;
                BitCensus.countListed(
                        lanes.job,
                        lanes.states().bits,
                        Planes.stateOf(lanes.job, counted),
                        items,
                        starts[type],
                        starts[type + 1],
                        place % opinions,
                        marks,
                        holders[place]);
            }
        }
        for (int place = 0; place < counts.length; place++) {
            counts[place] = holders[place][slot % Planes.RUNS];
        }
    }
}
