package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import voterlab.graph.network.Network;
import voterlab.input.Bytes;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.input.Rows;
import voterlab.input.Separator;
import voterlab.input.TextFile;

/** A random simple graph in which each node has a given degree. */
public final class DegreeSequence {
    private static final int ATTEMPTS = 20;

    private DegreeSequence() {}

    /** The degrees are listed, with 3x500 for 500 nodes of degree 3, or are in a file. */
    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "config:degrees=3x500/10x20", "file", "seed");
        boolean hasBoth = recipe.has("file") && recipe.has("degrees");
        unless(!hasBoth, "Give config either degrees or a file of them, not both.");
        int[] degrees = recipe.has("file") ? read(Path.of(recipe.text("file"))) : expand(recipe.list("degrees"));
        Generator.nodes(degrees.length);
        long stubs = Arrays.stream(degrees).asLongStream().sum();
        unless(stubs % 2 == 0, "The degrees add up to " + stubs + ", which is odd, but each edge has two ends.");
        unless(
                isGraphical(degrees),
                "No graph without loops and repeated edges has these degrees: one is negative, or the largest are too large.");
        return new Generator(recipe(degrees), degrees.length, stubs / 2.0, true, random -> draw(degrees, random));
    }

    private static int[] expand(List<String> runs) {
        IntArrayList degrees = new IntArrayList();
        for (String run : runs) {
            String[] parts = run.split("x", 2);
            int degree = Numbers.integer(parts[0], "Each degree");
            int count = parts.length == 1 ? 1 : Numbers.integer(parts[1], "The count after a degree");
            unless(count >= 1, "The count in " + run + " must be at least 1.");
            Memory.require(64.0 * Generator.nodes(Math.max(2, (long) degrees.size() + count)), "This degree sequence");
            IntStream.range(0, count).forEach(_ -> degrees.add(degree));
        }
        return degrees.toArray();
    }

    /** One degree on each line, a column called degree, or all on one line. */
    private static int[] read(Path path) {
        return Bytes.reading(path, () -> {
            TextFile file = TextFile.of(path);
            List<Rows.Row> top = Rows.sample(file);
            int headers = 0;
            int column = -1;
            while (column < 0 && headers < top.size() && !top.get(headers).any(Heading::isNumber)) {
                List<String> names = top.get(headers++).fields();
                column = names.stream().map(Heading::plain).toList().indexOf("degree");
            }
            if (top.size() == 1 && headers == 0) {
                Rows.Row row = top.getFirst();
                return row.fields().stream()
                        .mapToInt(field -> file.parsed(row.line(), () -> Numbers.integer(field, "a degree")))
                        .toArray();
            }
            IntArrayList degrees = new IntArrayList();
            try (Rows rows = new Rows(file, Separator.of(file)).skip(headers)) {
                while (rows.advance()) {
                    rows.require(
                            column >= 0 || rows.size() <= 1,
                            "a table of several columns needs a header that calls one of them degree.");
                    degrees.add(rows.integer(Math.max(0, column), "a degree"));
                }
            }
            return degrees.toArray();
        });
    }

    /** Erdős and Gallai: the r largest degrees add up to at most r(r - 1) and the sum of min(degree, r) over the rest. */
    public static boolean isGraphical(int[] degrees) {
        int n = degrees.length;
        int[] rising = Arrays.stream(degrees).sorted().toArray();
        long[] sums = new long[n + 1];
        Arrays.setAll(sums, i -> i == 0 ? 0 : rising[i - 1]);
        Arrays.parallelPrefix(sums, Long::sum);
        int below = 0;
        for (int r = 1; r <= n; r++) {
            while (below < n && rising[below] < r) {
                below++;
            }
            int small = Math.min(below, n - r);
            if (sums[n] - sums[n - r] > (long) r * (r - 1) + sums[small] + (long) r * (n - r - small)) {
                return false;
            }
        }
        return rising[0] >= 0;
    }

    static Network draw(int[] degrees, UniformRandomProvider random) {
        int[] firstStubs = new int[degrees.length + 1];
        System.arraycopy(degrees, 0, firstStubs, 1, degrees.length);
        Arrays.parallelPrefix(firstStubs, Integer::sum);
        int[] owners = new int[firstStubs[degrees.length]];
        for (int node = 0; node < degrees.length; node++) {
            Arrays.fill(owners, firstStubs[node], firstStubs[node + 1], node);
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            StubMatching pairing =
                    new StubMatching(degrees.length, node -> firstStubs[node], stub -> owners[stub], random);
            if (pairing.simplify()) {
                return pairing.build();
            }
        }
        throw new InputException(
                "These degrees leave too little freedom to draw a graph at random. Lower the largest, or add nodes.");
    }

    private static String recipe(int[] degrees) {
        StringJoiner runs = new StringJoiner("/", "config:degrees=", "");
        for (int first = 0, end = 1; first < degrees.length; end++) {
            if (end == degrees.length || degrees[end] != degrees[first]) {
                runs.add(degrees[first] + (end - first > 1 ? "x" + (end - first) : ""));
                first = end;
            }
        }
        return runs.toString();
    }

    /** Degrees drawn from P_k ∝ k^-gamma. By default they stop at √n, which keeps the graph uncorrelated. */
    static Generator powerLaw(String text) {
        Recipe recipe = new Recipe(text, "powerlaw:n=10000,gamma=2.5,min=3", "max", "seed");
        int n = Generator.nodes(recipe.integer("n"));
        double gamma = recipe.real("gamma");
        int min = recipe.integer("min");
        int max = recipe.has("max") ? recipe.integer("max") : (int) Math.sqrt(n);
        String rule = "A power law needs gamma above 0 and up to 10, and 1 <= min < max <= n - 1. In " + text;
        unless(gamma > 0 && gamma <= 10 && min >= 1 && min < max && max <= n - 1, rule + ", max is " + max + ".");
        Memory.require(16.0 * max, "The graph " + text);
        double[] weights = IntStream.rangeClosed(min, max)
                .mapToDouble(k -> StrictMath.pow((double) k / min, -gamma))
                .toArray();
        double moment = IntStream.rangeClosed(min, max)
                .mapToDouble(k -> k * weights[k - min])
                .sum();
        double edges = n * moment / Arrays.stream(weights).sum() / 2;
        String spelled = "powerlaw:n=" + n + ",gamma=" + Numbers.spell(gamma) + ",min=" + min + ",max=" + max;
        return new Generator(spelled, n, edges, true, random -> draw(n, min, weights, random));
    }

    private static Network draw(int nodes, int min, double[] weights, UniformRandomProvider random) {
        DiscreteSampler law = GuideTableDiscreteSampler.of(random, weights);
        int[] degrees = law.samples(nodes).map(above -> min + above).toArray();
        // Each edge has two ends, so the last node draws again until the sum is even.
        long others = Arrays.stream(degrees, 0, nodes - 1).asLongStream().sum();
        while ((others + degrees[nodes - 1]) % 2 != 0) {
            degrees[nodes - 1] = min + law.sample();
        }
        return draw(degrees, random);
    }
}
