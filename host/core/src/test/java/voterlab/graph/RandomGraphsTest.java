package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.network.Network;
import voterlab.input.InputException;

/** Statistical comparisons allow 4.5 standard errors: a false-alarm rate of 7e-6 each. */
class RandomGraphsTest {
    private static Network draw(String recipe, int number) {
        return (Network) GraphSpec.parse(recipe).seededWith(1).build(number);
    }

    @ParameterizedTest
    @ValueSource(strings = {"er:n=300,k=5.5", "er:n=9,k=8", "rr:n=300,k=7", "rr:n=40,k=30", "ba:n=300,k=6"})
    void graphsAreSimpleSymmetricAndSorted(String recipe) {
        Network graph = draw(recipe, 0);
        assertThat(graph.info().selfLoopsDropped() + graph.info().repeatedEdgesDropped())
                .isZero();
        for (int node = 0; node < graph.nodes(); node++) {
            int[] neighbours = graph.neighbours(node).toArray();
            assertThat(neighbours).isSorted().doesNotHaveDuplicates().doesNotContain(node);
            for (int other : neighbours) {
                assertThat(graph.neighbours(other).toArray()).contains(node);
            }
        }
    }

    @Test
    void everyPossibleSmallRegularGraphComesOutRegular() {
        for (int n = 2; n <= 14; n++) {
            for (int k = 1 + n % 2; k < n; k += 1 + n % 2) {
                for (int number = 0; number < 20; number++) {
                    assertThat(draw("rr:n=" + n + ",k=" + k, number).degrees()).containsOnly(k);
                }
            }
        }
    }

    @Test
    void erdosRenyiLinksEveryPairEquallyOften() {
        int graphs = 4000;
        int[][] links = new int[12][12];
        for (int number = 0; number < graphs; number++) {
            Network graph = draw("er:n=12,k=5", number);
            for (int node = 0; node < 12; node++) {
                int[] row = links[node];
                graph.neighbours(node).forEach(other -> row[other]++);
            }
        }
        double p = 5 / 11.0;
        for (int high = 1; high < 12; high++) {
            for (int low = 0; low < high; low++) {
                assertThat((double) links[high][low] / graphs)
                        .isCloseTo(p, within(4.5 * Math.sqrt(p * (1 - p) / graphs)));
            }
        }
    }

    @Test
    void barabasiAlbertHasThePowerLaw() {
        int n = 200_000;
        Network graph = draw("ba:n=" + n + ",k=8", 0);
        assertThat(graph.edges()).isEqualTo(4L * n - 10);
        for (int k : new int[] {4, 5, 8, 20}) {
            double share = 2.0 * 4 * 5 / (k * (k + 1) * (k + 2));
            assertThat((double) graph.degrees().filter(degree -> degree == k).count() / n)
                    .isCloseTo(share, within(4.5 * Math.sqrt(share / n)));
        }
    }

    @Test
    void aGraphDependsOnItsSeedAndNumberAlone() {
        assertThat(draw("er:n=100,k=4,seed=1", 3).adjacency())
                .isEqualTo(draw("er:k=4.0,n=1e2", 3).adjacency());
        assertThat(IntStream.range(0, 5).mapToObj(i -> draw("er:n=100,k=4", i).fingerprint()))
                .doesNotHaveDuplicates();
        assertThat(draw("er:n=100,k=4,seed=2", 0).adjacency())
                .isNotEqualTo(draw("er:n=100,k=4", 0).adjacency());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rr:n=7,k=3          | must be even
            rr:n=8,k=2.5        | whole degree
            ba:n=100,k=5        | even mean degree
            er:n=10,k=10        | at most n - 1
            er:n=10             | needs k
            er:n=10,p=0.1       | Cannot use 'p=0.1'
            er:n=10,k=2,k=3     | once each
            er:n=ten,k=2        | must be a whole number
            complete:n=1        | from 2 to
            xy:n=10,k=2         | neither a file nor a graph
            er:n=5,k=0.0000001  | no edges
            missing.txt         | no such file
            """)
    void badRecipesNameTheCause(String recipe, String cause) {
        assertThatThrownBy(() -> draw(recipe, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
