package voterlab.engine.ticks;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.ManyGraphs;
import voterlab.kernels.bits.Planes;
import voterlab.observables.Batch;

/** The graphs of several batches, laid out for one launch as {@link ManyGraphs} says. Each batch starts a new lane. */
final class JoinedGraphs {
    /** Each graph's rows start at a multiple of this, so that padded rows stay aligned. */
    private static final int ALIGNMENT = Planes.CHUNK;

    final int[] offsets;
    final int[] adjacency;

    private final List<Graph> graphs;

    /** By graph. */
    private final int[] rows;

    /** By lane: its graph, its first run among those of all the batches, and where its batch ends. */
    private final int[] graphOfLane;

    private final int[] firstRuns;
    private final int[] ends;

    JoinedGraphs(List<Program> programs, List<Batch> batches) {
        int perLane = programs.getFirst().runsPerLane();
        graphs = programs.stream().map(program -> program.graph).toList();
        offsets = new int
                [programs.stream().mapToInt(program -> program.offsets().length).sum()];
        adjacency = new int[programs.stream().mapToInt(JoinedGraphs::room).sum()];
        rows = new int[programs.size()];
        graphOfLane = new int
                [batches.stream()
                        .mapToInt(batch -> Math.ceilDiv(batch.runs(), perLane))
                        .sum()];
        firstRuns = new int[graphOfLane.length];
        ends = new int[graphOfLane.length];
        for (int i = 0, row = 0, edge = 0, lane = 0, run = 0; i < programs.size(); i++) {
            Program program = programs.get(i);
            rows[i] = row;
            for (int offset : program.offsets()) {
                offsets[row++] = edge + offset;
            }
            System.arraycopy(program.adjacency(), 0, adjacency, edge, program.adjacency().length);
            edge += room(program);
            int end = run + batches.get(i).runs();
            for (; run < end; run = Math.min(end, run + perLane), lane++) {
                graphOfLane[lane] = i;
                firstRuns[lane] = run;
                ends[lane] = end;
            }
        }
    }

    private static int room(Program program) {
        return Math.ceilDiv(program.adjacency().length, ALIGNMENT) * ALIGNMENT;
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

    /** The kernels' one array of tables, from the job and the tables of each graph. */
    int[] rule(List<int[]> jobs, List<int[]> rules) {
        IntArrayList all = new IntArrayList();
        all.resize(lanes());
        int[] starts = new int[jobs.size()];
        for (int i = 0; i < jobs.size(); i++) {
            starts[i] = all.size();
            int[] own = jobs.get(i).clone();
            own[Job.ROWS] = rows[i];
            own[Job.RULE] = starts[i] + ManyGraphs.SLOTS;
            all.add(own, Job.OF_GRAPH, ManyGraphs.SLOTS);
            all.add(rules.get(i));
        }
        for (int lane = 0; lane < lanes(); lane++) {
            all.set(lane, starts[graphOfLane[lane]]);
        }
        return all.toArray();
    }
}
