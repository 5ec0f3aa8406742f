package voterlab.process.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;
import voterlab.process.Model;

/** A table in which the changes differ in their rules, and states are hidden behind opinions. */
class RatesTest {
    private static final int[] SHOWS = {0, 1, 0, 1};

    /** Each change counts those who show what its new state shows. It is steep towards the opinion 0, and flat towards 1. */
    private static final Rates RATES = new Rates(
            new States(SHOWS, new int[] {0}),
            (from, to) -> new Transition(
                    new int[] {SHOWS[to], SHOWS[to] + 2},
                    new Imitation.Power(SHOWS[to] == 0 ? 2 : 0.5),
                    SHOWS[from] == SHOWS[to] ? 0 : 1 + to,
                    0),
            false,
            Activity.UNIFORM,
            false);

    @Test
    void eachChangeFollowsItsOwnRule() {
        double[] held = {1, 1, 2, 0};

        assertThat(RATES.of(1, 2, 0.5, state -> held[state], 4)).isCloseTo(0.5 * 3 * 0.75 * 0.75, within(1e-15));
        assertThat(RATES.of(0, 3, 0.5, state -> held[state], 4)).isCloseTo(0.5 * 4 * 0.5, within(1e-15));
        assertThat(RATES.numbers().shows(2)).isZero();
        assertThat(RATES.even()).isEmpty();
        assertThat(RATES.rules()).hasSize(2);
    }

    @Test
    void lambdaIsTheMostThatANodesRatesAddUpTo() {
        double most = 0;
        for (int from = 0; from < SHOWS.length; from++) {
            for (int zeros = 0; zeros <= 4; zeros++) {
                double[] held = {zeros, 4 - zeros, 0, 0};
                int own = from;
                most = Math.max(
                        most,
                        IntStream.range(0, SHOWS.length)
                                .mapToDouble(to -> RATES.of(own, to, 2, state -> held[state], 4))
                                .sum());
            }
        }

        assertThat(RATES.most(_ -> true).applyAsDouble(2)).isCloseTo(most, within(1e-12));
    }

    @Test
    void theMostOpinionsNeedNoTableOfThatSize() {
        Model model = Experiment.builder(GraphSpec.parse("complete:n=40000"), 0.5)
                .opinions(Short.MAX_VALUE)
                .noise(0.25)
                .tMax(1)
                .build()
                .model();

        assertThat(model.maxRate()).isCloseTo(Math.sqrt(32_766) + 32_766 * 0.25, within(1e-9));
        assertThat(model.endings().revives(32_766)).isTrue();
        assertThat(model.endings().anyAbsorbs()).isFalse();
    }
}
