package voterlab.process.rates;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table of rates that every model compiles to: a {@link Transition} for each pair of states, an activity for each node, and the {@link States} with the opinions that they show. The engines and the exact theory read it, and Λ and the absorbing states follow from it. Immutable.
 */
public final class Rates {
    private final States numbers;
    private final Changes changes;
    private final int typical;
    private final Activity activity;
    private final boolean weighted;
    private final Optional<UniformRate> even;
    private final List<Imitation> rules;

    /** The entries, which are made when they are asked for, because there can be 10^9 of them. */
    public interface Changes {
        /** From a state to itself, the strength and the noise are 0. */
        Transition of(int from, int to);
    }

    /** {@code alike} says that each change counts the holders of its new state, with the strength 1 or 0 and the same rule and noise. */
    public Rates(States numbers, Changes changes, boolean alike, Activity activity, boolean weighted) {
        this.numbers = numbers;
        this.changes = changes;
        this.activity = activity;
        this.weighted = weighted;
        typical = alike ? 2 : numbers.count();
        even = Optional.of(new UniformRate(change(0, 1).rule(), change(0, 1).noise()))
                .filter(_ -> alike && change(0, 1).strength() > 0 && !weighted && activity.isEven());
        Stream<Transition> imitating = typicalChanges().filter(change -> change.strength() > 0);
        List<Imitation> used = imitating.map(Transition::rule).distinct().toList();
        rules = used.isEmpty() ? List.of(change(0, 1).rule()) : used;
    }

    public int states() {
        return numbers.count();
    }

    public States numbers() {
        return numbers;
    }

    /** Whether a change counts just the neighbours who show what its new state shows. */
    public boolean countsAlike(int from, int to) {
        return change(from, to).strength() == 0
                || Arrays.equals(change(from, to).counted(), numbers.showing(numbers.shows(to)));
    }

    /** The share of the states that show an opinion which a change counts. */
    public double counted(Transition change, int opinion) {
        int showing = 0;
        for (int state : change.counted()) {
            showing += numbers.shows(state) == opinion ? 1 : 0;
        }
        return (double) showing / numbers.showing(opinion).length;
    }

    public Transition change(int from, int to) {
        return changes.of(from, to);
    }

    public Activity activity() {
        return activity;
    }

    /** The first so many states show every kind of change between them. Any later one behaves as the last of those. */
    public int typicalStates() {
        return typical;
    }

    /** Every kind of change. */
    public Stream<Transition> typicalChanges() {
        return IntStream.range(0, typical * typical)
                .filter(cell -> cell / typical != cell % typical)
                .mapToObj(cell -> change(cell / typical, cell % typical));
    }

    /** The rate of every change of every node, where it is one function of n and k. That allows shortcuts. */
    public Optional<UniformRate> even() {
        return even;
    }

    /** The different rules of its changes. */
    public List<Imitation> rules() {
        return rules;
    }

    /** The greatest value that any change has. */
    public double greatest(ToDoubleFunction<Transition> value) {
        return typicalChanges().mapToDouble(value).max().orElseThrow();
    }

    public boolean anyRule(Predicate<Imitation> test) {
        return rules.stream().anyMatch(test);
    }

    /** The rate of a change for a node whose neighbours number k, or weigh k, of which {@code held} has each state's part. */
    public double of(int from, int to, double nodeActivity, IntToDoubleFunction held, double k) {
        Transition change = change(from, to);
        double n = 0;
        for (int state : change.counted()) {
            n += held.applyAsDouble(state);
        }
        double strength = nodeActivity * change.strength();
        double pull = k == 0 || strength == 0
                ? 0
                : change.rule() instanceof MultiOpinionRule multi
                        ? multi.rates(byOpinion(held))[numbers.shows(to)]
                        : weighted ? change.rule().rate(n / k) : change.rule().rate((int) n, (int) k);
        return strength * pull + change.noise();
    }

    /** From a number for each state. */
    public double[] byOpinion(IntToDoubleFunction held) {
        double[] holders = new double[numbers.opinions()];
        for (int state = 0; state < states(); state++) {
            if (numbers.exists(state)) {
                holders[numbers.shows(state)] += held.applyAsDouble(state);
            }
        }
        return holders;
    }

    /** Λ, the most that a node's rates add up to, by its activity and among the degrees that {@code occurs} takes. */
    public DoubleUnaryOperator most(IntPredicate occurs) {
        Map<List<Object>, Double> known = new HashMap<>();
        double[] pulls =
                mostPulls((rule, sets) -> known.computeIfAbsent(List.of(rule, sets), _ -> rule.most(sets, occurs)));
        double[] noises = noises();
        return value -> IntStream.range(0, typical)
                .mapToDouble(from -> value * pulls[from] + noises[from])
                .max()
                .orElseThrow();
    }

    /** For each typical state, the noise of all the changes from it. */
    public double[] noises() {
        IntToDoubleFunction total =
                from -> leaving(from).mapToDouble(Transition::noise).sum();
        return IntStream.range(0, typical).mapToDouble(total).toArray();
    }

    /**
     * For each typical state, a bound on the sum of strength times f over the changes from it. {@code most} bounds the sum of a rule's f over so
     * many sets of neighbours that do not overlap.
     */
    public double[] mostPulls(ToDoubleBiFunction<Imitation, Integer> most) {
        return IntStream.range(0, typical)
                .mapToDouble(from -> leaving(from)
                        .filter(change -> change.strength() > 0)
                        .collect(Collectors.groupingBy(Transition::rule, LinkedHashMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .mapToDouble(rule -> mostPull(rule.getValue(), sets -> most.applyAsDouble(rule.getKey(), sets)))
                        .sum())
                .toArray();
    }

    private Stream<Transition> leaving(int from) {
        return IntStream.range(0, states()).mapToObj(to -> change(from, to));
    }

    private static double mostPull(List<Transition> ofOneRule, IntToDoubleFunction most) {
        BitSet counted = new BitSet();
        ofOneRule.forEach(change -> Arrays.stream(change.counted()).forEach(counted::set));
        int members = ofOneRule.stream().mapToInt(one -> one.counted().length).sum();
        double[] rising =
                ofOneRule.stream().mapToDouble(Transition::strength).sorted().toArray();
        if (counted.cardinality() < members) {
            return Arrays.stream(rising).sum() * most.applyAsDouble(1);
        }
        // Each step up in strength is shared by all the changes that are at least that strong.
        double bound = 0;
        for (int i = 0; i < rising.length; i++) {
            double step = rising[i] - (i == 0 ? 0 : rising[i - 1]);
            bound += step > 0 ? step * most.applyAsDouble(rising.length - i) : 0;
        }
        return bound;
    }

    public boolean isWeighted() {
        return weighted;
    }
}
