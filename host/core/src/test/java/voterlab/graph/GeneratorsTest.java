package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static voterlab.graph.Graphs.edges;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.generators.DegreeSequence;
import voterlab.graph.network.Network;
import voterlab.input.InputException;

/** The lattices, small worlds, configuration models and block models. Statistical bounds are 4.5 standard errors. */
class GeneratorsTest {
    private static Network build(String recipe) {
        GraphSpec spec = GraphSpec.parse(recipe).seededWith(1);
        assertThat(GraphSpec.parse(spec.toString())).hasToString(spec.toString());
        Network graph = (Network) spec.build(0);
        assertThat(graph.info().selfLoopsDropped() + graph.info().repeatedEdgesDropped())
                .isZero();
        return graph;
    }

    @Test
    void ringsAndLatticesHaveTheirNeighbours() {
        assertThat(edges(GraphSpec.parse("ring:n=4"))).containsExactly("0|1", "0|3", "1|2", "2|3");
        assertThat(build("ring:n=9,k=4").neighbours(0)).containsExactly(1, 2, 7, 8);
        assertThat(build("lattice:n=16").neighbours(0)).containsExactly(1, 3, 4, 12);
        assertThat(build("lattice:n=16").degrees()).containsOnly(4);
        assertThat(build("lattice:n=16,periodic=0").edges()).isEqualTo(24);
    }

    @Test
    void aSmallWorldRewiresItsShareOfTheEdges() {
        Network graph = build("ws:n=20000,k=6,p=0.2");
        assertThat(graph.edges()).isEqualTo(60_000);
        long near = IntStream.range(0, 20_000)
                .mapToLong(a -> graph.neighbours(a)
                        .filter(b -> Math.floorMod(b - a, 20_000) <= 3)
                        .count())
                .sum();
        assertThat((double) near).isCloseTo(48_000, within(4.5 * Math.sqrt(60_000 * 0.2 * 0.8)));
        assertThat(build("ws:n=7,k=4,p=1").edges()).isEqualTo(14);
    }

    @Test
    void aConfigurationModelHasExactlyItsDegrees(@TempDir Path folder) throws IOException {
        assertThat(build("config:degrees=30/2x50/0/1x4").degrees().boxed().toList())
                .isEqualTo(Stream.of(List.of(30), Collections.nCopies(50, 2), List.of(0, 1, 1, 1, 1))
                        .flatMap(List::stream)
                        .toList());
        Path file = Files.writeString(folder.resolve("degrees.csv"), "degree\n3\n1\n1\n1\n");
        assertThat(GraphSpec.parse("config:file=" + file)).hasToString("config:degrees=3/1x3");
    }

    @Test
    void exactlyTheSequencesOfSomeGraphAreGraphical() {
        int nodes = 5;
        Set<List<Integer>> real = new HashSet<>();
        for (int graph = 0; graph < 1 << 10; graph++) {
            int[] degrees = new int[nodes];
            for (int a = 0, bit = 0; a < nodes; a++) {
                for (int b = 0; b < a; b++, bit++) {
                    degrees[a] += graph >> bit & 1;
                    degrees[b] += graph >> bit & 1;
                }
            }
            real.add(Arrays.stream(degrees).boxed().toList());
        }
        for (int code = 0; code < 6 * 6 * 6 * 6 * 6; code++) {
            int[] degrees = IntStream.iterate(code, rest -> rest / 6)
                    .limit(nodes)
                    .map(rest -> rest % 6)
                    .toArray();
            if (Arrays.stream(degrees).sum() % 2 == 0) {
                assertThat(DegreeSequence.isGraphical(degrees))
                        .isEqualTo(real.contains(Arrays.stream(degrees).boxed().toList()));
            }
        }
    }

    @Test
    void aPowerLawHasItsExponent() {
        Network graph = build("powerlaw:n=40000,gamma=2.5,min=3");
        double total = IntStream.rangeClosed(3, 200)
                .mapToDouble(k -> Math.pow(k, -2.5))
                .sum();
        for (int k : new int[] {3, 6, 12}) {
            double expected = 40_000 * Math.pow(k, -2.5) / total;
            assertThat((double) graph.degrees().filter(degree -> degree == k).count())
                    .isCloseTo(expected, within(4.5 * Math.sqrt(expected)));
        }
        assertThat(graph.degrees()).allMatch(k -> k >= 3 && k <= 200);
    }

    @Test
    void blocksAreLinkedWithTheirChances() {
        int[] sizes = {300, 500, 1};
        double[][] chances = {{0.1, 0.02, 1}, {0.02, 0.05, 0}, {1, 0, 0.5}};
        long[][] counts = new long[3][3];
        build("sbm:sizes=300/500/1,p=0.1/0.02/1/0.02/0.05/0/1/0/0.5")
                .forEachEdge((low, high, _) -> counts[(low + 200) / 500][(high + 200) / 500]++);
        for (int b = 0; b < 3; b++) {
            for (int a = 0; a <= b; a++) {
                double expected = chances[a][b] * sizes[a] * (a == b ? (sizes[a] - 1) / 2.0 : sizes[b]);
                assertThat((double) counts[a][b])
                        .isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - chances[a][b]))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ring:n=10,k=3                         | even degree
            lattice:n=10                          | such as 9 or 16
            ws:n=10,k=4,p=2                       | from 0 to 1
            config:degrees=3/1/1                  | odd
            config:degrees=3/3/1/1                | No graph without loops
            powerlaw:n=100,gamma=2.5,min=20       | max is 10
            sbm:sizes=5/5,p=0.1/0.2/0.3/0.1       | symmetric matrix
            sbm:sizes=5/5,p=0/0,seed=1            | no edges
            """)
    void impossibleSettingsAreNamed(String recipe, String cause) {
        assertThatThrownBy(() -> GraphSpec.parse(recipe).build(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
