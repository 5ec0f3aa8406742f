package voterlab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.input.InputException;

/** Seeded properties of the formats that voterlab only reads. The writers here follow each format's description. */
class ForeignFormatsTest {
    @TempDir
    Path folder;

    /** The nodes are 1 to n. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Drawn(int n, boolean[][] linked) {
        static Drawn of(RandomGenerator random, int n) {
            boolean[][] linked = new boolean[n + 1][n + 1];
            for (int edge = 0; edge < 2 * n; edge++) {
                int a = random.nextInt(1, n);
                int b = random.nextInt(a + 1, n + 1);
                linked[a][b] = true;
                linked[b][a] = true;
            }
            return new Drawn(n, linked);
        }

        IntStream others(int node) {
            return IntStream.rangeClosed(1, n).filter(other -> linked[node][other]);
        }

        String nodes(IntFunction<String> text, String between) {
            return IntStream.rangeClosed(1, n).mapToObj(text).collect(Collectors.joining(between));
        }

        /** {@code form} gets the two ends, and then the same from 0. */
        List<String> edges(String form) {
            return IntStream.rangeClosed(1, n)
                    .boxed()
                    .flatMap(a -> others(a).filter(b -> b > a).mapToObj(b -> form.formatted(a, b, a - 1, b - 1)))
                    .toList();
        }

        String lines(String form) {
            return String.join("\n", edges(form)) + "\n";
        }

        String lists(String start, String form) {
            return nodes(
                            a -> start.formatted(a)
                                    + others(a).mapToObj(form::formatted).collect(Collectors.joining(" ")),
                            "\n")
                    + "\n";
        }

        String cells(int row, int from, int to) {
            return IntStream.rangeClosed(from, to)
                    .mapToObj(b -> linked[row][b] ? "1" : "0")
                    .collect(Collectors.joining(" "));
        }

