package voterlab.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.complex.ListVector;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.observables.Batch;
import voterlab.process.rates.States;

/** The stored states of one run, and the graph that it was made on. */
public final class RunStates {
    private final Result result;
    private final int run;
    private final Experiment experiment;

    public RunStates(Result result, int run) {
        this.result = result;
        this.run = run;
        experiment = ExperimentJson.read(
                ExperimentJson.located(
                        ExperimentJson.asOf(result.tables().edition(), Json.parse(result.experiment())),
                        List.of(result.folder())),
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
        InputException.unless(experiment.model().movesLinks(), "Only a result whose links move has final graphs.");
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
        if (!experiment.model().movesLinks()) {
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

    /** The place of a time among the sample times. It may be rounded to three digits, or to the four that a picture shows. */
    public int sample(double time) {
        table();
        double[] times = experiment.times();
        int nearest = IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
                .orElseThrow();
        double rounding = Double.parseDouble(Numbers.show(time, 3)) == time ? 5.001e-3 : 5.001e-4;
        InputException.unless(
                Math.abs(times[nearest] - time) <= rounding * times[nearest],
                "The states were not kept at t = " + Numbers.show(time) + ". The nearest of the sample times is "
                        + Numbers.spell(times[nearest]) + ".");
        return nearest;
    }

    /** By sample, then by node. */
    public Map<Integer, short[]> at(Set<Integer> samples) {
        Map<Integer, short[]> found = new HashMap<>();
        forAllRuns((number, sample, states) -> {
            if (number == run && samples.contains(sample)) {
                found.put(sample, states.get());
            }
        });
        return found;
    }

    /** Hears of one run at one sample time. */
    public interface Visitor {
        void visit(int run, int sample, Supplier<short[]> states);
    }

    public void forAllRuns(Visitor visitor) {
        long[] passed = {0};
        table().scan(batch -> {
            ListVector lists = (ListVector) batch.getVector("opinions");
            SmallIntVector cells = (SmallIntVector) lists.getDataVector();
            for (int row = 0; row < batch.getRowCount(); row++, passed[0]++) {
                int first = lists.getElementStartIndex(row);
                visitor.visit(
                        (int) (passed[0] / experiment.samples()), (int) (passed[0] % experiment.samples()), () -> {
                            short[] states = new short[experiment.graph().nodes()];
                            IntStream.range(0, states.length).forEach(node -> states[node] = cells.get(first + node));
                            return states;
                        });
            }
        });
    }

    /** Replaces the nodes' own states by the opinions that they show. */
    public short[] shown(short[] states) {
        States numbers = experiment.model().states();
        IntStream.range(0, states.length)
                .forEach(node -> states[node] = (short) numbers.shows(numbers.of(states[node], 0)));
        return states;
    }
}
