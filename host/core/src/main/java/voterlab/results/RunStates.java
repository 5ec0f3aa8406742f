package voterlab.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.complex.ListVector;
import voterlab.graph.GraphSpec;
import voterlab.graph.formats.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.observables.Batch;

/** The stored states of one run, and the graph that it was made on. */
public final class RunStates {
    private final Result result;
    private final int run;
    private final Experiment experiment;

    public RunStates(Result result, int run) {
        this.result = result;
        this.run = run;
        experiment = ExperimentJson.read(
                Json.parse(result.experiment()),
                (text, options) -> GraphSpec.find(text, options, List.of(result.folder())));
        InputException.unless(
                run >= 0 && run < experiment.runs(),
                "`run` must be from 0 to " + (experiment.runs() - 1) + ", not " + run + ".");
    }

    public Experiment experiment() {
        return experiment;
    }

    public Graph graph() {
        return experiment.graph().build(run / Batch.mostRuns(experiment));
    }

    /** The graph at the end of the run. */
    public GraphSpec finalGraph() {
        InputException.unless(
                experiment.model().rewiring().isPresent(), "Only a result with `rewire` has final graphs.");
        int[] ends = finalEnds();
        InputException.unless(
                ends.length > 0, "Run " + run + " has cut all its links, and a graph needs one at least.");
        return GraphSpec.of(
                experiment.graph().labels().all(), ends, new double[0], new EdgeOptions(false, false, null));
    }

    private int[] finalEnds() {
        Table table = result.finalEdges().orElseThrow(RunStates::noFinalStates);
        return ((List<?>) Objects.requireNonNull(
                        table.values("ends", run, run + 1L).getFirst()))
                .stream().mapToInt(end -> (Integer) end).toArray();
    }

    /** The same with the nodes in their first order. */
    public Graph finalNetwork() {
        if (experiment.model().rewiring().isEmpty()) {
            return graph();
        }
        finalGraph();
        int[] ends = finalEnds();
        NetworkBuilder builder = new NetworkBuilder(ends.length / 2);
        IntStream.range(0, ends.length / 2).forEach(edge -> builder.add(ends[2 * edge], ends[2 * edge + 1]));
        return builder.build(experiment.graph().nodes());
    }

    private static InputException noFinalStates() {
        return new InputException("This result has no final states. Simulate with `final_states` to keep them.");
    }

    /** By node. */
    public short[] last() {
        int nodes = experiment.graph().nodes();
        double[] cells = result.finalStates()
                .orElseThrow(RunStates::noFinalStates)
                .doubles("opinion", (long) run * nodes, (run + 1L) * nodes);
        short[] states = new short[nodes];
        IntStream.range(0, nodes).forEach(node -> states[node] = (short) cells[node]);
        return states;
    }

    private Table table() {
        return result.states()
                .orElseThrow(
                        () -> new InputException("This result has no states. Simulate with `states` to keep them."));
    }

    /** The place of a time among the sample times. */
    public int sample(double time) {
        table();
        double[] times = experiment.times();
        int nearest = IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
                .orElseThrow();
        InputException.unless(
                Math.abs(times[nearest] - time) <= 1e-9 * times[nearest],
                "The states were not kept at t = " + Numbers.show(time) + ". The nearest of the sample times is "
                        + Numbers.spell(times[nearest]) + ".");
        return nearest;
    }

    /** By sample, then by node. */
    public Map<Integer, short[]> at(Set<Integer> samples) {
        Map<Integer, short[]> found = new HashMap<>();
        long[] sample = {-(long) run * experiment.samples()};
        table().scan(batch -> {
            ListVector lists = (ListVector) batch.getVector("opinions");
            for (int row = 0; row < batch.getRowCount(); row++, sample[0]++) {
                if (sample[0] == (int) sample[0] && samples.contains((int) sample[0])) {
                    short[] opinions = new short[experiment.graph().nodes()];
                    for (int node = 0; node < opinions.length; node++) {
                        opinions[node] =
                                ((SmallIntVector) lists.getDataVector()).get(lists.getElementStartIndex(row) + node);
                    }
                    found.put((int) sample[0], opinions);
                }
            }
        });
        return found;
    }
}
