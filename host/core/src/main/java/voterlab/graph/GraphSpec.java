package voterlab.graph;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Recipe;
import voterlab.kernels.Streams;
import voterlab.random.Key;

/** Which graph to use: a file that has been read, or a recipe such as {@code er:n=10000,k=8}. Immutable. */
public abstract sealed class GraphSpec {
    private static final int MAX_NODES = 1_000_000_000;

    private GraphSpec() {}

    /** A recipe, or else the path of an edge list. */
    public static GraphSpec parse(String text) {
        int colon = text.indexOf(':');
        String word = colon < 0 ? text : text.substring(0, colon);
        Optional<Family> family =
                Arrays.stream(Family.values()).filter(f -> f.word.equals(word)).findAny();
        boolean known = family.isPresent() || word.equals("complete");
        if (known && colon >= 0) {
            return recipe(text, family);
        }
        if ((known || text.matches("\\w+:\\w+=.*")) && !Files.exists(Path.of(text))) {
            throw new InputException("'" + text + "' is neither a file nor a graph that voterlab can build. "
                    + "Those look like complete:n=1000, er:n=10000,k=8, rr:n=10000,k=8 and ba:n=10000,k=8.");
        }
        return read(Path.of(text));
    }

    public static GraphSpec read(Path edgeList) {
        Network network = EdgeListReader.read(edgeList);
        return new File(edgeList.toAbsolutePath().normalize(), network, network.fingerprint());
    }

    private static GraphSpec recipe(String text, Optional<Family> family) {
        Recipe recipe = family.map(random -> new Recipe(text, random.word + ":n=10000,k=8", "seed"))
                .orElseGet(() -> new Recipe(text, "complete:n=1000"));
        int n = recipe.integer("n");
        if (n < 2 || n > MAX_NODES) {
            throw new InputException("The number of nodes n must be from 2 to " + MAX_NODES + ", not " + n + ".");
        }
        if (family.isEmpty()) {
            return new Complete(n);
        }
        double k = recipe.real("k");
        family.get().check(n, k);
        return new Random(
                family.get(), n, k, recipe.has("seed") ? OptionalLong.of(recipe.whole("seed")) : OptionalLong.empty());
    }

    public abstract int nodes();

    public abstract Labels labels();

    /** Whether there are many such graphs to draw. */
    public boolean isRandom() {
        return false;
    }

    public boolean isComplete() {
        return this instanceof Complete;
    }

    /** The family and its settings, for a random graph whose draw is still open. */
    public Optional<Recipe> unseededRecipe() {
        return this instanceof Random random && random.seed.isEmpty()
                ? Optional.of(new Recipe(toString(), toString()))
                : Optional.empty();
    }

    /** This graph, drawn from the given seed if it is random and has no seed of its own. */
    public GraphSpec seededWith(long seed) {
        return this;
    }

    /** Builds the graph. A random one must have a seed, and gives an independent draw for each number. */
    public abstract Graph build(int number);

    /** The hash of a file's graph, which tells when the file has changed. */
    public Optional<String> fingerprint() {
        return Optional.empty();
    }

    /** A short name for messages: the recipe, or the file without its folder. */
    public String name() {
        return toString().substring(toString().lastIndexOf('/') + 1);
    }

    /** The text that {@link #parse} takes. */
    @Override
    public abstract String toString();

    private static final class Complete extends GraphSpec {
        private final int n;

        Complete(int n) {
            this.n = n;
        }

        @Override
        public int nodes() {
            return n;
        }

        @Override
        public Labels labels() {
            return Labels.numbered(n);
        }

        @Override
        public Graph build(int number) {
            return new CompleteGraph(n);
        }

        @Override
        public String toString() {
            return "complete:n=" + n;
        }
    }

    private static final class Random extends GraphSpec {
        private final Family family;
        private final int n;
        private final double k;
        private final OptionalLong seed;

        Random(Family family, int n, double k, OptionalLong seed) {
            this.family = family;
            this.n = n;
            this.k = k;
            this.seed = seed;
        }

        @Override
        public int nodes() {
            return n;
        }

        @Override
        public Labels labels() {
            return Labels.numbered(n);
        }

        @Override
        public boolean isRandom() {
            return true;
        }

        @Override
        public GraphSpec seededWith(long fallback) {
            return new Random(family, n, k, OptionalLong.of(seed.orElse(fallback)));
        }

        @Override
        public Graph build(int number) {
            if (seed.isEmpty()) {
                throw new InputException("The graph " + this + " has no seed, so each simulation draws its own. "
                        + "Give it a seed to fix its edges.");
            }
            Memory.require(n * (16 + 12 * k), "The graph " + this);
            return family.draw(n, k, Key.of(seed.getAsLong(), toString()).stream(Streams.GRAPH, number));
        }

        @Override
        public String toString() {
            return family.word + ":n=" + n + ",k="
                    + BigDecimal.valueOf(k).stripTrailingZeros().toPlainString()
                    + (seed.isPresent() ? ",seed=" + seed.getAsLong() : "");
        }
    }

    private static final class File extends GraphSpec {
        private final Path path;
        private final Network network;
        private final String fingerprint;

        File(Path path, Network network, String fingerprint) {
            this.path = path;
            this.network = network;
            this.fingerprint = fingerprint;
        }

        @Override
        public int nodes() {
            return network.nodes();
        }

        @Override
        public Labels labels() {
            return network.labels();
        }

        @Override
        public Graph build(int number) {
            return network;
        }

        @Override
        public Optional<String> fingerprint() {
            return Optional.of(fingerprint);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }
}
