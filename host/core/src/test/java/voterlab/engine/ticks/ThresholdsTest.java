package voterlab.engine.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.kernels.Rule;

class ThresholdsTest {
    @Test
    void aHubCostsItsDegreeAndTheEndsAreExact(@TempDir Path folder) throws IOException {
        int k = 100_000;
        Path star = Files.write(
                folder.resolve("star.txt"),
                IntStream.rangeClosed(1, k).mapToObj(leaf -> "0 " + leaf).toList());
        Graph graph = GraphSpec.read(star).build(0);
        int[] rule = Thresholds.of(graph, x -> Math.pow(x, 0.7));
        assertThat(rule).hasSizeLessThan(3 * k);
        assertThat(rule[rule[k]]).isZero();
        assertThat(rule[rule[k] + k]).isEqualTo(Rule.ONE);
        assertThat(rule[rule[1] + 1]).isEqualTo(Rule.ONE);
        for (int n = 1; n < k; n += 997) {
            assertThat(rule[rule[k] + n] / 0x1p30).isCloseTo(Math.pow((double) n / k, 0.7), within(0x1p-30));
        }
    }
}
