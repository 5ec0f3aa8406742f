package voterlab.model.limits;

import java.util.Set;
import java.util.stream.IntStream;
import voterlab.mechanisms.ageing.AgeCurve;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/**
 * How firmly two opinions hold each other in balance in the mean field, where types, rules or ageing favour the rarer one. While an
 * opinion has the share x, each node holds it for a share of the time that follows from its rates, and those shares average to y. The
 * odds of y over those of x stand for the ratio of gains to losses in a chain of births and deaths. Consensus takes about exp(N B),
 * where the <em>barrier</em> B is the integral of its logarithm from the balance to the nearer end.
 */
record CoexistenceBarrier(Model model, int degree) {
    private static final Set<Feature> FEATURES = Feature.with(
            Feature.FORMULA,
            Feature.OWN_RULES,
            Feature.TYPES,
            Feature.EVERY_COUNT,
            Ageing.FEATURE,
            Feature.START_OF_EACH_RUN);

    private static final int STEPS = 200;

    /** With more, there are too many pairs to look at. */
    private static final int MOST_OPINIONS = 8;

    /** Where the sum over the ages stops: at this chance of getting so old, or at this age. */
    private static final double UNLIKELY = 1e-9;

    private static final double OLDEST = 1e18;

    /** The least over the pairs of opinions, from a start in which either has this share. It is 0 for a model that it does not cover. */
    double barrier(double share) {
        int opinions = Math.min(model.rates().typicalStates(), model.opinions());
        if (!model.usesOnly(FEATURES) || model.uses(Feature.ZEALOTS) || model.revives() || opinions > MOST_OPINIONS) {
            return 0;
        }
        return IntStream.range(0, opinions * opinions)
                .filter(pair -> pair / opinions != pair % opinions)
                .mapToDouble(pair -> barrier(pair / opinions, pair % opinions, share))
                .min()
                .orElse(0);
    }

    private double barrier(int one, int other, double share) {
        double[] height = new double[STEPS + 1];
        for (int step = 0; step < STEPS; step++) {
            double x = (step + 0.5) / STEPS;
            double y = heldAt(one, other, x);
            height[step + 1] = height[step] - Math.log(y / (1 - y) * (1 - x) / x) / STEPS;
        }
        if (!Double.isFinite(height[STEPS])) {
            return 0;
        }
        int at = (int) Math.round(share * STEPS);
        int downhill = at < STEPS && height[at + 1] < height[at] ? 1 : -1;
        while (at > 0 && at < STEPS && height[at + downhill] < height[at]) {
            at += downhill;
        }
        return Math.min(highest(height, 0, at), highest(height, at, STEPS)) - height[at];
    }

    private static double highest(double[] height, int from, int to) {
        return IntStream.rangeClosed(from, to).mapToDouble(i -> height[i]).max().orElseThrow();
    }

    /** The y of one opinion, where the other has all the rest. */
    private double heldAt(int one, int other, double x) {
        States states = model.states();
        double held = 0;
        double nodes = 0;
        for (int type = 0; type < (states.kinds() > 1 ? states.types() : 1); type++) {
            double size = states.kinds() > 1 ? model.types().size(type) : 1;
            int first = states.of(one, type);
            int second = states.of(other, type);
            held += size / (1 + stay(second, first, x) / stay(first, second, 1 - x));
            nodes += size;
        }
        return held / nodes;
    }

    /** The mean time until a change, while its new opinion has this share. NaN if the change counts others. */
    private double stay(int from, int to, double share) {
        Transition change = model.rates().change(from, to);
        double rate = model.rates().countsAlike(from, to)
                ? change.strength() * change.rule().meanField(share, degree)
                : Double.NaN;
        return model.mechanism(Ageing.class)
                .map(ageing -> stay(rate, ageing.curve()))
                .orElse(1 / rate);
    }

    private static double stay(double rate, AgeCurve curve) {
        double time = 0;
        double age = 0;
        for (double alive = 1; alive > UNLIKELY && age < OLDEST; ) {
            double span = 1 + Math.floor(age / 16);
            double hazard = rate * curve.at(age + span / 2);
            time += alive * (hazard == 0 ? span : -Math.expm1(-hazard * span) / hazard);
            alive *= Math.exp(-hazard * span);
            age += span;
        }
        return time;
    }
}
