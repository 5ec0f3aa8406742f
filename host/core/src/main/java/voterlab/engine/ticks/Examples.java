package voterlab.engine.ticks;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.observables.Doubles;

/** Small experiments on one graph and with one update, from which the families take theirs. */
public record Examples(String graph, Update update) {
    /** It has a hub of degree above 32. */
    public static final String NETWORK = "ba:n=330,k=6";

    /** It gets the largest teams, and has a hub of degree above 128. */
    public static final String LARGE = "ba:n=4200,k=4";

    /** The same on another graph. */
    public Examples on(String other) {
        return new Examples(other, update);
    }

    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static Stream<Experiment.Builder> all(Stream<Experiment.Builder>... lists) {
        return Stream.of(lists).flatMap(examples -> examples);
    }

    public Experiment.Builder of(double q, int opinions, String init) {
        return of(graph, q, opinions, init);
    }

    public Experiment.Builder of(String recipe, double q, int opinions, String init) {
        return of(GraphSpec.parse(recipe).seededWith(1), q, opinions, init);
    }

    private Experiment.Builder of(GraphSpec spec, double q, int opinions, String init) {
        return Experiment.builder(spec, q)
                .update(update)
                .opinions(opinions)
                .init(InitialState.parse(init))
                .times(0, 0.5, 4, 24)
                .seed(1);
    }

    /** With each kind of start and of q, and a rule. {@code few} and {@code many} are numbers of opinions. */
    public Stream<Experiment.Builder> plain(int few, int many) {
        int[] given = IntStream.range(0, GraphSpec.parse(graph).nodes())
                .map(node -> node % 3 % 2)
                .toArray();
        return Stream.of(
                of(0.6, many, "balanced"),
                of(1, many, "random"),
                of(0.8, few, "random"),
                of(2.5, 2, "fractions:0.87,0.13"),
                of(2, few, "balanced"),
                of(0.5, 2, "balanced").init(InitialState.byNode(given)),
                of(1, few, "balanced").rule("threshold:0.4"));
    }

    /** With noise, with zealots, and with both. */
    public Stream<Experiment.Builder> general() {
        return Stream.of(
                of(0.5, 7, "random").noise(0.3),
                of(1.5, 3, "balanced").zealots("counts:25,0,0"),
                of(3, 3, "balanced").rule("no-repetition").zealots("counts:4,9,1"),
                of(0.6, 2, "random").zealots("counts:3,9").noise(0.1));
    }

    /** For the kernels that pack runs into words. The last has degrees on both sides of a byte's count, and too many opinions for pairs. */
    public Stream<Experiment.Builder> ofWords() {
        return all(
                plain(3, 11),
                general(),
                uneven(),
                onManyGraphs(40),
                Stream.of(
                        directed(0.8, 2),
                        directed(0.8, 3),
                        directed(1.5, 2).strength("1/0.5"),
                        of("er:n=300,k=250", 0.7, 2, "random").times(0, 0.3).strength("1/0.5"),
                        of("er:n=300,k=250", 0.7, 17, "random").times(0, 0.3)));
    }

    /** With so many runs on each of many graphs, which share a launch. The graphs differ in their degrees, and so in their tables. */
    public Stream<Experiment.Builder> onManyGraphs(int runsPerGraph) {
        Examples random = on("er:n=90,k=5");
        return Stream.of(
                        random.of(0.8, 2, "balanced"),
                        random.of(0.7, 3, "random").noise(0.05).zealots("counts:2,0,5"),
                        random.of(1.5, 3, "balanced").strength("1/0.5/0.8").noise("0/0.1/0"),
                        random.confident().measure("persistence", "domains"),
                        random.of(2, 2, "random").changes(List.of(Map.of("t", 2, "q", 1, "noise", 0.1))))
                .map(example -> example.runsPerGraph(runsPerGraph));
    }

    /** With each way for rates to be uneven, and each kind of q. */
    public Stream<Experiment.Builder> uneven() {
        double[] activities = Doubles.of(GraphSpec.parse(graph).nodes(), node -> node % 5 * 0.5);
        return Stream.of(
                on("er:n=70,k=2").bilinguals(1),
                bilinguals(1.5).zealots("counts:2,0,1"),
                weighted(0.6, 3).strength("0/1/0.5/0/0/2/1/0.3/0").noise("0/0.02/0"),
                weighted(2.5, 2).activity("degree:0.3"),
                weighted(1, 4).rule("threshold:0.5").activity(activities),
                of(2, 8, "random").rule("no-repetition").activity(activities).noise(0.01));
    }

