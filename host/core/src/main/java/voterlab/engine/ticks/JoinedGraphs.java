package voterlab.engine.ticks;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.ManyGraphs;
import voterlab.kernels.bits.Planes;
import voterlab.observables.Batch;

/** The graphs of several batches, laid out for one launch as {@link ManyGraphs} says. Each batch starts a new lane. */
public final class JoinedGraphs {
    /** Each graph's rows start at a multiple of this, so that padded rows stay aligned. */
    private static final int ALIGNMENT = Planes.CHUNK;

    /** A lane is on the graph of a program, and has the runs from {@code first} up to {@code end} among those of all the batches. */
    private record Lane(int program, int first, int end) {}

    private final List<Graph> graphs;
    private final List<Lane> lanes = new ArrayList<>();

    /** By graph, where it starts in the offsets. */
    private final int[] rows;

    private JoinedGraphs(List<Program> programs, List<Batch> batches) {
        Program first = programs.getFirst();
        graphs = programs.stream().map(program -> program.graph).toList();
        rows = new int[programs.size()];
        int[] offsets = new int[programs.size() * first.offsets.length];
        int[] adjacency = new int[programs.stream().mapToInt(JoinedGraphs::room).sum()];
        for (int i = 0, row = 0, edge = 0, run = 0; i < programs.size(); i++) {
            Program program = programs.get(i);
            rows[i] = row;
            for (int offset : program.offsets) {
                offsets[row++] = edge + offset;
            }
            System.arraycopy(program.adjacency, 0, adjacency, edge, program.adjacency.length);
            edge += room(program);
            for (int end = run + batches.get(i).runs(); run < end; run = Math.min(end, run + first.runsPerLane())) {
                lanes.add(new Lane(i, run, end));
            }
        }
        first.offsets = offsets;
        first.adjacency = adjacency;
    }

    /** Whether runs of two programs can share a launch: they have one layout, and tick at the same rates by the same kernels. */
    public static boolean canJoin(Program one, Program other) {
        IntPredicate sameKernel = stage -> one.tickKernel(one.jobs.get(stage)) == one.tickKernel(other.jobs.get(stage));
        return Arrays.equals(one.job, 0, Job.OF_GRAPH, other.job, 0, Job.OF_GRAPH)
                && !one.remakesTables()
                && !other.remakesTables()
                && one.stages.tickRates.equals(other.stages.tickRates)
                && IntStream.range(0, one.jobs.size()).allMatch(sameKernel);
    }

    /** Makes the first of some programs that {@link #canJoin} the program of them all. It then serves only these batches, one for each. */
    public static Program join(List<Program> programs, List<Batch> batches) {
        Program first = programs.getFirst();
        if (programs.size() > 1) {
            JoinedGraphs graphs = new JoinedGraphs(programs, batches);
            first.stages.join(programs, graphs);
            first.jobs =
                    programs.stream().flatMap(program -> program.jobs.stream()).toList();
            first.rule = first.stages.firstRule();
            first.job[Job.JOINED] = 1;
            first.joined = Optional.of(graphs);
        }
        return first;
    }

    private static int room(Program program) {
        return Math.ceilDiv(program.adjacency.length, ALIGNMENT) * ALIGNMENT;
    }

    int lanes() {
        return lanes.size();
    }

    Graph graphOf(int lane) {
        return graphs.get(lanes.get(lane).program);
    }

    /** The number of a lane's run among those of all the batches, or -1 if the lane has fewer. */
    int run(int lane, int place) {
        int run = lanes.get(lane).first + place;
        return run < lanes.get(lane).end ? run : -1;
    }

    /** The kernels' one array of tables for a stage, from the job and the tables of each graph. */
    int[] rule(List<Program> programs, int stage) {
        IntArrayList all = new IntArrayList();
        all.resize(lanes());
        int[] starts = new int[programs.size()];
        for (int i = 0; i < programs.size(); i++) {
            starts[i] = all.size();
            Stages stages = programs.get(i).stages;
            int[] own = stages.jobs.get(stage).clone();
            own[Job.ROWS] = rows[i];
            own[Job.RULE] = starts[i] + ManyGraphs.SLOTS;
            all.add(own, Job.OF_GRAPH, ManyGraphs.SLOTS);
            all.add(stages.rules.get(stage).get());
        }
        for (int lane = 0; lane < lanes(); lane++) {
            all.set(lane, starts[lanes.get(lane).program]);
        }
        return all.toArray();
    }
}
