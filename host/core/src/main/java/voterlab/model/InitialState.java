package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.parameters.ByLabel;
import voterlab.parameters.NodeTable;
import voterlab.parameters.Settings;
import voterlab.parameters.Shares;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Zealots;

/** How runs start. Immutable. */
public final class InitialState {

    private static final Listing NO_LISTING = (_, _) -> Map.of();

    private static final String EACH = "each";

    private final String name;

    /** The fractions or counts that its name lists. */
    private final double[] parts;

    /** The number of opinions where the experiment does not give it. */
    final int impliedOpinions;

    private final Resolver resolver;

    /** For opinions by node that are still to be numbered, which {@link OpinionNumbering} does. */
    private Listing listing = NO_LISTING;

    /** The experiment whose run left these opinions, where that is known. */
    JsonNode origin = Json.NULL;

    /** For a start of each run: how to read it for a graph, and once that is done, what was read. */
    private @Nullable Function<GraphSpec, SavedConfigurations> reading;

    private @Nullable SavedConfigurations runStarts;

    /** The opinions as they were written, by label. */
    private interface Listing {
        Map<String, String> on(GraphSpec graph, Consumer<String> notes);
    }

    private interface Resolver {
        InitialDistribution on(GraphSpec graph, int opinions, Zealots zealots);
    }

    private InitialState(String name, int impliedOpinions, Resolver resolver, double... parts) {
        this.name = name;
        this.impliedOpinions = Math.max(2, impliedOpinions);
        this.resolver = resolver;
        this.parts = parts;
    }

    private static InitialState unnumbered(Listing listing, JsonNode origin) {
        InitialState state = new InitialState("given", 2, (_, _, _) -> {
            throw new IllegalStateException("The opinions have not been numbered");
        });
        state.listing = listing;
        state.origin = origin;
        return state;
    }

    /**
     * {@code balanced}, {@code random}, {@code fractions:0.6,0.4}, {@code counts:750,250}, the path of a table with the columns {@code node,opinion}, or the folder of a result to go on from. */
    public static InitialState parse(String text) {
        String list = text.substring(text.indexOf(':') + 1);
        if (text.equals("balanced")) {
            return new InitialState(text, 2, InitialState::balanced);
        }
        if (text.equals("random")) {
            return new InitialState(text, 2, (_, _, _) -> new InitialDistribution.Uniform());
        }
        if (text.startsWith("fractions:")) {
            double[] shares = Numbers.reals(list, "Each fraction of `init`");
            Resolver rounded = (graph, opinions, zealots) ->
                    counts(Shares.round(shares, graph.nodes() - zealots.total(), "`init`"), graph, opinions, zealots);
            return new InitialState(text, shares.length, rounded, shares);
        }
        if (text.startsWith("counts:")) {
            int[] counts = Numbers.integers(list, "Each count of `init`");
            Resolver exact = (graph, opinions, zealots) -> counts(counts, graph, opinions, zealots);
            double[] parts = Arrays.stream(counts).asDoubleStream().toArray();
            return new InitialState(text, counts.length, exact, parts);
        }
        if (ConfigurationFiles.holdsStarts(text)) {
            InitialState starts = ofRuns(graph -> ConfigurationFiles.read(Path.of(text), graph));
            starts.origin = ConfigurationFiles.origin(Path.of(text));
            return starts;
        }
        InputException.unless(
                NodeTable.exists(text),
                "`init` must be balanced, random, fractions:0.6,0.4, counts:750,250, a result or a CSV "
                        + "file, and there is no file '" + text + "'.");
        return ofTable(Json.tree(text));
    }

    private static InitialState ofRuns(Function<GraphSpec, SavedConfigurations> reading) {
        InitialState unread = parse("random");
        unread.reading = reading;
        return unread;
    }

    /** Itself, unless it has a start for each run that is yet to be read. */
    InitialState readFor(GraphSpec graph) {
        return reading == null ? this : of(reading.apply(graph));
    }

    static InitialState of(SavedConfigurations starts) {
        InitialState read = new InitialState(starts.toString(), starts.states, (nodes, states, zealots) -> {
            starts.requireFit(nodes, states, zealots);
            return starts;
        });
        read.runStarts = starts;
        return read;
    }

    /** A start for each run, which is stored nowhere. Not part of the stable API. */
    public static InitialState ofEach(InitialDistribution.Each starts, int opinions) {
        return new InitialState(EACH, opinions, (_, _, _) -> starts);
    }

