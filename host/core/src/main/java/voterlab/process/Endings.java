package voterlab.process;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.process.rates.Rates;
import voterlab.process.rates.States;
import voterlab.process.rates.Transition;

/**
 * What can end for good in a model. An opinion <em>revives</em> if a node can come to show it while nobody does. A state is
 * <em>restless</em> if a node in it can come to show another opinion while all its neighbours show the same, and otherwise it
 * <em>absorbs</em>. A run has ended when no link is active and no shown opinion can change any more.
 */
public final class Endings {
    private final Rates rates;
    private final States states;
    private final Zealots zealots;
    private final int typical;

    /** By opinion. The next is by state. */
    private final BitSet reviving = new BitSet();

    private final BitSet restless = new BitSet();
    private final boolean anyAbsorbs;
    private final boolean lingers;

    /** Those of the rates that follow in time, if any do. */
    private final @Nullable Endings later;

    /** {@code isUndone} is whether something beyond the rates can bring back any opinion. */
    Endings(Rates rates, Zealots zealots, boolean isUndone, @Nullable Endings later) {
        this.later = later;
        this.rates = rates;
        this.zealots = zealots;
        states = rates.numbers();
        typical = Math.max(rates.typicalStates(), later == null ? 0 : later.typical);
        if (later != null) {
            reviving.or(later.reviving);
        }
        BitSet sure = new BitSet();
        for (int from = 0; from < typical; from++) {
            for (int to = 0; to < typical; to++) {
                sure.set(from * typical + to, isSure(from, to));
                Transition change = rates.change(from, to);
                int opinion = states.shows(to);
                if (states.shows(from) != opinion && canHappen(change, state -> states.shows(state) != opinion)) {
                    reviving.set(opinion);
                }
            }
        }
        BitSet turnsLater = later == null ? new BitSet() : later.restless;
        for (int state = 0; state < typical; state++) {
            restless.set(state, canTurn(state, (from, to) -> sure.get(from * typical + to), turnsLater::get));
        }
        if (typical < states.count()) {
            Stream.of(reviving, restless).forEach(set -> set.set(typical, states.count(), set.get(typical - 1)));
        }
        if (isUndone) {
            Stream.of(reviving, restless).forEach(set -> set.set(0, states.count()));
        }
        anyAbsorbs = IntStream.range(0, Math.min(typical, states.opinions())).anyMatch(this::canWin);
        lingers = (states.hides() && anyAbsorbs && movesAtRest()) || (later != null && later.lingers);
    }

    /** Whether a change can happen while only these states are held. */
    private static boolean canHappen(Transition change, IntPredicate isHeld) {
        return change.noise() > 0
                || (change.strength() > 0
                        && (change.rule().revives()
                                || Arrays.stream(change.counted()).anyMatch(isHeld)));
    }

