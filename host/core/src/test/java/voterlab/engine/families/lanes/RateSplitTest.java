package voterlab.engine.families.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Network;

class RateSplitTest {
    /** A rest outside these bounds would be cut off in the table, and the rates would be wrong. */
    @ParameterizedTest
    @ValueSource(strings = {"rr:n=50,k=1", "rr:n=50,k=2", "rr:n=50,k=8", "ba:n=3000,k=4"})
    void theRestsAreProbabilities(String recipe) {
        Network network = (Network) GraphSpec.parse(recipe).seededWith(1).build(0);
        for (double q : new double[] {0.01, 0.3, 0.5, 0.8, 0.999}) {
            for (int opinions : new int[] {2, 3, 9}) {
                RateSplit split = RateSplit.of(network, opinions, q, Math.pow(opinions - 1, q - 1));
                network.degrees().distinct().forEach(k -> {
                    for (int n = 1; n <= k; n++) {
                        assertThat(split.rest((double) n / k)).isGreaterThan(-1e-12);
                        for (int others = 1; others < opinions && others * n <= k; others++) {
                            assertThat(others * split.rest((double) n / k)).isLessThan(1 + 1e-12);
                        }
                    }
                });
            }
        }
    }
}