    boolean differsByRun() {
        return runStarts != null || name.equals(EACH);
    }

    public Optional<SavedConfigurations> runStarts() {
        return Optional.ofNullable(runStarts);
    }

    private static InitialState ofTable(JsonNode given) {
        Optional<NodeTable> table = Optional.of(given)
                .filter(Predicate.not(NodeTable::isAttribute))
                .map(own -> NodeTable.ofOpinions(own, "`init`"));
        return unnumbered(
                (graph, notes) -> table.orElseGet(
                                () -> NodeTable.ofOpinions(NodeTable.located(given, graph, "opinion"), "`init`"))
                        .on(graph, (_, text, _) -> OpinionNumbering.spelled(text), notes),
                table.flatMap(NodeTable::origin).orElse(Json.NULL));
    }

    static InitialState of(JsonNode value) {
        String what = "Each opinion of `init`";
        if (value.path(0).isArray()) {
            return ofRuns(graph -> SavedConfigurations.ofArray(value, graph));
        }
        if (value.isArray()
                && value.valueStream().allMatch(JsonNode::isNumber)
                && value.valueStream().mapToDouble(JsonNode::asDouble).min().orElse(0) == 0) {
            return byNode(value.valueStream()
                    .mapToInt(opinion -> Json.integer(opinion, what))
                    .toArray());
        }
        if (value.isArray()) {
            List<String> opinions = value.valueStream()
                    .map(opinion -> OpinionNumbering.spelled(opinion, "`init`"))
                    .toList();
            long sum = value.valueStream().mapToLong(JsonNode::asLong).sum();
            Listing inOrder = (graph, _) -> {
                requireAll(opinions.size(), sum, graph);
                return IntStream.range(0, opinions.size())
                        .boxed()
                        .collect(Collectors.toMap(graph.labels()::of, opinions::get));
            };
            return unnumbered(inOrder, Json.NULL);
        }
        if (TextFile.isFrame(value)) {
            return ofTable(value);
        }
        if (value.isObject() && !value.isEmpty()) {
            JsonNode origin = value.path(Settings.METADATA_KEY);
            Map<String, String> opinions =
                    OpinionNumbering.byLabel(origin.isObject() ? value.path("opinions") : value, "`init`");
            return unnumbered((_, _) -> opinions, origin);
        }
        return parse(Json.expect(value.isTextual(), value, "`init`", "a string, a list or a dict")
                .textValue());
    }

    /** The opinion of each node, in the graph's order. */
    public static InitialState byNode(int... opinionOfNode) {
        int[] copy = opinionOfNode.clone();
        int highest = Arrays.stream(copy).max().orElse(0);
        return new InitialState(
                "given", highest + 1, (graph, opinions, zealots) -> given(copy, graph, opinions, zealots));
    }

    /** The opinion of each node, by its label. */
    public static InitialState byLabel(Map<String, Integer> opinionOfLabel) {
        Map<String, Integer> copy = new LinkedHashMap<>(opinionOfLabel);
        int highest = copy.values().stream().max(Integer::compare).orElse(0);
        return new InitialState("given", highest + 1, (graph, opinions, zealots) -> {
            int[] inOrder = ByLabel.opinions(ByLabel.ofGraph(copy, graph, _ -> {}), graph);
            return given(inOrder, graph, opinions, zealots);
        });
    }

    /** Empty unless its opinions are still to be numbered. */
    Map<String, String> listed(GraphSpec graph, Consumer<String> notes) {
        return ByLabel.ofGraph(listing.on(graph, notes), graph, notes);
    }

    /** How many runs in a row depend on each other through the runs that they go on from. */
    int cluster() {
        return runStarts == null ? 1 : runStarts.cluster();
    }

    /** Whether it gives each node a number. */
    boolean isNumbered() {
        return listing.equals(NO_LISTING) && name.equals("given");
    }

    /** Whether it has an entry for each opinion. */
    boolean listsOpinions() {
        return parts.length > 0;
    }

    InitialDistribution resolve(GraphSpec graph, int opinions, Zealots zealots) {
        return resolver.on(graph, opinions, zealots);
    }

    /** The text that was parsed, or "given" for a state that lists every node. */
    @Override
    public String toString() {
        return name;
    }