        Map<String, Set<String>> neighbours(String prefix) {
            return IntStream.rangeClosed(1, n)
                    .boxed()
                    .collect(Collectors.toMap(
                            a -> prefix + a,
                            a -> others(a).mapToObj(b -> prefix + b).collect(Collectors.toSet())));
        }
    }

    /** {@code prefix} stands before each node's number in its label. */
    private static Arguments form(String name, String prefix, Function<Drawn, String> writer) {
        return Arguments.argumentSet(name, prefix, writer);
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                form("METIS", "", g -> "% remark\n" + g.n + " " + g.edges("").size() + "\n" + g.lists("", "%d")),
                form(
                        "METIS with weights",
                        "",
                        g -> g.n + " " + g.edges("").size() + " 011 2\n" + g.lists("4 9 ", "%d 3")),
                form(
                        "DIMACS",
                        "",
                        g -> "c remark\np edge " + g.n + " " + g.edges("").size() + "\n" + g.lines("e %d %d")),
                form("DIMACS arcs", "", g -> "p sp " + g.n + " " + g.edges("").size() + "\n" + g.lines("a %d %d 7")),
                form("DL matrix", "", g -> "dl n=" + g.n + "\ndata:\n" + g.nodes(a -> g.cells(a, 1, g.n), "\n")),
                form(
                        "DL half",
                        "v",
                        g -> "DL N = " + g.n + " FORMAT = LOWERHALF DIAGONAL ABSENT\nLABELS:\n"
                                + g.nodes(a -> "v" + a, ",") + "\nDATA:\n" + g.nodes(a -> g.cells(a, 1, a - 1), "\n")),
                form(
                        "DL upper half",
                        "v",
                        g -> "dl n " + g.n + " format upperhalf labels embedded data:\n" + g.nodes(a -> "v" + a, " ")
                                + "\n" + g.nodes(a -> "v" + a + " " + g.cells(a, a, g.n), "\n")),
                form("DL edges", "", g -> "dl n=" + g.n + " format=edgelist1\ndata:\n" + g.lines("%d %d 2.5")),
                form(
                        "DL lists",
                        "v",
                        g -> "dl n=" + g.n + " format=nodelist1\nlabels embedded:\ndata:\n" + g.lists("v%d ", "v%d")),
                form("TGF", "node ", g -> g.nodes(a -> a + " node " + a, "\n") + "\n#\n" + g.lines("%d %d knows")),
                form(
                        "networkx JSON",
                        "",
                        g -> "{\"directed\": false, \"graph\": {}, \"nodes\": ["
                                + g.nodes("{\"id\": %d}"::formatted, ",") + "], \"edges\": "
                                + g.edges("{\"source\": %d, \"target\": %d}") + "}"),
                form(
                        "D3 JSON",
                        "v",
                        g -> "{\"links\": " + g.edges("{\"source\": %3$d, \"target\": %4$d}") + ",\n\"nodes\": ["
                                + g.nodes("{\"name\": \"v%d\"}"::formatted, ",\n") + "]}"));
    }

    private Path zip(Map<String, String> entries) throws IOException {
        Path path = folder.resolve("graph.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(path))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return path;
    }

    @ParameterizedTest
    @MethodSource("forms")
    void whatIsWrittenComesBackPlainOrZipped(String prefix, Function<Drawn, String> writer) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Drawn graph = Drawn.of(new SplittableRandom(seed), 3 + seed / 2);
            String text = writer.apply(graph);
            Path path = seed % 4 == 0
                    ? zip(Map.of("data/graph.dat", text, "README", "About it"))
                    : Files.writeString(folder.resolve("graph.dat"), text);
            assertThat(Graphs.neighbours(GraphSpec.read(path, false, false, null)))
                    .as("seed %d", seed)
                    .isEqualTo(graph.neighbours(prefix));
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aDamagedFileGivesAGraphOrAnErrorThatNamesIt(String prefix, Function<Drawn, String> writer) throws IOException {
        int refused = 0;
        for (int seed = 0; seed < 100; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Path path = Files.write(
                    folder.resolve("graph.dat"),
                    RoundTripTest.damaged(writer.apply(Drawn.of(random, 6)).getBytes(UTF_8), random));
            try {
                assertThat(GraphSpec.read(path).build(0).labels().all()).doesNotHaveDuplicates();
            } catch (InputException e) {
                assertThat(e)
                        .as("seed %d", seed)
                        .hasMessageContaining(path.toString())
                        .hasMessageNotContaining("Exception");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void netzschleudersTablesGiveNamesAndIsolatedNodes() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            Drawn graph = Drawn.of(new SplittableRandom(seed), 4 + seed);
            Path path = zip(Map.of(
                    "edges.csv", "# source, target, weight\n" + graph.lines("%3$d,%4$d,2"),
                    "nodes.csv",
                            "# index, name, _pos\n" + graph.nodes(a -> a - 1 + ",v" + a + ",\"array([1., 2.])\"", "\n"),
                    "gprops.csv", "# prop_name, value\nname,drawn\n"));
            assertThat(Graphs.neighbours(GraphSpec.read(path)))
                    .as("seed %d", seed)
                    .isEqualTo(graph.neighbours("v"));
        }
    }

    @Test
    void aTwoModeMatrixLinksItsRowsToItsColumns() throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Drawn graph = Drawn.of(new SplittableRandom(seed), 8 + seed / 2);
            int rows = 3 + seed % 3;
            for (int a = 1; a <= graph.n; a++) {
                for (int b = 1; b <= graph.n; b++) {
                    graph.linked[a][b] = (a <= rows) != (b <= rows) && (graph.linked[a][b] || a + b == graph.n + 1);
                }
            }
            IntFunction<String> name = a -> "v" + a;
            String text =
                    IntStream.rangeClosed(rows + 1, graph.n).mapToObj(name).collect(Collectors.joining(",", ",", "\n"))
                            + IntStream.rangeClosed(1, rows)
                                    .mapToObj(a ->
                                            (name.apply(a) + " " + graph.cells(a, rows + 1, graph.n)).replace(' ', ','))
                                    .collect(Collectors.joining("\n"));
            assertThat(Graphs.neighbours(Graphs.read(folder.resolve("graph.csv"), text, "")))
                    .as("seed %d", seed)
                    .isEqualTo(graph.neighbours("v"));
        }
    }

    /** Of u and v the ends, w a whole weight, r a real one, t a time and l a layer. Only ends in front must be read unasked. */
    @ParameterizedTest
    @ValueSource(strings = {"uvw", "uvr", "uvwt", "uvt", "tuv", "luv", "tuvw", "luvw"})
    @Tag("long")
    void aTableWithoutNamesGivesItsGraphOrTheFlagForIt(String columns) throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Drawn graph = Drawn.of(random, 12 + 2 * seed);
            List<String> edges = new ArrayList<>(graph.edges("%d %d"));
            if (seed % 2 == 0) {
                Collections.shuffle(edges, random);
            }
            String text = IntStream.range(0, edges.size())
                    .mapToObj(row -> columns.replace("uv", "e")
                            .chars()
                            .mapToObj(kind -> switch (kind) {
                                case 'e' -> edges.get(row);
                                case 'w' -> Integer.toString(random.nextInt(1, 6));
                                case 'r' -> Double.toString(random.nextDouble());
                                case 't' -> Integer.toString(1000 + 20 * (row / 2));
                                default -> Integer.toString(1 + 3 * row / edges.size());
                            })
                            .collect(Collectors.joining(" ")))
                    .collect(Collectors.joining("\n"));
            GraphSpec read;
            try {
                read = Graphs.read(folder.resolve("graph.dat"), text, "");
            } catch (InputException e) {
                assertThat(columns).as("seed %d: %s", seed, e.getMessage()).doesNotStartWith("uv");
                assertThat(e).hasMessageContaining("`columns` to 2,3");
                read = Graphs.read(folder.resolve("graph.dat"), text, "'columns': '2,3'");
            }
            assertThat(Graphs.edges(read)).as("seed %d", seed).isEqualTo(graph.edges("%d|%d"));
        }
    }

    @Test
    void aZipMustHoldOneNetwork() throws IOException {
        assertThatThrownBy(() -> GraphSpec.read(zip(Map.of("a.txt", "1 2", "b.txt", "2 3"))))
                .hasMessageContainingAll("a.txt", "b.txt");
    }

    @Test
    @Tag("long")
    void aZipThatUnpacksBeyondReasonIsRefused() throws IOException {
        Path path = folder.resolve("large.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(path))) {
            out.putNextEntry(new ZipEntry("graph.txt"));
            byte[] zeros = new byte[1 << 24];
            for (int part = 0; part < 65; part++) {
                out.write(zeros);
            }
        }
        assertThatThrownBy(() -> GraphSpec.read(path)).hasMessageContaining("unpacks to more than 1 GB");
    }

    @Test
    void contentOutranksTheName() throws IOException {
        assertThat(Graphs.edges(Graphs.read(folder.resolve("graph.mtx"), "1 2\n2 3\n", "")))
                .containsExactly("1|2", "2|3");
    }
}
