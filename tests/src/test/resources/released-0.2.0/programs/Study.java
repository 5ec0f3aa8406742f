import java.nio.file.Path;
import java.util.Arrays;
import voterlab.Simulation;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.Table;

/** A user's program, written against the stable classes of voterlab 0.2.0. */
public class Study {
    public static void main(String[] args) {
        Experiment.Builder builder = Experiment.builder(GraphSpec.parse("er:n=40,k=4,seed=3").largestComponent(), 1.5)
                .opinions(2)
                .init(InitialState.parse("fractions:0.6,0.4"))
                .update(Update.SYNC)
                .dt(0.5)
                .runs(6)
                .times(0, 1, 2)
                .tMax(100)
                .seed(5)
                .trajectories(true)
                .finalStates(true);
        double[] progress = {-1};
        Result result = Simulation.of(builder.build())
                .engine("cpu")
                .threads(2)
                .overwrite(true)
                .monitor(new Monitor() {
                    @Override
                    public void progress(double share) {
                        progress[0] = share;
                    }
                })
                .writeTo(Path.of("first"));
        Table runs = Result.load(result.save(Path.of("copy"), false).folder()).runs();
        System.out.println(runs.columns() + " " + runs.rows() + " " + runs.values("consensus_time"));
        System.out.println(Arrays.toString(result.mean().doubles("rho")) + " " + result.nodes() + " " + result.engine());
        System.out.println(result.trajectories().orElseThrow().rows() + " " + (progress[0] >= 0));

        Experiment noisy = Experiment.builder(GraphSpec.parse("rr:n=10,k=3"), Double.NaN)
                .rule("threshold:0.5")
                .noise(0.1)
                .zealots("counts:1,0")
                .burnIn(1)
                .times("0:2:3")
                .runsPerGraph(10)
                .build();
        System.out.println(Simulation.of(noisy).writeTo(Path.of("noisy")).stationary().orElseThrow().rows());
        try {
            Simulation.of(noisy).writeTo(Path.of("noisy"));
        } catch (InputException e) {
            System.out.println("refused");
        }
    }
}
