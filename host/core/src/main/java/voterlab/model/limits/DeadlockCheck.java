package voterlab.model.limits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphInfo;
import voterlab.input.TextFile;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/**
 * Finds out whether a run could freeze short of consensus, or go round for ever, because of its graph or its rates. It
 * errs on the side of saying so. One opinion <em>takes</em> another if a single neighbour can bring a node over from that one.
 */
public final class DeadlockCheck {
    private final Experiment experiment;
    private final Model model;
    private final Rates rates;
    /** Those that stand for all. */
    private final int opinions;

    private final int states;
    private final States numbers;

    /** By opinion, those that it takes, itself among them.  */
    private final List<BitSet> takes = new ArrayList<>();

    private DeadlockCheck(Experiment experiment) {
        this.experiment = experiment;
        model = experiment.model();
        rates = model.rates();
        states = rates.typicalStates();
        numbers = rates.numbers();
        opinions = Math.min(states, numbers.opinions());
        for (int opinion = 0; opinion < opinions; opinion++) {
            int winner = opinion;
            takes.add(opinionsLeadingTo(IntStream.of(numbers.showing(winner)), (from, to) -> isOpen(from, to, winner)));
        }
    }

    /** Why it could, or nothing if every run is sure to reach consensus. */
    public static Optional<String> of(Experiment experiment, Graph graph) {
        DeadlockCheck check = new DeadlockCheck(experiment);
        return check.ofRates(graph).or(() -> check.ofDirections(graph)).or(() -> check.ofTicks(graph));
    }

    /** Whether a change can happen beside a neighbour who shows this opinion, whichever its state. */
    private boolean isOpen(int from, int to, int neighbour) {
        Transition change = rates.change(from, to);
        return change.noise() > 0 || (change.strength() > 0 && rates.counted(change, neighbour) == 1);
    }

    /** The opinions from all of whose states steps lead to one of these. */
    private BitSet opinionsLeadingTo(IntStream goals, BiPredicate<Integer, Integer> step) {
        BitSet found = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(goals.boxed().toList());
        open.forEach(found::set);
        while (!open.isEmpty()) {
            int to = open.remove();
            for (int from = found.nextClearBit(0); from < states; from = found.nextClearBit(from + 1)) {
                if (step.test(from, to)) {
                    found.set(from);
                    open.add(from);
                }
            }
        }
        BitSet whole = new BitSet();
        for (int a = 0; a < opinions; a++) {
            whole.set(a, Arrays.stream(numbers.showing(a)).allMatch(found::get));
        }
        return whole;
    }

    private boolean takesAll(int opinion) {
        return takes.get(opinion).cardinality() == opinions;
    }

    private boolean areMutual() {
        return IntStream.range(0, takes.size()).allMatch(this::takesAll);
    }

    private Optional<String> ofDirections(Graph graph) {
        GraphInfo.Directions parts = graph.info().directions();
        int components = graph.info().components();
        if (parts == null) {
            return Optional.empty();
        }
        if (parts.sourceComponents() > components) {
            return Optional.of(parts.sourceComponents() + " parts of this directed graph listen to nobody outside them,"
                    + " and can disagree for ever (`largest_component` keeps one part)");
        }
        if (parts.strongComponents() > components && (model.zealots().total() > 0 || !areMutual())) {
            return Optional.of(
                    "a part of this directed graph listens to nobody outside it, and can keep an opinion that never wins");
        }
        BitSet left = new BitSet();
        left.set(0, takes.size());
        while (!left.isEmpty()) {
            IntPredicate takesRest = a -> left.stream().allMatch(takes.get(a)::get);
            OptionalInt top = left.stream().filter(takesRest).findFirst();
            if (top.isEmpty()) {
                return Optional.of(
                        "on a directed graph, opinions of which none beats all the others can block each other");
            }
            left.clear(top.getAsInt());
        }
        return Optional.empty();
    }

    private Optional<String> ofRates(Graph graph) {
        for (int a = 0; a < opinions; a++) {
            for (int b = 0; b < a; b++) {
                if (!takes.get(a).get(b) && !takes.get(b).get(a)) {
                    return Optional.of("neither of the opinions " + b + " and " + a
                            + " can win a neighbour over from the other, so a run can freeze");
                }
            }
            if (!takesAll(a) && model.endings().ofZealots().boxed().toList().contains(a)) {
                return Optional.of("the zealots' opinion cannot win nodes over from every other");
            }
        }
        BiPredicate<Integer, Integer> step = (from, to) -> isOpen(from, to, numbers.shows(from))
                && takes.get(numbers.shows(to)).get(numbers.shows(from));
        IntStream absorbing = IntStream.range(0, states).filter(model.endings()::absorbs);
        int stranded = opinionsLeadingTo(absorbing, step).nextClearBit(0);
        if (stranded < opinions) {
            return Optional.of("nodes can go on leaving the opinion " + stranded + " and coming back to it");
        }
        return IntStream.range(0, model.activity().isListed() ? graph.nodes() : 0)
                .filter(node -> graph.degree(node) > 0 && model.activity().of(graph, node) == 0)
                .mapToObj(node -> "the node " + TextFile.quote(graph.label(node))
                        + " has the `activity` 0, and can keep an opinion that never wins")
                .findFirst();
    }

    /** Changes that are certain in a tick can keep a pattern turning. */
    private Optional<String> ofTicks(Graph graph) {
        boolean canCycle = !areMutual() || model.uses(Feature.TRANSITIONS) || numbers.hides() || model.revives();
        if (experiment.update() != Update.SYNC || !(graph.isPeriodic() || canCycle)) {
            return Optional.empty();
        }
        double activity = Arrays.stream(model.activity().on(graph)).max().orElseThrow();
        int k = graph.info().maxDegree();
        BiPredicate<Integer, Integer> isCertain = (from, around) -> {
            IntToDoubleFunction rate = to -> rates.of(from, to, activity, held -> held == around ? k : 0, k);
            double total = IntStream.range(0, states).mapToDouble(rate).sum();
            return experiment.dt() * total > 1 - 1e-9;
        };
        long certain = IntStream.range(0, states)
                .filter(from -> IntStream.range(0, states).anyMatch(around -> isCertain.test(from, around)))
                .count();
        return Optional.of(
                        experiment.dt() == 1 && graph.isPeriodic()
                                ? "with sync at dt = 1, a " + (graph.isDirected() ? "periodic" : "bipartite")
                                        + " part of the graph can blink for ever, which a `dt` below 1 prevents"
                                : "with sync at this `dt` some changes are certain, so a pattern can blink for ever, which a smaller `dt` prevents")
                .filter(_ -> certain > 1);
    }
}
