import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import voterlab.Simulation;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.results.Result;

/** A user's program, written against the stable classes of voterlab 0.3.0. */
public class Study {
    public static void main(String[] args) throws Exception {
        Path file = Files.writeString(Path.of("arcs.csv"), "source,target,weight\n0,1,2\n1,2,1\n2,0,4\n1,0,1\n");
        Experiment directed = Experiment.builder(GraphSpec.read(file, true, false, "weight"), 0.7)
                .strength("1/0.5")
                .noise("0/0.1")
                .activity(1, 2, 0.5)
                .states(true)
                .times(0, 1)
                .runs(5)
                .seed(1)
                .build();
        Result result = Simulation.of(directed).writeTo(Path.of("directed"));
        System.out.println(result.states().orElseThrow().values("opinions"));
        System.out.println(Arrays.toString(result.mean().doubles("rho", 1, 2)));

        Experiment grouped = Experiment.builder(GraphSpec.parse("rr:n=20,k=4"), 1)
                .transitions(List.of(Map.of("from", 0, "to", 1), Map.of("from", 1, "to", 0, "strength", 0.5)))
                .activity("degree:1")
                .grouped(true)
                .runs(65)
                .seed(1)
                .build();
        System.out.println(Simulation.of(grouped).writeTo(Path.of("grouped")).runs().values("group").getLast());
    }
}
