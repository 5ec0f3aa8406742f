package voterlab.engine.ticks;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    private final List<Graph> graphs;

    /** By graph. */
    private final int[] rows;

    /** By lane: its graph, its first run among those of all the batches, and where its batch ends. */
    private final int[] graphOfLane;

    private final int[] firstRuns;
    private final int[] ends;

    private JoinedGraphs(List<Program> programs, List<Batch> batches) {
        int perLane = programs.getFirst().runsPerLane();
        graphs = programs.stream().map(program -> program.graph).toList();
        int[] offsets = new int
                [programs.stream().mapToInt(program -> program.offsets.length).sum()];
        int[] adjacency = new int[programs.stream().mapToInt(JoinedGraphs::room).sum()];
        rows = new int[programs.size()];
        int lanes = batches.stream()
                .mapToInt(batch -> Math.ceilDiv(batch.runs(), perLane))
                .sum();
        graphOfLane = new int[lanes];
        firstRuns = new int[graphOfLane.length];
        ends = new int[graphOfLane.length];
        for (int i = 0, row = 0, edge = 0, lane = 0, run = 0; i < programs.size(); i++) {
            Program program = programs.get(i);
            rows[i] = row;
            for (int offset : program.offsets) {
                offsets[row++] = edge + offset;
            }
            System.arraycopy(program.adjacency, 0, adjacency, edge, program.adjacency.length);
            edge += room(program);
            int end = run + batches.get(i).runs();
            for (; run < end; run = Math.min(end, run + perLane), lane++) {
                graphOfLane[lane] = i;
                firstRuns[lane] = run;
                ends[lane] = end;
            }
        }
        programs.getFirst().offsets = offsets;
        programs.getFirst().adjacency = adjacency;
    }

    /** Whether runs of two programs can share a launch: they have one layout, and tick at the same rates by the same kernels. */
    public static boolean canJoin(Program one, Program other) {
        return Arrays.equals(one.job, 0, Job.OF_GRAPH, other.job, 0, Job.OF_GRAPH)
                && !one.remakesTables()
                && !other.remakesTables()
                && one.stages.tickRates.equals(other.stages.tickRates)
                && IntStream.range(0, one.jobs.size())
                        .allMatch(
                                stage -> one.tickKernel(one.jobs.get(stage)) == one.tickKernel(other.jobs.get(stage)));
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
        return graphOfLane.length;
    }

    Graph graphOf(int lane) {
        return graphs.get(graphOfLane[lane]);
    }

    /** The number of a lane's run among those of all the batches, or -1 if the lane has fewer. */
    int run(int lane, int place) {
        return firstRuns[lane] + place < ends[lane] ? firstRuns[lane] + place : -1;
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
            all.set(lane, starts[graphOfLane[lane]]);
        }
        return all.toArray();
    }
}
