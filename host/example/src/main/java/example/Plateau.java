package example;

import java.nio.file.Path;
import voterlab.Simulation;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.results.Result;

/** Runs an ensemble on a random graph, and prints how the density of active links settles. */
public final class Plateau {
    private Plateau() {}

    public static void main(String[] args) {
        Experiment experiment = Experiment.builder(GraphSpec.parse("er:n=10000,k=8"), 0.9)
                .runs(100)
                .times("0:20:5")
                .seed(1)
                .build();
        Result result = Simulation.of(experiment).overwrite(true).writeTo(Path.of("target", "plateau"));
        System.out.println(result.summary());

        double[] times = result.mean().doubles("t");
        double[] rho = result.mean().doubles("rho");
        for (int sample = 0; sample < times.length; sample++) {
            System.out.printf("t = %4.1f  rho = %.4f%n", times[sample], rho[sample]);
        }
    }
}
