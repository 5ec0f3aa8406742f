package voterlab.engine.families.lanes;

import java.util.Arrays;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.SplittingRun;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.Picks;
import voterlab.kernels.lanes.Shortcuts;
import voterlab.model.Experiment;

/** A {@link SplittingRun} on a network. Its state has the nodes' opinions, and then each opinion's sum of degrees. */
final class NetworkSplittingRun extends SplittingRun {
    private static final int BLOCK = 2 * Picks.STREAMS;

    private final Experiment experiment;
    private final int nodes;

    private final int[] picked = new int[BLOCK];

    NetworkSplittingRun(Program program, int number) {
        super(program, number, program.graph.nodes());
        experiment = program.experiment;
        nodes = program.graph.nodes();
    }

    private int degree(int node) {
        return b.offsets[node + 1] - b.offsets[node];
    }

    @Override
    public void restart() {
        short[] dealt = experiment.firstConfiguration(0, random).cells();
        Arrays.fill(state, 0);
        for (int node = 0; node < nodes; node++) {
            state[node] = dealt[node];
            state[nodes + dealt[node]] += degree(node);
        }
    }

    /** The kernel takes a block of ticks and reports their changes. Those after the one that reaches a level are undone. */
    @Override
    public void walk(int low, int high, long until) {
        int depth = depth();
        while (depth > low && depth < high && ticks < until) {
            Picks.fill(b.job, b.streams, 0, work, BLOCK);
            for (int i = 0; i < BLOCK; i++) {
                picked[i] = Picks.index(work[i], b.job[Lane.PLACES]);
            }
            Shortcuts.take(b.job, b.offsets, b.neighbours, b.rule, state, 0, b.scratch, 0, work, BLOCK);
            int taken = 0;
            for (; taken < BLOCK && depth > low && depth < high; taken++) {
                int degree = degree(picked[taken]);
                state[nodes + (int) work[taken]] -= degree;
                state[nodes + (int) (work[taken] >> 32)] += degree;
                depth = depth();
            }
            for (int i = BLOCK - 1; i >= taken; i--) {
                state[picked[i]] = (int) work[i];
            }
            ticks += taken;
        }
    }
}
