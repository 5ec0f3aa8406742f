package voterlab.engine.families.bits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Rates;
import voterlab.process.rates.Transition;

/**
 * How the kernels offer changes to grouped runs, and at what rates. All but the noise are for an activity of 1.
 *
 * @param listed whether each change that can happen has a stretch of its own, as in {@link ListedOffers}, and not as in {@link Offers}
 * @param sampling the rate of offers of a neighbour's state
 * @param imitation that of the other offers that need neighbours
 */
record OfferRates(boolean listed, double sampling, double imitation, double noise) {
    /** An offer costs about as much as going through so many listed changes. */
    private static final double CHANGES_PER_OFFER = 12;

    /** The way that takes less work, for the degrees up to a largest that {@code occurs} takes. */
    static OfferRates of(Rates rates, int largest, IntPredicate occurs) {
        int states = rates.states();
        ToDoubleFunction<Transition> greatest = greatestRates(occurs);
        double[] pulls = new double[states];
        int changes = 0;
        boolean direct =
                states > 2 && rates.rules().size() == 1 && !rates.numbers().hides();
        for (int cell = 0; cell < states * states; cell++) {
            Transition change = rates.change(cell / states, cell % states);
            pulls[cell / states] += greatest.applyAsDouble(change);
            changes += (change.strength() > 0 ? 1 : 0) + (change.noise() > 0 ? 1 : 0);
            direct &= rates.countsAlike(cell / states, cell % states);
        }
        double noise = Arrays.stream(rates.noises()).max().orElseThrow();
        OfferRates listed = new OfferRates(true, 0, Arrays.stream(pulls).max().orElseThrow(), noise);
        if (!direct) {
            return listed;
        }
        Imitation.Line line = rates.rules().getFirst().line(states - 1, largest, occurs);
        double strongest = rates.greatest(Transition::strength);
        double anyNoise = rates.greatest(Transition::noise) * (states - 1);
        OfferRates offers =
                new OfferRates(false, strongest * line.slope(), strongest * line.base() * (states - 1), anyNoise);
        return listed.ticks(1) * (1 + changes / CHANGES_PER_OFFER) < 1.5 * offers.ticks(1) ? listed : offers;
    }

    /** The greatest rate that a change has at the degrees that {@code occurs} takes. */
    static ToDoubleFunction<Transition> greatestRates(IntPredicate occurs) {
        Map<Imitation, Double> full = new HashMap<>();
        return change -> change.strength() == 0
                ? 0
                : change.strength() * full.computeIfAbsent(change.rule(), rule -> rule.most(1, occurs));
    }

    /** The ticks that a node needs in a unit of time. */
    double ticks(double activity) {
        return activity * (sampling + imitation) + noise;
    }
}
