package voterlab.engine.families;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;

/** Small experiments from which the families take theirs. */
final class Examples {
    /** It has a hub of degree above 32. */
    static final String NETWORK = "ba:n=330,k=6";

    static final String COMPLETE = "complete:n=90";

    private Examples() {}

    static Experiment.Builder of(String graph, Update update, double q, int opinions, String init) {
        return Experiment.builder(GraphSpec.parse(graph), q)
                .update(update)
                .opinions(opinions)
                .init(InitialState.parse(init))
                .times(0, 0.5, 4, 24)
                .seed(1);
    }

    /** With each kind of start and of q, and a rule. {@code few} and {@code many} are numbers of opinions. */
    static Stream<Experiment.Builder> plain(String graph, Update update, int few, int many) {
        int[] given = IntStream.range(0, GraphSpec.parse(graph).nodes())
                .map(node -> node % 3 % 2)
                .toArray();
        return Stream.of(
                of(graph, update, 0.6, many, "balanced"),
                of(graph, update, 1, many, "random"),
                of(graph, update, 0.8, few, "random"),
                of(graph, update, 2.5, 2, "fractions:0.87,0.13"),
                of(graph, update, 2, few, "balanced"),
                of(graph, update, 0.5, 2, "balanced").init(InitialState.byNode(given)),
                of(graph, update, 1, few, "balanced").rule("threshold:0.4"));
    }

    /** With noise, with zealots, and with both. */
    static Stream<Experiment.Builder> general(String graph, Update update) {
        return Stream.of(
                of(graph, update, 0.5, 7, "random").noise(0.3),
                of(graph, update, 1.5, 3, "balanced").zealots("counts:25,0,0"),
                of(graph, update, 3, 3, "balanced").rule("no-repetition").zealots("counts:4,9,1"),
                of(graph, update, 0.6, 2, "random").zealots("counts:3,9").noise(0.1));
    }

    /** For the kernels that give each run a byte. The last has degrees on both sides of a byte's count, and too many opinions for pairs. */
    static Stream<Experiment.Builder> ofBytes(Update update) {
        return Stream.of(
                        plain(NETWORK, update, 3, 11),
                        general(NETWORK, update),
                        Stream.of(
                                of("er:n=300,k=250", update, 0.7, 17, "random").times(0, 0.3)))
                .flatMap(examples -> examples);
    }
}
