package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.complex.ListVector;
import voterlab.arrow.Cursor;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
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
        List<Path> folders = List.of(result.folder());
        JsonNode stored = ExperimentJson.located(
                ExperimentJson.asOf(result.tables().edition(), result.info().json()), folders);
        experiment = ExperimentJson.read(stored, (text, options) -> GraphSpec.find(text, options, folders));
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
        EdgeOptions plain = new EdgeOptions(false, false, null);
        return GraphSpec.of(experiment.graph().labels().all(), finalEnds(), new double[0], plain);
    }

    private int[] finalEnds() {
        InputException.unless(experiment.model().movesLinks(), "Only a result whose links move has final graphs.");
        Table table = result.finalEdges().orElseThrow(RunStates::noFinalStates);
        List<?> ends = (List<?>)
                Objects.requireNonNull(table.values("ends", run, run + 1L).getFirst());
        InputException.unless(
                !ends.isEmpty(), "Run " + run + " has cut all its links, and a graph needs one at least.");
        return ends.stream().mapToInt(end -> (Integer) end).toArray();
    }

    /** The same with the nodes in their first order. */
    public Graph finalNetwork() {
        if (!experiment.model().movesLinks()) {
            return graph();
        }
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
        return byNode(node -> (int) cells[node]);
    }

    private Table table() {
        String none = "This result has no states. Simulate with `states` to keep them.";
        return result.states().orElseThrow(() -> new InputException(none));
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
        try (Cursor rows = table().open()) {
            ListVector lists = (ListVector) rows.vector("opinions");
            Supplier<short[]> states = () -> {
                SmallIntVector cells = (SmallIntVector) lists.getDataVector();
                int first = lists.getElementStartIndex(rows.place());
                return byNode(node -> cells.get(first + node));
            };
            while (rows.next()) {
                visitor.visit(
                        (int) (rows.row() / experiment.samples()), (int) (rows.row() % experiment.samples()), states);
            }
        }
    }

    private short[] byNode(IntUnaryOperator state) {
        short[] states = new short[experiment.graph().nodes()];
        for (int node = 0; node < states.length; node++) {
            states[node] = (short) state.applyAsInt(node);
        }
        return states;
    }

    /** Replaces the nodes' own states by the opinions that they show. */
    public short[] shown(short[] states) {
        States numbers = experiment.model().states();
        IntStream.range(0, states.length)
                .forEach(node -> states[node] = (short) numbers.shows(numbers.of(states[node], 0)));
        return states;
    }
}
