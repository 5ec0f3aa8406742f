package voterlab.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;

/** The experiments that are checked when the user names none. */
final class Suite {
    private Suite() {}

    /** The run counts fill no whole word or work group, and the scale-free graph has a hub of degree above 32. */
    static List<Experiment> bitForBit() {
        List<Experiment> experiments = new ArrayList<>();
        for (String graph : List.of("complete:n=90", "rr:n=90,k=5", "ba:n=330,k=6")) {
            for (Update update : Update.values()) {
                for (int opinions : new int[] {2, 3, 7}) {
                    for (double q : new double[] {0.3, 1, 2, 2.5}) {
                        experiments.add(experiment(graph, q, opinions, update)
                                .init(InitialState.parse(experiments.size() % 3 == 0 ? "random" : "balanced"))
                                .runs(update == Update.SYNC && opinions == 2 ? 333 : 77)
                                .times(0, 0.5, 4, 30)
                                .build());
                    }
                }
            }
        }
        for (String graph : List.of("complete:n=90", "ba:n=330,k=6")) {
            for (Update update : Update.values()) {
                Stream.of(
                                experiment(graph, 2, 2, update).noise(0.01),
                                experiment(graph, 0.5, 7, update).noise(0.3).init(InitialState.parse("random")),
                                experiment(graph, 1.5, 3, update).zealots("counts:25,0,0"),
                                experiment(graph, 3, 3, update)
                                        .rule("no-repetition")
                                        .zealots("counts:4,9,1"),
                                experiment(graph, 1, 3, update).rule("threshold:0.4"))
                        .forEach(builder -> experiments.add(
                                builder.runs(77).times(0, 0.5, 4, 30).build()));
            }
        }
        for (String counts : List.of("1096,4", "2,1096,2")) {
            // Quiet tails, in which a hub that changes overflows a run's list.
            experiments.add(Experiment.builder(GraphSpec.parse("ba:n=1100,k=2"), 1.1)
                    .init(InitialState.parse("counts:" + counts))
                    .runs(777)
                    .times(0, 4, 30, 100)
                    .seed(1)
                    .build());
        }
        return experiments;
    }

    /** Small enough for the master equation, and with every scheme of the kernels. */
    static List<Experiment> statistical() {
        return List.of(
                        experiment("ba:n=8,k=4", 0.6, 2, Update.ASYNC),
                        experiment("ba:n=8,k=4", 1, 2, Update.ASYNC),
                        experiment("er:n=6,k=3", 0.4, 3, Update.ASYNC),
                        experiment("ba:n=8,k=4", 2, 2, Update.SYNC).dt(0.5),
                        experiment("er:n=5,k=3", 0.5, 3, Update.SYNC),
                        experiment("complete:n=12", 0.6, 4, Update.ASYNC),
                        experiment("complete:n=5", 1.5, 3, Update.SYNC).dt(0.7))
                .stream()
                .map(builder -> builder.runs(50_000)
                        .times(0.25, 1, 4)
                        .tMax(Double.POSITIVE_INFINITY)
                        .build())
                .toList();
    }

    private static Experiment.Builder experiment(String graph, double q, int opinions, Update update) {
        return Experiment.builder(GraphSpec.parse(graph), q)
                .opinions(opinions)
                .update(update)
                .seed(1);
    }
}
