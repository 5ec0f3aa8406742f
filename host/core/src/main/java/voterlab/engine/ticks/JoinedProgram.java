package voterlab.engine.ticks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import voterlab.kernels.Job;
import voterlab.kernels.ManyGraphs;
import voterlab.observables.Batch;

/** The programs of several graphs as one, for {@link ManyGraphs}. It serves one list of batches, with a lane for each run. */
public final class JoinedProgram extends Program {
    private final Program first;
    private final List<Program> byLane = new ArrayList<>();
    private final int[] offsets;
    private final int[] adjacency;

    /** Each program {@link #fits} the first, and has the batch in the same place. */
    public JoinedProgram(List<Program> programs, List<Batch> batches) {
        super(programs.getFirst());
        first = programs.getFirst();
        job[Job.OWN] =
                programs.stream().mapToInt(program -> program.rule.length).sum();
        rule = new int
                [job[Job.OWN]
                        + ManyGraphs.SLOTS
                                * batches.stream().mapToInt(Batch::runs).sum()];
        offsets = new int[programs.size() * (graph.nodes() + 1)];
        adjacency = new int
                [programs.stream()
                        .mapToInt(program -> program.adjacency().length)
                        .sum()];
        int table = 0;
        int edges = 0;
        for (int i = 0; i < programs.size(); i++) {
            Program program = programs.get(i);
            int[] own = program.job.clone();
            own[Job.ROWS] = i * (graph.nodes() + 1);
            own[Job.RULE] = table;
            own[Job.SKIPS] += own[Job.SKIPS] > 0 ? table : 0;
            for (int run = 0; run < batches.get(i).runs(); run++) {
                for (int item = 0; item < ManyGraphs.SLOTS; item++) {
                    rule[job[Job.OWN] + byLane.size() * ManyGraphs.SLOTS + item] = own[ManyGraphs.slot(item)];
                }
                byLane.add(program);
            }
            int[] rows = program.offsets();
            for (int node = 0; node < rows.length; node++) {
                offsets[own[Job.ROWS] + node] = edges + rows[node];
            }
            System.arraycopy(program.rule, 0, rule, table, program.rule.length);
            System.arraycopy(program.adjacency(), 0, adjacency, edges, program.adjacency().length);
            table += program.rule.length;
            edges += program.adjacency().length;
        }
    }

    /** Whether they tick at the same rate, and differ only in the slots that a lane has for itself. */
    public static boolean fits(Program one, Program other) {
        int[] alike = other.job.clone();
        IntStream.range(0, ManyGraphs.SLOTS).map(ManyGraphs::slot).forEach(slot -> alike[slot] = one.job[slot]);
        return one.tickRate() == other.tickRate() && Arrays.equals(one.job, alike);
    }

    @Override
    int[] offsets() {
        return offsets;
    }

    @Override
    int[] adjacency() {
        return adjacency;
    }

    @Override
    protected void startLeg(Lanes lanes) {
        first.startLeg(lanes);
    }

    @Override
    protected void tick(Lanes lanes) {
        first.tick(lanes);
    }

    @Override
    protected boolean isAtRest(Lanes lanes, int slot) {
        return byLane.get(slot).isAtRest(lanes, slot);
    }
}
