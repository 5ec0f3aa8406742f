package voterlab.crosscheck;

import static voterlab.model.Update.ASYNC;
import static voterlab.model.Update.SYNC;

import java.util.List;
import java.util.stream.Stream;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.model.Experiment;
import voterlab.model.InitialState;

/** The experiments that are checked when the user names none. */
public final class Suite {
    private Suite() {}

    /** Every family's examples, with run counts that fill no whole word or work group. */
    public static List<Experiment> bitForBit() {
        return Families.all().stream()
                .flatMap(Family::examples)
                .map(example -> example.runs(333).build())
                .toList();
    }

    /** Small enough for the master equation, and with every family of kernels, as a test holds. */
    public static List<Experiment> statistical() {
        InitialState random = InitialState.parse("random");
        Experiment.Builder confident = new Examples("er:n=5,k=3", ASYNC).confident();
        Experiment.Builder uneven = onArcs(true, 1.5, 3).strength("1/0.5/2").noise("0/0.1/0");
        Stream<Experiment.Builder> experiments = Stream.of(
                async("ba:n=8,k=4", 0.6, 2),
                async("ba:n=8,k=4", 1, 2),
                async("er:n=6,k=3", 0.4, 3),
                async("ba:n=8,k=4", 0.6, 2).grouped(true),
                withZealots("0,1,0", async("er:n=6,k=3", 1.5, 3).grouped(true).noise(0.1)),
                withZealots("0,1,0", async("er:n=5,k=3", 0.6, 3).grouped(true).strength("1/0.5/2")),
                sync("ba:n=7,k=4", 0.6, 2).grouped(true).dt(0.5),
                sync("ba:n=8,k=4", 2, 2).dt(0.5),
                sync("er:n=5,k=3", 0.5, 3),
                // Every draw of these is a cycle, so they are all the same graph.
                sync("rr:n=5,k=2", 0.5, 3).runsPerGraph(3),
                sync("rr:n=3,k=2", 1, 5).init(random).dt(0.5).runsPerGraph(3),
                withZealots("1,0", sync("rr:n=4,k=2", 2, 2).noise(0.1).runsPerGraph(3)),
                async("complete:n=12", 0.6, 4),
                sampled(new Examples("ba:n=6,k=4", ASYNC).partisans(0.3)),
                sampled(new Examples("complete:n=8", ASYNC).partisans(0.3)),
                sampled(confident).grouped(true).tMax(4),
                onArcs(false, 0.7, 3),
                onArcs(true, 0.7, 3).strength("1/0.5/2").activity("degree:0.5"),
                uneven.activity(1, 2, 0.5, 1, 3).grouped(true),
                onArcs(true, 0.7, 2).update(SYNC).dt(0.5).strength("1/0.5").zealots("counts:1,0"),
                async("complete:n=9", 1.3, 3).strength("0/1/2/0.5/0/1/1/0.2/0"),
                async("complete:n=9", 1.3, 2).strength("1/0.6").zealots("counts:0,1"),
                sync("complete:n=5", 1.5, 3).dt(0.7),
                async("ba:n=7,k=4", 0.8, 2).zealots("counts:1,0"),
                sync("er:n=5,k=3", 2, 3).noise(0.1).tMax(4),
                withZealots("1,0,2", async("complete:n=9", 1.5, 3).noise(0.05)),
                sync("complete:n=5", 0.7, 2).zealots("counts:0,1").dt(0.5));
        return experiments
                .map(builder -> builder.runs(builder.build().runsPerGraph().isPresent() ? 9000 : 50_000))
                .map(Experiment.Builder::build)
                .toList();
    }

    /** Such runs may never end, so they stop at the last sample time. */
    private static Experiment.Builder withZealots(String counts, Experiment.Builder experiment) {
        return experiment.zealots("counts:" + counts).tMax(4);
    }

    /** On a small directed graph that is strongly connected. */
    private static Experiment.Builder onArcs(boolean weighted, double q, int opinions) {
        int[] ends = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 0, 2, 3, 1, 4, 2, 2, 0};
        double[] weights = weighted ? new double[] {1, 2, 0.5, 3, 1, 0.1, 4, 1, 2} : new double[0];
        EdgeOptions options = new EdgeOptions(true, false, weighted ? EdgeOptions.WEIGHT : null);
        return async(GraphSpec.of(List.of("0", "1", "2", "3", "4"), ends, weights, options), q, opinions);
    }

    private static Experiment.Builder async(String graph, double q, int opinions) {
        return async(GraphSpec.parse(graph).seededWith(1), q, opinions);
    }

    private static Experiment.Builder sync(String graph, double q, int opinions) {
        return async(graph, q, opinions).update(SYNC);
    }

    private static Experiment.Builder async(GraphSpec graph, double q, int opinions) {
        return sampled(Experiment.builder(graph, q).opinions(opinions).update(ASYNC));
    }

    private static Experiment.Builder sampled(Experiment.Builder experiment) {
        return experiment.times(0.25, 1, 4).tMax(Double.POSITIVE_INFINITY).seed(1);
    }
}
