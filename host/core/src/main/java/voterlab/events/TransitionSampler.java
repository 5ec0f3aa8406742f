package voterlab.events;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.process.Model;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/**
 * The table of rates, as one thread reads it. A node's <em>pull</em> is the sum of its rates of imitation, for an activity of 1.
 * The pull has a <em>ceiling</em> that takes no look at the neighbours, so most tries that fail cost little.
 */
public final class TransitionSampler {
    /** The ceilings and rates of lower degrees are kept. */
    private static final int KEPT_DEGREES = 256;

    /** The changes are, for up to so many states. */
    private static final int KEPT_STATES = 256;

    final Rates rates;

    /** The most that any pull can be. */
    final double most;

    /** By state, the sum of its noises. */
    final double[] noises;

    /** Whether the ceiling is the pull, and the other of two states is all that it leads to. */
    final boolean areTight;

    private final States numbers;
    private final boolean weighted;
    private final double strongest;

    /** Whether every change is to another opinion and counts those who show that, all by one rule. */
    private final boolean direct;

    /** Whether no change can happen among neighbours who all show the node's opinion. */
    private final boolean needsOpposed;

    private final Imitation rule;

    private final double[] @Nullable [] ceilings = new double[KEPT_DEGREES][];

    /** Those of the rule, where there is only one. */
    private final double[] @Nullable [] values = new double[KEPT_DEGREES][];

    /** By state, the changes from it, once they have been needed. */
    private final Transition[] @Nullable [] leaving;

    /** After a choice that came to nothing, the pull. */
    double pull;

    public TransitionSampler(Model model, boolean weighted) {
        this.weighted = weighted;
        rates = model.rates();
        numbers = rates.numbers();
        int typical = rates.typicalStates();
        most = Arrays.stream(rates.mostPulls((own, sets) -> own.most(sets, _ -> true)))
                .max()
                .orElseThrow();
        noises = Arrays.copyOf(rates.noises(), rates.states());
        Arrays.fill(noises, typical, noises.length, noises[typical - 1]);
        strongest = rates.greatest(Transition::strength);
        rule = rates.rules().getFirst();
        boolean opposedOnly = IntStream.range(0, typical * typical).allMatch(cell -> {
            Transition change = rates.change(cell / typical, cell % typical);
            return change.strength() == 0
                    || Arrays.stream(change.counted())
                            .noneMatch(state -> numbers.shows(state) == numbers.shows(cell / typical));
        });
        needsOpposed = opposedOnly && rates.rules().stream().noneMatch(Imitation::revives);
        direct = opposedOnly
                && !weighted
                && rates.rules().size() == 1
                && !numbers.hides()
                && IntStream.range(0, typical * typical)
                        .allMatch(cell -> rates.countsAlike(cell / typical, cell % typical));
        areTight = direct
                && rates.states() == 2
                && rates.change(0, 1).strength() == rates.change(1, 0).strength();
        leaving = new Transition[rates.states()][];
    }

    double ceiling(int k, int opposed) {
        if (k >= KEPT_DEGREES) {
            return bound(k, opposed);
        }
        double[] row = ceilings[k];
        return (row != null ? row : keep(k))[opposed];
    }

    private double[] keep(int k) {
        double[] row = IntStream.rangeClosed(0, k)
                .mapToDouble(opposed -> bound(k, opposed))
                .toArray();
        ceilings[k] = row;
        return row;
    }

    private double bound(int k, int opposed) {
        if (k == 0 || strongest == 0 || (opposed == 0 && needsOpposed)) {
            return 0;
        }
        if (direct && rates.states() == 2) {
            return strongest * rule.rate(opposed, k);
        }
        return direct && rule instanceof Imitation.Power
                ? Math.min(
                        most,
                        strongest * rule.most(Math.min(opposed, rates.states() - 1), _ -> true) * rule.rate(opposed, k))
                : most;
    }

    Transition change(int from, int to) {
        return rates.states() > KEPT_STATES ? rates.change(from, to) : changesFrom(from)[to];
    }

    private Transition[] changesFrom(int from) {
        Transition[] row = leaving[from];
        if (row == null) {
            row = IntStream.range(0, leaving.length)
                    .mapToObj(to -> rates.change(from, to))
                    .toArray(Transition[]::new);
            leaving[from] = row;
        }
        return row;
    }

    /** The state whose stretch of the noise has the mark. */
    int byNoise(int from, double mark) {
        if (rates.typicalStates() < rates.states()) {
            int other = Math.min(rates.states() - 2, (int) (mark / noises[from] * (rates.states() - 1)));
            return other + (other >= from ? 1 : 0);
        }
        int last = from;
        double sum = 0;
        for (int to = 0; to < rates.states() && sum <= mark; to++) {
            double noise = change(from, to).noise();
            sum += noise;
            last = noise > 0 ? to : last;
        }
        return last;
    }

    /** The state whose stretch of the pull has the mark, or -1 if the mark is beyond the {@link #pull}. */
    int byImitation(int from, NeighbourCounts neighbours, double mark) {
        boolean onlyPresent = direct && needsOpposed;
        double[] shares = {};
        pull = 0;
        for (int i = 0; i < (onlyPresent ? neighbours.kinds : rates.states()); i++) {
            int to = onlyPresent ? neighbours.present[i] : i;
            Transition change = change(from, to);
            if (change.strength() == 0) {
                continue;
            }
            if (change.rule() instanceof MultiOpinionRule joint) {
                shares = shares.length > 0 && direct
                        ? shares
                        : joint.rates(rates.byOpinion(state -> neighbours.held[state]));
                pull += change.strength() * shares[numbers.shows(to)];
            } else {
                double held = 0;
                for (int state : change.counted()) {
                    held += neighbours.held[state];
                }
                pull += change.strength() * rateOf(change.rule(), held, neighbours.total);
            }
            if (mark < pull) {
                return to;
            }
        }
        return -1;
    }

    private double rateOf(Imitation own, double held, double total) {
        int k = (int) total;
        if (weighted || k >= KEPT_DEGREES || rates.rules().size() > 1) {
            return weighted ? own.rate(held / total) : own.rate((int) held, k);
        }
        double[] row = values[k];
        if (row == null) {
            row = IntStream.rangeClosed(0, k).mapToDouble(n -> own.rate(n, k)).toArray();
            values[k] = row;
        }
        return row[(int) held];
    }
}
