package voterlab.graph.generators;

import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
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
public final class DegreeSequence implements Generator {
    private static final int ATTEMPTS = 20;

    private final int[] degrees;

    DegreeSequence(int[] degrees) {
        this.degrees = degrees;
    }

    /** The degrees are listed, with 3x500 for 500 nodes of degree 3, or are in a file. */
    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "config:degrees=3x500/10x20", "file", "seed");
        if (recipe.has("file") && recipe.has("degrees")) {
            throw new InputException("Give config either degrees or a file of them, not both.");
        }
        int[] degrees = recipe.has("file") ? read(Path.of(recipe.text("file"))) : expand(recipe.list("degrees"));
        Generator.nodes(degrees.length);
        long stubs = Arrays.stream(degrees).asLongStream().sum();
        if (stubs % 2 != 0) {
            throw new InputException("The degrees add up to " + stubs + ", which is odd, but each edge has two ends.");
        }
        if (!isGraphical(degrees)) {
            throw new InputException(
                    "No graph without loops and repeated edges has these degrees: one is negative, or the largest are too large.");
        }
        return new DegreeSequence(degrees);
    }

    private static int[] expand(List<String> runs) {
        IntArrayList degrees = new IntArrayList();
        for (String run : runs) {
            String[] parts = run.split("x", 2);
            int degree = Numbers.integer(parts[0], "Each degree");
            int count = parts.length == 1 ? 1 : Numbers.integer(parts[1], "The count after a degree");
            if (count < 1) {
                throw new InputException("The count in " + run + " must be at least 1.");
            }
            Memory.require(64.0 * Generator.nodes(Math.max(2, (long) degrees.size() + count)), "This degree sequence");
            IntStream.range(0, count).forEach(_ -> degrees.add(degree));
        }
        return degrees.toArray();
    }

    /** One degree on each line, a column called degree, or all on one line. */
    private static int[] read(Path path) {
        return Bytes.reading(path, () -> {
            TextFile file = TextFile.of(path);
            IntArrayList degrees = new IntArrayList();
            try (Rows rows = new Rows(file, Separator.of(file))) {
                int column = 0;
                List<Rows.Row> top = rows.sample();
                int headers = (int) top.stream()
                        .takeWhile(row -> row.fields().stream().noneMatch(Heading::isNumber))
                        .count();
                for (int row = 0; row < headers; row++) {
                    int named = top.get(row).fields().stream()
                            .map(Heading::plain)
                            .toList()
                            .indexOf("degree");
                    if (named >= 0) {
                        column = named;
                        headers = row + 1;
                    }
                }
                if (top.size() == 1 && headers == 0) {
                    return top.getFirst().fields().stream()
                            .mapToInt(field -> rows.parsed(() -> Numbers.integer(field, "a degree")))
                            .toArray();
                }
                boolean alone = headers == 0
                        || !Heading.plain(top.get(headers - 1).get(column)).equals("degree");
                try (Rows all = new Rows(file, Separator.of(file))) {
                    for (int row = 0; all.advance(); row++) {
                        if (row >= headers) {
                            if (alone && all.size() > 1) {
                                throw all.error(
                                        "a table of several columns needs a header that calls one of them degree.");
                            }
                            degrees.add(all.integer(column, "a degree"));
                        }
                    }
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

    @Override
    public int nodes() {
        return degrees.length;
    }

    @Override
    public double edges() {
        return Arrays.stream(degrees).asDoubleStream().sum() / 2;
    }

    @Override
    public String recipe() {
        StringJoiner runs = new StringJoiner("/", "config:degrees=", "");
        for (int first = 0, end = 1; first < degrees.length; end++) {
            if (end == degrees.length || degrees[end] != degrees[first]) {
                runs.add(degrees[first] + (end - first > 1 ? "x" + (end - first) : ""));
                first = end;
            }
        }
        return runs.toString();
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        int[] firstStubs = new int[degrees.length + 1];
        System.arraycopy(degrees, 0, firstStubs, 1, degrees.length);
        Arrays.parallelPrefix(firstStubs, Integer::sum);
        int[] owners = new int[firstStubs[degrees.length]];
        for (int node = 0; node < degrees.length; node++) {
            Arrays.fill(owners, firstStubs[node], firstStubs[node + 1], node);
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Pairing pairing = new Pairing(degrees.length, node -> firstStubs[node], stub -> owners[stub], random);
            if (pairing.simplify()) {
                return pairing.build();
            }
        }
        throw new InputException(
                "These degrees leave too little freedom to draw a graph at random. Lower the largest, or add nodes.");
    }
}
