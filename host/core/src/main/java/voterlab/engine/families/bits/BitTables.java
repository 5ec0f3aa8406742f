package voterlab.engine.families.bits;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Tables;
import voterlab.engine.ticks.Thresholds;
import voterlab.graph.network.Graph;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.ListedOffers;
import voterlab.kernels.bits.Offers;
import voterlab.kernels.bits.Planes;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Doubles;
import voterlab.process.Endings;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Transition;

/** Turns the table of rates into those of {@link BitStep}. */
final class BitTables extends Tables {
    private final Endings endings;
    private final IntPredicate occurs;

    BitTables(Experiment experiment, Graph graph, int[] job, OfferRates offers) {
        super(experiment, graph, job, offers::ticks);
        endings = experiment.model().endings();
        occurs = graph.occurringDegrees()::get;
        if (isForTwo(experiment)) {
            job[BitStep.KIND] = BitStep.TWO;
            addTwo(rates.change(0, 1));
        } else if (offers.listed()) {
            job[BitStep.KIND] = BitStep.LISTED;
            addPulls(rule -> {
                double full = rule.most(1, occurs);
                return (_, _) -> full;
            });
            addList(offers);
        } else {
            double strongest = rates.greatest(Transition::strength);
            addPulls(_ -> (n, k) -> (offers.sampling() * n / k + offers.imitation() / (states - 1)) / strongest);
            addFactors(Offers.STRENGTHS, Transition::strength);
            addFactors(Offers.NOISES, Transition::noise);
            job[BitStep.KIND] = BitStep.OFFERS;
            job[Offers.OTHERS] = offers.imitation() + offers.noise() > 0 ? 1 : 0;
        }
        addNodes(offers.imitation(), offers.noise(), offers.sampling());
    }

    /** Whether both changes are alike, and so are the chances of all nodes of a degree. */
    private boolean isForTwo(Experiment experiment) {
        Transition up = rates.change(0, 1);
        Transition down = rates.change(1, 0);
        return states == 2
                && rates.rules().size() == 1
                && rates.countsAlike(0, 1)
                && rates.countsAlike(1, 0)
                && up.strength() == down.strength()
                && up.noise() == down.noise()
                && (activities.length == 1 || (up.noise() == 0 && experiment.update() == Update.ASYNC));
    }

    private void addTwo(Transition change) {
        int node = Doubles.indexOfMax(activities.length, i -> activities[i]);
        double strength = activities[node] * change.strength();
        rule.add(Thresholds.ofCounts(
                graph,
                (n, k) -> ((k == 0 ? 0 : strength * change.rule().rate(n, k)) + change.noise()) / tickRates[node]));
    }

    /** For each rule, the chance to take an offer: its value over the bound that the offers are made by. */
    private void addPulls(Function<Imitation, Thresholds.Chance> bounds) {
        IntArrayList starts = new IntArrayList();
        for (Imitation imitation : rates.rules()) {
            Thresholds.Chance bound = bounds.apply(imitation);
            starts.add(rule.size());
            rule.add(Thresholds.ofCounts(
                    graph, (n, k) -> k == 0 || bound.of(n, k) == 0 ? 0 : imitation.rate(n, k) / bound.of(n, k)));
        }
        add(ListedOffers.PULLS, Arrays.stream(starts.toArray()));
        job[ListedOffers.RULES] = starts.size();
    }

    private void addList(OfferRates offers) {
        IntPredicate isPlain = cell -> change(cell).strength() == 0
                || (rates.countsAlike(cell / states, cell % states)
                        && rates.numbers().shows((cell / states) ^ (cell % states)) != 0);
        job[ListedOffers.SETS] = IntStream.range(0, states * states).allMatch(isPlain) ? 0 : 1;

        job[ListedOffers.LIST] = rule.size();
        addStretches(OfferRates.greatestRates(occurs), offers.imitation(), job[ListedOffers.SETS]);
        job[ListedOffers.NOISES] = rule.size();
        addStretches(Transition::noise, offers.noise(), 0);
        job[ListedOffers.END] = rule.size();
    }

    private Transition change(int cell) {
        return rates.change(cell / states, cell % states);
    }

    private void addStretches(ToDoubleFunction<Transition> rate, double whole, int withSets) {
        for (int from = 0; from < states; from++) {
            double sum = 0;
            for (int to = 0; to < states; to++) {
                Transition change = rates.change(from, to);
                if (rate.applyAsDouble(change) > 0) {
                    int[] items = new int[ListedOffers.SIZE];
                    items[ListedOffers.FROM] = from;
                    items[ListedOffers.TO] = to;
                    items[ListedOffers.LOW] = fraction(sum, whole);
                    sum += rate.applyAsDouble(change);
                    items[ListedOffers.HIGH] = fraction(sum, whole);
                    items[ListedOffers.RULE] = Math.max(0, rates.rules().indexOf(change.rule()));
                    items[ListedOffers.QUIET] = endings.counts(from, to) ? 0 : -1;
                    for (int state : change.counted()) {
                        items[ListedOffers.COUNTED] += withSets << state;
                    }
                    rule.add(items);
                }
            }
        }
    }

    /** A table of a value over its greatest, by the new state alone where that is enough, and none where all are alike. */
    private void addFactors(int slot, ToDoubleFunction<Transition> value) {
        double greatest = rates.greatest(value);
        IntBinaryOperator factor = (from, to) -> Math.max(from, to) >= states
                ? 0
                : fraction(value.applyAsDouble(rates.change(from == to ? (to + 1) % states : from, to)), greatest);
        if (rates.typicalChanges().anyMatch(change -> value.applyAsDouble(change) < greatest)) {
            int planes = job[Planes.PLANES];
            IntPredicate likeFirstRow =
                    cell -> factor.applyAsInt(cell / states, cell % states) == factor.applyAsInt(0, cell % states);
            job[slot + 1] = IntStream.range(0, states * states).allMatch(likeFirstRow) ? planes : 2 * planes;
            IntStream keys = IntStream.range(0, 1 << job[slot + 1]);
            add(slot, keys.map(key -> factor.applyAsInt(key >> planes, key & ((1 << planes) - 1))));
        }
    }
}
