package voterlab.crosscheck;

import java.util.List;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;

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
        List<Experiment.Builder> experiments = List.of(
                async("ba:n=8,k=4", 0.6, 2),
                async("ba:n=8,k=4", 1, 2),
                async("er:n=6,k=3", 0.4, 3),
                async("ba:n=8,k=4", 0.6, 2).grouped(true),
                async("er:n=6,k=3", 1.5, 3)
                        .grouped(true)
                        .noise(0.1)
                        .zealots("counts:0,1,0")
                        .tMax(4),
                async("er:n=5,k=3", 0.6, 3)
                        .grouped(true)
                        .strength("1/0.5/2")
                        .zealots("counts:0,1,0")
                        .tMax(4),
                sync("ba:n=7,k=4", 0.6, 2).grouped(true).dt(0.5),
                sync("ba:n=8,k=4", 2, 2).dt(0.5),
                sync("er:n=5,k=3", 0.5, 3),
                // Every draw of these is a cycle, so they are all the same graph.
                sync("rr:n=5,k=2", 0.5, 3).runsPerGraph(3),
                sync("rr:n=3,k=2", 1, 5)
                        .init(InitialState.parse("random"))
                        .dt(0.5)
                        .runsPerGraph(3),
                sync("rr:n=4,k=2", 2, 2)
                        .noise(0.1)
                        .zealots("counts:1,0")
                        .tMax(4)
                        .runsPerGraph(3),
                async("complete:n=12", 0.6, 4),
                sampled(new Examples("ba:n=6,k=4", Update.ASYNC).partisans(0.3)),
                sampled(new Examples("complete:n=8", Update.ASYNC).partisans(0.3)),
                sampled(new Examples("er:n=5,k=3", Update.ASYNC).confident())
                        .grouped(true)
                        .tMax(4),
                experiment(arcs(false), 0.7, 3, Update.ASYNC),
                experiment(arcs(true), 0.7, 3, Update.ASYNC).strength("1/0.5/2").activity("degree:0.5"),
                experiment(arcs(true), 1.5, 3, Update.ASYNC)
                        .strength("1/0.5/2")
                        .noise("0/0.1/0")
                        .activity(1, 2, 0.5, 1, 3)
                        .grouped(true),
                experiment(arcs(true), 0.7, 2, Update.SYNC)
                        .strength("1/0.5")
                        .zealots("counts:1,0")
                        .dt(0.5),
                async("complete:n=9", 1.3, 3).strength("0/1/2/0.5/0/1/1/0.2/0"),
                async("complete:n=9", 1.3, 2).strength("1/0.6").zealots("counts:0,1"),
                sync("complete:n=5", 1.5, 3).dt(0.7),
                async("ba:n=7,k=4", 0.8, 2).zealots("counts:1,0"),
                sync("er:n=5,k=3", 2, 3).noise(0.1).tMax(4),
                async("complete:n=9", 1.5, 3)
                        .noise(0.05)
                        .zealots("counts:1,0,2")
                        .tMax(4),
                sync("complete:n=5", 0.7, 2).zealots("counts:0,1").dt(0.5));
        return experiments.stream()
                .map(builder -> builder.runs(builder.build().runsPerGraph().isPresent() ? 9000 : 50_000)
                        .build())
                .toList();
    }

    /** A small graph that is strongly connected. */
    private static GraphSpec arcs(boolean weighted) {
        return GraphSpec.of(
                List.of("0", "1", "2", "3", "4"),
                new int[] {0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 0, 2, 3, 1, 4, 2, 2, 0},
                weighted ? new double[] {1, 2, 0.5, 3, 1, 0.1, 4, 1, 2} : new double[0],
                new EdgeOptions(true, false, weighted ? EdgeOptions.WEIGHT : null));
    }

    private static Experiment.Builder async(String graph, double q, int opinions) {
        return experiment(GraphSpec.parse(graph).seededWith(1), q, opinions, Update.ASYNC);
    }

    private static Experiment.Builder sync(String graph, double q, int opinions) {
        return async(graph, q, opinions).update(Update.SYNC);
    }

    private static Experiment.Builder experiment(GraphSpec graph, double q, int opinions, Update update) {
        return sampled(Experiment.builder(graph, q).opinions(opinions).update(update));
    }

    private static Experiment.Builder sampled(Experiment.Builder experiment) {
        return experiment.times(0.25, 1, 4).tMax(Double.POSITIVE_INFINITY).seed(1);
    }
}
