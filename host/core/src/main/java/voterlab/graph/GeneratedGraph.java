package voterlab.graph;

import static voterlab.input.InputException.unless;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import voterlab.graph.generators.Generator;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.Recipe;
import voterlab.kernels.Streams;
import voterlab.random.Key;

/** A graph that is built from a recipe. */
final class GeneratedGraph extends GraphSpec {
    private final Generator generator;
    private final OptionalLong seed;

    /** By seed, for all that come from one recipe, so that a sweep does not build the graph for each point to learn them. */
    private final Map<Long, BitSet> degrees;

    GeneratedGraph(String text) {
        Generator generator = Objects.requireNonNull(Generator.FAMILIES.get(Recipe.word(text)))
                .apply(text);
        Recipe recipe = new Recipe(text, text);
        OptionalLong seed = recipe.has("seed") ? OptionalLong.of(recipe.whole("seed")) : OptionalLong.empty();
        this(generator, seed, new ConcurrentHashMap<>());
    }

    private GeneratedGraph(Generator generator, OptionalLong seed, Map<Long, BitSet> degrees) {
        String text = generator.recipe() + (seed.isPresent() ? ",seed=" + seed.getAsLong() : "");
        super(text, Json.object(), Labels.numbered(generator.nodes()));
        this.degrees = degrees;
        this.generator = generator;
        this.seed = seed;

        int most = NetworkBuilder.MAX_EDGES;
        unless(generator.edges() <= most, name() + " has too many edges: n·k/2 must be at most " + most + ".");
    }

    @Override
    public boolean isRandom() {
        return generator.isRandom();
    }

    @Override
    public GraphSpec seededWith(long fallback) {
        return isRandom() && seed.isEmpty() ? new GeneratedGraph(generator, OptionalLong.of(fallback), degrees) : this;
    }

    @Override
    public Graph build(int number) {
        String remedy = " has no seed, so each simulation draws its own. Give it a seed to fix its edges.";
        unless(!isRandom() || seed.isPresent(), "The graph " + name() + remedy);
        Memory.require(16.0 * nodes() + 24 * generator.edges(), "The graph " + name());
        return generator.draw().apply(Key.of(seed.orElse(0), toString()).stream(Streams.GRAPH, number));
    }

    @Override
    public BitSet degrees() {
        return degrees.computeIfAbsent(seed.orElse(0), _ -> super.degrees());
    }
}