    /** With types, hidden states and a rule for each transition. The last has types that only group the nodes. */
    public Stream<Experiment.Builder> hidden() {
        return Stream.of(
                partisans(0.3),
                of(0.7, 3, "random").shows(2, 0, 1, 2).zealots("counts:0,0,0,2").types("fractions:0.3,0.3,0.4"),
                confident(),
                of(1, 2, "random").transitions(List.of(Map.of("from", 0, "to", 1, "q", 2), Map.of("from", 1, "to", 0))),
                of(0.8, 3, "balanced").types("fractions:0.2,0.8"));
    }

    /** With rates that change, and with the measurements that need each node's past. */
    public Stream<Experiment.Builder> inTime() {
        List<Map<String, Object>> changes = List.of(
                Map.of("t", 0.5, "q", 2, "noise", 0.1), Map.of("t", 3, "q", 1, "noise", 0), Map.of("t", 9, "q", 3));
        return Stream.of(
                of(1.2, 2, "balanced").changes(changes),
                of(1, 3, "random").changes(changes).zealots("counts:2,0,0"),
                of(1, 2, "random").measure("persistence", "overlap", "domains"),
                confident().measure("persistence", "overlap"));
    }

    /** A node has to doubt its opinion, in the state 2 or 3, before it can change it. */
    public Experiment.Builder confident() {
        return of(1.5, 2, "balanced")
                .shows(0, 1, 0, 1)
                .transitions(List.of(
                        Map.of("from", 0, "to", 2, "counts", "1/3"),
                        Map.of("from", 1, "to", 3, "counts", "0/2", "q", 0.5),
                        Map.of("from", 2, "to", 1, "rule", "threshold:0.3"),
                        Map.of("from", 3, "to", 0, "strength", 0.8),
                        Map.of("from", 2, "to", 0, "strength", 0.2, "noise", 0.1)));
    }

    /** Two equal types, each of which leans towards one opinion. */
    public Experiment.Builder partisans(double leaning) {
        return of(1, 2, "balanced")
                .types("fractions:0.5,0.5")
                .transitions(List.of(
                        Map.of("type", 0, "to", 0, "from", 1, "strength", (1 + leaning) / 2),
                        Map.of("type", 0, "to", 1, "from", 0, "strength", (1 - leaning) / 2),
                        Map.of("type", 1, "to", 0, "from", 1, "strength", (1 - leaning) / 2),
                        Map.of("type", 1, "to", 1, "from", 0, "strength", (1 + leaning) / 2)));
    }

    /** The model of Castelló, Eguíluz and San Miguel, in which the opinion 2 speaks both languages. */
    public Experiment.Builder bilinguals(double q) {
        return of(q, 3, "random")
                .transitions(List.of(
                        Map.of("from", 0, "to", 2, "counts", "1", "strength", 0.5),
                        Map.of("from", 1, "to", 2, "counts", "0", "strength", 0.5),
                        Map.of("from", 2, "to", 0, "counts", "0/2", "strength", 0.5),
                        Map.of("from", 2, "to", 1, "counts", "1/2", "strength", 0.5)));
    }

    public Experiment.Builder directed(double q, int opinions) {
        return of(arcs(graph, false), q, opinions, "random");
    }

    public Experiment.Builder weighted(double q, int opinions) {
        return of(arcs(graph, true), q, opinions, "random");
    }

    /** The graph with every third of its arcs left out, and perhaps with weights from 1 to 125. */
    public static GraphSpec arcs(String recipe, boolean weighted) {
        Graph graph = GraphSpec.parse(recipe).seededWith(1).build(0);
        int[] ends = IntStream.range(0, graph.nodes())
                .flatMap(to -> graph.neighbours(to)
                        .filter(from -> (from + 2 * to) % 3 != 1)
                        .flatMap(from -> IntStream.of(from, to)))
                .toArray();
        double[] weights = Doubles.of(weighted ? ends.length / 2 : 0, arc -> Math.powExact(1 + arc % 5, 3));
        EdgeOptions options = new EdgeOptions(true, false, weighted ? EdgeOptions.WEIGHT : null);
        return GraphSpec.of(graph.labels().all(), ends, weights, options);
    }
}
