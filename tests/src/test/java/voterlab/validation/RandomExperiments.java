package voterlab.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.cpu.WatchedEngine;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Family;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.random.Key;
import voterlab.results.Result;
import voterlab.results.Table;

/** Small seeded experiments that between them take every path through the kernels. */
final class RandomExperiments {
    static final int COUNT = 110;

    /** From this number on they are grouped. */
    static final int FIRST_GROUPED = 90;
    /** From this number on most have noise, zealots or another rule. */
    static final int FIRST_NEIGHBOUR = 60;

    private RandomExperiments() {}

    /** About every third one is bit-sliced. */
    static Experiment.Builder number(int number) {
        SplittableRandom random = new SplittableRandom(number);
        if (number % 10 == 4 && number < FIRST_NEIGHBOUR) {
            return quietTail(random);
        }
        boolean grouped = number >= FIRST_GROUPED;
        boolean sliced = number % 3 == 0 && !grouped;
        int n = 2 * random.nextInt(6, random.nextBoolean() ? 12 : 100);
        List<String> graphs = List.of("er:n=%d,k=3.5", "rr:n=%d,k=5", "ba:n=%d,k=10", "complete:n=%d");
        GraphSpec graph = GraphSpec.parse(
                graphs.get(random.nextInt(sliced || grouped ? 3 : 4)).replace("%d", Integer.toString(n)));
        int opinions = sliced ? 2 : List.of(2, 3, 4, 7, 11).get(random.nextInt(5));
        Experiment.Builder experiment = Experiment.builder(
                        graph, List.of(0.3, 1.0, 2.0, 2.5).get(random.nextInt(4)))
                .opinions(opinions)
                .init(InitialState.parse(random.nextBoolean() ? "balanced" : "random"))
                .runs(random.nextInt(1, sliced ? 2500 : grouped ? 700 : 150))
                .times(0, 0.1, 0.2, 3, 11.5, 11.6)
                .tMax(40)
                .trajectories(true)
                .finalStates(true)
                .seed(random.nextLong());
        if (grouped) {
            experiment.grouped(true).update(number % 3 == 1 ? Update.SYNC : Update.ASYNC);
        } else if (sliced || random.nextBoolean()) {
            experiment.update(Update.SYNC);
        }
        if (graph.isRandom() && random.nextInt(4) == 0) {
            experiment.runsPerGraph(random.nextInt(sliced ? 8 : 1, 200));
        }
        if (number >= FIRST_NEIGHBOUR && !(grouped && number % 2 == 0)) {
            switch (number % 5) {
                case 0 -> experiment.noise(0.05);
                case 1 -> experiment.noise(0.4).rule("threshold:0.3");
                case 2 -> experiment.zealots("counts:0,2");
                case 3 -> experiment.zealots("counts:1,1");
                default -> experiment.rule("threshold:0.3");
            }
        }
        return experiment;
    }

    /** Runs that go quiet, and on the scale-free graph now and then overflow their lists when a hub changes. */
    private static Experiment.Builder quietTail(SplittableRandom random) {
        return Experiment.builder(GraphSpec.parse(random.nextBoolean() ? "ba:n=1100,k=2" : "er:n=1100,k=2.5"), 1.1)
                .init(InitialState.parse(random.nextBoolean() ? "counts:1096,4" : "counts:2,1095,3"))
                .runs(random.nextInt(100, 200))
                .times(0, 0.1, 3, 11.5, 30)
                .tMax(100)
                .trajectories(true)
                .finalStates(true)
                .seed(random.nextLong());
    }

    static List<Table> tables(Result result) {
        return Stream.of(
                        Optional.of(result.runs()),
                        Optional.of(result.mean()),
                        Optional.of(result.trajectories().orElseThrow()),
                        result.finalStates(),
                        result.stationary(),
                        result.distribution())
                .flatMap(Optional::stream)
                .toList();
    }

    /** A hash of every byte of every table. */
    static String digest(Result result) {
        MessageDigest digest = Key.sha256();
        try {
            for (Table table : tables(result)) {
                digest.update(Files.readAllBytes(table.path()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** On a regular graph, one with isolated nodes, and one whose hub has more holders of an opinion than a byte can count. */
    private static Stream<Experiment.Builder> unweightedUneven() {
        List<UnaryOperator<Experiment.Builder>> models = List.of(
                model -> model.opinions(2).strength("1/0.7").init(InitialState.parse("fractions:0.95,0.05")),
                model -> model.opinions(3).strength("1/0.7/0.4").noise(0.05).zealots("counts:2,0,3"),
                model -> model.opinions(8).activity("degree:0.2").noise(0.01),
                model -> model.opinions(3)
                        .transitions(List.of(
                                Map.of("from", 0, "to", 1, "counts", "1/2", "strength", 0.3),
                                Map.of("from", 0, "to", 2, "counts", "0/2", "strength", 0.6),
                                Map.of("from", 1, "to", 0),
                                Map.of("from", 2, "to", 1))));
        return Stream.of("rr:n=70,k=5", "er:n=70,k=2", "sbm:sizes=1/299,p=0/1/1/0.005")
                .flatMap(graph -> models.stream()
                        .map(model -> model.apply(Experiment.builder(GraphSpec.parse(graph), 0.6)
                                .times(0, 0.5, 6)
                                .seed(1))));
    }

    /** These, the examples of every family, and more with uneven rates. */
    static List<Experiment> withExamples() {
        return Stream.concat(
                        IntStream.range(0, COUNT).mapToObj(RandomExperiments::number),
                        Stream.concat(Families.all().stream().flatMap(Family::examples), unweightedUneven())
                                .map(example -> example.runs(77)
                                        .trajectories(true)
                                        .finalStates(!example.build().graph().isComplete())))
                .map(Experiment.Builder::build)
                .toList();
    }

    /** For each experiment its method, the variants that ran and its digest. */
    static List<String> digests(Path folder) {
        List<Experiment> all = withExamples();
        // The examples take every branch, so some of the random ones are enough.
        return IntStream.range(0, all.size())
                .filter(number -> number >= COUNT || number % 7 < 3)
                .mapToObj(all::get)
                .map(experiment -> {
                    WatchedEngine engine = new WatchedEngine();
                    String digest = digest(new Lab(folder).run(experiment, engine, Integer.MAX_VALUE));
                    return Families.program(experiment, experiment.graph().build(0))
                                    .method() + ": " + String.join(" ", engine.ran()) + " " + digest;
                })
                .toList();
    }

    /** For a test that starts JVMs with other flags. */
    public static void main(String[] args) {
        digests(Path.of(args[0])).forEach(System.out::println);
    }
}
