package voterlab.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.complex.ListVector;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.observables.Batch;

/** The stored states of one run, and the graph that it was made on. */
public final class RunStates {
    private final Table table;
    private final int run;
    private final Experiment experiment;

    public RunStates(Result result, int run) {
        table = result.states()
                .orElseThrow(
                        () -> new InputException("This result has no states. Simulate with `states` to keep them."));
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

    /** The place of a time among the sample times. */
    public int sample(double time) {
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
        table.scan(batch -> {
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
