package voterlab.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TrialsTest {
    private static final long MILLISECOND = 1_000_000;

    /** The share of the time that a variant gets, over so many launches of 10 ms in which it allocates so much. */
    private static double share(Trials trials, int launches, long bytes) {
        int taken = 0;
        for (int launch = 0; launch < launches; launch++) {
            boolean trial = trials.begin();
            if (trial || trials.isReady()) {
                taken++;
                trials.noteVariant(trial, 10 * MILLISECOND, bytes);
            } else {
                trials.noteScalar(10 * MILLISECOND);
            }
        }
        return (double) taken / launches;
    }

    @Test
    void anEmulatedVariantIsSoonLeftAloneAndACompiledOneTakesOver() {
        Trials trials = new Trials();
        assertThat(share(trials, 200, 1 << 24)).isCloseTo(0.5, within(0.01));
        share(trials, 1000, 1 << 24);
        assertThat(share(trials, 10_000, 1 << 24)).isBetween(0.01, 0.03);
        share(trials, 100, 0);
        assertThat(share(trials, 100, 0)).isEqualTo(1);
        assertThat(share(trials, 200, 1 << 24))
                .as("after the code is thrown away")
                .isCloseTo(0.5, within(0.02));
    }
}
