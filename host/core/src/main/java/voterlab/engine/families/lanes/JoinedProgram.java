package voterlab.engine.families.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.kernels.Job;
import voterlab.kernels.lanes.Lane;
import voterlab.kernels.lanes.ManyGraphs;
import voterlab.observables.Batch;

/** The programs of several graphs as one, for {@link ManyGraphs}. It serves one list of batches, with a lane for each run. */
public final class JoinedProgram extends AsyncProgram {
    private static final Shape ANY = new Shape(1, 1, 1);

    private final List<Program> byLane = new ArrayList<>();
    private final int[] offsets;
    private final int[] adjacency;

    /** Each program {@link #fits} the first, and has the batch in the same place. */
    public JoinedProgram(List<Program> programs, List<Batch> batches) {
        super((AsyncProgram) programs.getFirst());
        job[Job.OWN] =
                programs.stream().mapToInt(program -> program.rule().length).sum();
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
            int[] own = program.job(ANY);
            own[Lane.ROWS] = i * (graph.nodes() + 1);
            own[Lane.RULE] = table;
            own[Lane.SKIPS] += own[Lane.SKIPS] > 0 ? table : 0;
            for (int run = 0; run < batches.get(i).runs(); run++) {
                for (int item = 0; item < ManyGraphs.SLOTS; item++) {
                    rule[job[Job.OWN] + byLane.size() * ManyGraphs.SLOTS + item] = own[ManyGraphs.slot(item)];
                }
                byLane.add(program);
            }
            int[] rows = program.offsets();
            for (int node = 0; node < rows.length; node++) {
                offsets[own[Lane.ROWS] + node] = edges + rows[node];
            }
            System.arraycopy(program.rule(), 0, rule, table, program.rule().length);
            System.arraycopy(program.adjacency(), 0, adjacency, edges, program.adjacency().length);
            table += program.rule().length;
            edges += program.adjacency().length;
        }
    }

    /** Whether they tick at the same rate, and differ only in the slots that a lane has for itself. */
    public static boolean fits(Program one, Program other) {
        int[] alike = other.job(ANY);
        IntStream.range(0, ManyGraphs.SLOTS).map(ManyGraphs::slot).forEach(slot -> alike[slot] = one.job(ANY)[slot]);
        return one.tickRate() == other.tickRate() && Arrays.equals(one.job(ANY), alike);
    }

    @Override
    public int[] offsets() {
        return offsets;
    }

    @Override
    public int[] adjacency() {
        return adjacency;
    }

    @Override
    protected long links(int slot) {
        return byLane.get(slot).graph.edges();
    }
}
