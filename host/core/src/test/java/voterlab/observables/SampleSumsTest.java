package voterlab.observables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import voterlab.graph.GraphSpec;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;

/** Sums are stored by name, so releases with different measurements can read each other's. */
class SampleSumsTest {
    private static final Experiment EXPERIMENT =
            Experiment.builder(GraphSpec.parse("ring:n=8,k=2"), 1).times(0).build();

    private static SampleSums ofOneRun(int zeros) {
        Batch batch = new Batch(EXPERIMENT, EXPERIMENT.graph().build(0), 0, 1);
        Observation seen = EXPERIMENT.observation();
        seen.counts[0] = zeros;
        seen.counts[1] = 8 - zeros;
        seen.activeLinks = 2;
        seen.links = 8;
        batch.sample(0, seen, () -> new short[0]);
        return batch.sums;
    }

    private static String stored(SampleSums sums) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sums.carry(StateCodec.writing(bytes));
        return bytes.toString(ISO_8859_1);
    }

    private static SampleSums read(String stored) {
        SampleSums sums = new SampleSums(EXPERIMENT);
        sums.carry(StateCodec.reading(new ByteArrayInputStream(stored.getBytes(ISO_8859_1))));
        return sums;
    }

    private static Map<String, Double> means(SampleSums sums) {
        Map<String, Double> means = new HashMap<>();
        sums.forEach((row, _) ->
                sums.layout.quantities(true).forEach(one -> means.put(one.name(), row.mean(one, row.runs()))));
        return means;
    }

    @Test
    void anUnknownMeasurementIsPassedOverAndOneThatSomeRunsLackHasNoMean() {
        SampleSums sums = read(stored(ofOneRun(2)).replace("alive", "other"));
        sums.add(ofOneRun(4));

        for (SampleSums found : List.of(sums, read(stored(sums)))) {
            assertThat(means(found))
                    .containsEntry("rho", 0.25)
                    .containsEntry("m", -0.25)
                    .containsEntry("alive", Double.NaN);
        }
    }

    @Test
    void theirOrderDoesNotMatter() {
        SampleSums swapped = read(stored(ofOneRun(2)).replace(" m abs_m ", " abs_m m "));

        assertThat(means(swapped)).containsEntry("m", 0.5).containsEntry("abs_m", -0.5);
    }

    @Test
    void aLaterFormatIsRefused() {
        assertThatThrownBy(() -> read(stored(ofOneRun(2)).replaceFirst("\3", "\4")))
                .hasMessageContaining("Upgrade voterlab");
    }
}