    /** Whether these steps lead from a state to one that shows another opinion, or to one that is known to turn. */
    private boolean canTurn(int state, BiPredicate<Integer, Integer> step, IntPredicate turns) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(state));
        while (!open.isEmpty()) {
            int from = open.remove();
            if (turns.test(from)) {
                return true;
            }
            for (int to = reached.nextClearBit(0); to < typical; to = reached.nextClearBit(to + 1)) {
                if (step.test(from, to)) {
                    if (states.shows(to) != states.shows(state)) {
                        return true;
                    }
                    reached.set(to);
                    open.add(to);
                }
            }
        }
        return false;
    }

    /** Whether a change can happen among neighbours who show the node's opinion, whichever their states. */
    private boolean isSure(int from, int to) {
        Transition change = rates.change(from, to);
        double counted = change.strength() > 0 ? rates.counted(change, states.shows(from)) : Double.NaN;
        return change.noise() > 0
                || counted == 1
                || (counted == 0 && change.rule().revives());
    }

    /** Whether every kind of node can show the opinion for good. */
    private boolean canWin(int opinion) {
        IntStream absorbing = Arrays.stream(states.showing(opinion)).filter(this::absorbs);
        return absorbing.map(states::kind).distinct().count() == states.kinds();
    }

    /** Whether states that absorb can change into each other. It refuses a model in which they can lead to a restless one. */
    private boolean movesAtRest() {
        boolean moves = false;
        for (int from = 0; from < typical; from++) {
            for (int to = 0; to < typical && absorbs(from); to++) {
                Transition change = rates.change(from, to);
                int opinion = states.shows(from);
                IntPredicate remains = state -> absorbs(state) || zealots.of(states.own(state)) > 0;
                boolean possible = canHappen(change, state -> states.shows(state) == opinion && remains.test(state));
                if (possible && (!absorbs(to) || states.shows(to) != opinion)) {
                    throw new InputException("Whether the change from " + states.own(from) + " to " + states.own(to)
                            + " can undo a consensus depends on who holds which hidden state, so the end of a run cannot be told."
                            + " Let its counts have all the states that show the opinion " + opinion
                            + ", or none, or leave out `shows`.");
                }
                moves |= possible;
            }
        }
        return moves;
    }

    /**
     * Whether a run with these counts of its states and active links has reached consensus. Only where that depends on who
     * holds what does it ask whether every node that is no zealot {@link #isAtRest}.
     */
    public boolean hasEnded(int[] counts, long activeLinks, BooleanSupplier allAtRest) {
        return activeLinks == 0
                && anyAbsorbs
                && (allAbsorb() || restless.stream().allMatch(a -> counts[a] == 0) || allAtRest.getAsBoolean());
    }

    /** Whether the opinion is dead for good in a run with these counts of its opinions. */
    public boolean isExtinct(int[] counts, int opinion) {
        return counts[opinion] == 0 && !revives(opinion);
    }

    public boolean revives(int opinion) {
        return reviving.get(opinion);
    }

    boolean anyRevives() {
        return !reviving.isEmpty();
    }

    public boolean absorbs(int state) {
        return !restless.get(state) && states.exists(state);
    }

    public boolean anyAbsorbs() {
        return anyAbsorbs;
    }

    public boolean allAbsorb() {
        return restless.isEmpty();
    }

    /** Whether hidden states can go on changing after consensus. A run then goes on for as long as they are observed. */
    public boolean lingers() {
        return lingers;
    }

    /** Whether a change can be the one with which a run ends: one that shows, or one from a restless state. */
    public boolean counts(int from, int to) {
        return states.shows(from) != states.shows(to) || restless.get(from);
    }

    /** Whether a run can have a consensus time or an extinction time. */
    public boolean hasEvents() {
        return anyAbsorbs || reviving.nextClearBit(0) < states.opinions();
    }

    /** The opinions that zealots show. */
    public IntStream ofZealots() {
        return IntStream.range(0, zealots.impliedOpinions())
                .filter(own -> zealots.of(own) > 0)
                .map(own -> states.shows(states.of(own, 0)))
                .distinct();
    }

    /** Whether no run can ever end. */
    public boolean isEndless() {
        return !anyAbsorbs || ofZealots().count() > 1 || ofZealots().anyMatch(opinion -> !canWin(opinion));
    }

    /** Whether a node that is no zealot keeps its opinion while all its neighbours agree with it. */
    public boolean isAtRest(int state, Graph graph, int node) {
        return absorbs(state)
                || (anyAbsorbs
                        && isAtRest(state, graph.degree(node), rates.activity().of(graph, node)));
    }

    /** The same for a degree and an activity. */
    public boolean isAtRest(int state, int k, double activity) {
        return absorbs(state) || (anyAbsorbs && !canTurnEver(state, k, activity));
    }

    private boolean canTurnEver(int state, int k, double activity) {
        BiPredicate<Integer, Integer> step =
                (from, to) -> isSure(from, to) && rates.of(from, to, activity, held -> held == from ? k : 0, k) > 0;
        return canTurn(state, step, _ -> false) || (later != null && later.canTurnEver(state, k, activity));
    }

    /** Whether noise can move an isolated node among restless states for ever, which would blur the time of consensus. */
    public boolean blursIsolated() {
        IntPredicate isNoisy = from -> IntStream.range(0, typical)
                .anyMatch(to -> rates.change(from, to).noise() > 0);
        return states.hides() && restless.stream().anyMatch(from -> isAtRest(from, 0, 1) && isNoisy.test(from));
    }
}