    private static InitialDistribution balanced(GraphSpec graph, int opinions, Zealots zealots) {
        int nodes = graph.nodes() - zealots.total();
        if (opinions > nodes && zealots.total() > 0) {
            throw new InputException("The " + zealots.total() + " `zealots` leave " + Numbers.count(nodes, "node")
                    + " free, too few for a balanced start of " + opinions + " opinions." + zealots.hint());
        }
        if (opinions > nodes) {
            throw new InputException("A balanced start needs a node for each opinion, but `opinions` is " + opinions
                    + " and N is " + nodes + ".");
        }
        return new InitialDistribution.Counts(IntStream.range(0, opinions)
                .map(a -> nodes / opinions + (a < nodes % opinions ? 1 : 0))
                .toArray());
    }

    /** The shares that are meant, before they are rounded to whole nodes. Empty for a start that lists the nodes. */
    double[] shares(int opinions) {
        double total = name.startsWith("counts:") ? Arrays.stream(parts).sum() : 1;
        return isEven()
                ? DoubleStream.generate(() -> 1.0 / opinions).limit(opinions).toArray()
                : Arrays.stream(parts).map(part -> part / total).toArray();
    }

    private boolean isEven() {
        return name.equals("balanced") || name.equals("random");
    }

    /** The shares of all nodes, zealots included. They are rounded only where whole nodes were given. */
    double[] meanShares(InitialDistribution start, Model model, int nodes) {
        if (!isEven() && !name.startsWith("fractions:")) {
            return Arrays.stream(start.fixedCounts(model).orElseThrow())
                    .mapToDouble(count -> (double) count / nodes)
                    .toArray();
        }
        int states = model.states().ownStates();
        double total = isEven() ? states : Arrays.stream(parts).sum();
        double free = 1 - (double) model.zealots().total() / nodes;
        return IntStream.range(0, states)
                .mapToDouble(a -> (isEven() ? 1 : parts[a]) / total * free
                        + (double) model.zealots().of(a) / nodes)
                .toArray();
    }

    private static InitialDistribution counts(int[] counts, GraphSpec graph, int opinions, Zealots zealots) {
        InputException.unless(
                counts.length == opinions,
                "`init` needs one entry for each of the " + opinions + " opinions, and has " + counts.length + ".");
        long total = Arrays.stream(counts).asLongStream().sum();
        // Counts that add up to N include the zealots.
        int[] free = IntStream.range(0, opinions)
                .map(a -> counts[a] - (total == graph.nodes() ? zealots.of(a) : 0))
                .toArray();
        int others = graph.nodes() - zealots.total();
        String without = zealots.total() > 0 ? " with the zealots among them, or to " + others + " without" : "";
        InputException.unless(
                Arrays.stream(free).allMatch(count -> count >= 0) && (total == graph.nodes() || total == others),
                "The counts of `init` must not be negative and must add up to N = " + graph.nodes() + without
                        + ". They add up to " + total + ".");
        return new InitialDistribution.Counts(free);
    }

    private static void requireAll(int listed, long sum, GraphSpec graph) {
        InputException.unless(
                listed == graph.nodes(),
                "`init` lists the opinions of " + listed + " nodes, but the graph has " + graph.nodes() + "."
                        + (sum > listed ? " For the number of nodes of each opinion, write as in counts:30,20." : ""));
    }

    private static InitialDistribution given(int[] opinionOfNode, GraphSpec graph, int opinions, Zealots zealots) {
        long sum = Arrays.stream(opinionOfNode).asLongStream().sum();
        requireAll(opinionOfNode.length, sum, graph);
        InputException.unless(
                zealots.total() == 0 || zealots.areNamed(),
                "An `init` that names each node needs `zealots` that are named too.");
        for (int node = 0; node < opinionOfNode.length; node++) {
            if (zealots.at(node) >= 0 && zealots.at(node) != opinionOfNode[node]) {
                throw new InputException("`init` and `zealots` give the node '"
                        + graph.labels().of(node) + "' different opinions." + Zealots.COLUMN_HINT);
            }
            if (opinionOfNode[node] < 0 || opinionOfNode[node] >= opinions) {
                throw new InputException("`init` gives node '" + graph.labels().of(node) + "' the opinion "
                        + opinionOfNode[node] + ", but the opinions are numbered from 0 to " + (opinions - 1) + ".");
            }
        }
        return new InitialDistribution.Given(opinionOfNode);
    }
}
