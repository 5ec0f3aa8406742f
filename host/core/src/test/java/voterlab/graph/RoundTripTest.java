package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.OutputFile;

/** Seeded properties: what is written comes back, and a damaged file gives a graph or a clear error. */
class RoundTripTest {
    private static final String[] PIECES = {
        "a",
        "Bo",
        "7",
        "é",
        "北",
        "\uD83D\uDE00",
        " ",
        ",",
        ";",
        "'",
        "\"",
        "#",
        "%",
        "&amp;",
        "<",
        "]",
        "=",
        "-",
        "*",
        "\\",
        "{"
    };
    private static final String BYTES = "\n\r\t ,;\"'<>/[]*%#-019ae.&\0";

    @TempDir
    Path folder;

    static Stream<String> endings() {
        return Stream.of("txt", "csv", "tsv", "mtx", "graphml", "gexf", "gml", "net", "arrow")
                .flatMap(ending -> Stream.of(ending, ending + ".gz"));
    }

    private static GraphSpec randomGraph(RandomGenerator random, String ending) {
        int nodes = random.nextInt(2, 14);
        boolean text = !ending.startsWith("mtx") && random.nextBoolean();
        Set<String> labels = new LinkedHashSet<>();
        while (labels.size() < nodes) {
            String label = text
                    ? random.ints(random.nextInt(1, 5), 0, PIECES.length)
                            .mapToObj(i -> PIECES[i])
                            .collect(Collectors.joining())
                            .strip()
                    : Integer.toString(ending.startsWith("mtx") ? labels.size() + 1 : random.nextInt(-9, 99));
            if (!label.isEmpty() && !(ending.startsWith("net") && label.contains("\""))) {
                labels.add(label);
            }
        }
        int[] ends = IntStream.concat(IntStream.of(0, 1), random.ints(2L * random.nextInt(2 * nodes), 0, nodes))
                .toArray();
        return plain(List.copyOf(labels), ends);
    }

    private Path write(GraphSpec graph, String ending) {
        Path path = folder.resolve("graph." + ending);
        GraphWriter.write(graph.build(0), new OutputFile(path, true));
        return path;
    }

    @ParameterizedTest
    @MethodSource("endings")
    void whatIsWrittenComesBack(String ending) {
        for (int seed = 0; seed < 100; seed++) {
            GraphSpec graph = randomGraph(new SplittableRandom(seed), ending);
            assertThat(Graphs.neighbours(GraphSpec.read(write(graph, ending))))
                    .as("seed %d", seed)
                    .isEqualTo(Graphs.neighbours(graph));
        }
    }

    @ParameterizedTest
    @MethodSource("endings")
    @Timeout(120)
    @Tag("long")
    void aDamagedFileGivesAValidGraphOrAnErrorThatNamesIt(String ending) throws IOException {
        int refused = 0;
        for (int seed = 0; seed < Integer.getInteger("voterlab.effort", 1) * 150; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            Path path = write(randomGraph(random, ending), ending);
            Files.write(path, damaged(Files.readAllBytes(path), random));
            try {
                Graph graph = GraphSpec.read(path).build(0);
                assertThat(graph.labels().all()).hasSize(graph.nodes()).doesNotHaveDuplicates();
                graph.forEachEdge((low, high, _) ->
                        assertThat(graph.neighbours(high)).contains(low).doesNotContain(high));
            } catch (InputException e) {
                assertThat(e)
                        .as("seed %d", seed)
                        .hasMessageContaining(path.toString())
                        .hasMessageNotContaining("\n")
                        .hasMessageNotContaining("Exception");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    static byte[] damaged(byte[] bytes, RandomGenerator random) {
        List<Byte> list = new ArrayList<>(
                IntStream.range(0, bytes.length).mapToObj(i -> bytes[i]).toList());
        for (int changes = random.nextInt(1, 4); changes > 0 && !list.isEmpty(); changes--) {
            int at = random.nextInt(list.size());
            int end = Math.min(list.size(), at + random.nextInt(1, 30));
            switch (random.nextInt(5)) {
                case 0 -> list.set(at, (byte) random.nextInt());
                case 1 -> list.add(at, (byte) BYTES.charAt(random.nextInt(BYTES.length())));
                case 2 -> list.subList(at, end).clear();
                case 3 -> list.addAll(at, List.copyOf(list.subList(at, end)));
                default -> list.subList(at, list.size()).clear();
            }
        }
        byte[] result = new byte[list.size()];
        IntStream.range(0, result.length).forEach(i -> result[i] = list.get(i));
        return result;
    }

    @Test
    void aLabelThatWouldNotComeBackIsRefusedAndAFormulaStaysText() {
        GraphSpec odd = plain(List.of("two\nlines", "=1+1"), new int[] {0, 1});
        for (String ending : List.of("csv", "net", "mtx")) {
            assertThatThrownBy(() -> write(odd, ending)).hasMessageContaining("cannot hold the label");
        }
        assertThat(Graphs.edges(GraphSpec.read(write(odd, "graphml")))).containsExactly("two\nlines|=1+1");
        assertThat(write(plain(List.of("-5", "=1+1"), new int[] {0, 1}), "csv"))
                .hasContent("source,target\n-5,\"'=1+1\"\n");
    }

    private static GraphSpec plain(List<String> labels, int[] ends) {
        return GraphSpec.of(labels, ends, new double[0], new EdgeOptions(false, false, null));
    }
}
