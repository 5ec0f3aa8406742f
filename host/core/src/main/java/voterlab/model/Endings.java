package voterlab.model;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;

/**
 * What can end for good in a model. An opinion <em>revives</em> if a node can take it up while nobody holds it. It is
 * <em>restless</em> if a node can leave it while all its neighbours hold it, and otherwise it <em>absorbs</em>.
 */
public final class Endings {
    private final Rates rates;
    private final Zealots zealots;
    private final int opinions;
    private final BitSet reviving = new BitSet();
    private final BitSet restless = new BitSet();

    Endings(Rates rates, Zealots zealots) {
        this.rates = rates;
        this.zealots = zealots;
        opinions = rates.states();
        int typical = rates.typicalStates();
        for (int from = 0; from < typical; from++) {
            for (int to = 0; to < typical; to++) {
                Change change = rates.change(from, to);
                if (change.isUnprompted() || (change.strength() > 0 && !change.countsOnly(to))) {
                    reviving.set(to);
                }
                if (change.isUnprompted() || change.follows(from)) {
                    restless.set(from);
                }
            }
        }
        Stream.of(reviving, restless).forEach(set -> set.set(typical, opinions, set.get(typical - 1)));
    }

    /**
     * Whether a run with these counts and active links has reached consensus, after which nothing can change. Only where that depends on who
     * holds what does it ask whether every node that is no zealot {@link #isAtRest}.
     */
    public boolean hasEnded(int[] counts, long activeLinks, BooleanSupplier allAtRest) {
        return activeLinks == 0
                && anyAbsorbs()
                && (allAbsorb() || restless.stream().allMatch(a -> counts[a] == 0) || allAtRest.getAsBoolean());
    }

    /** Whether the opinion is dead for good in a run with these counts. */
    public boolean isExtinct(int[] counts, int opinion) {
        return counts[opinion] == 0 && !revives(opinion);
    }

    public boolean revives(int opinion) {
        return reviving.get(opinion);
    }

    boolean anyRevives() {
        return !reviving.isEmpty();
    }

    public boolean absorbs(int opinion) {
        return !restless.get(opinion);
    }

    public boolean anyAbsorbs() {
        return restless.nextClearBit(0) < opinions;
    }

    public boolean allAbsorb() {
        return restless.isEmpty();
    }

    /** Whether a run can have a consensus time or an extinction time. */
    public boolean hasEvents() {
        return anyAbsorbs() || reviving.nextClearBit(0) < opinions;
    }

    /** Whether no run can ever end. */
    boolean isEndless() {
        return !anyAbsorbs() || zealots.areDivided() || restless.stream().anyMatch(opinion -> zealots.of(opinion) > 0);
    }

    /** Whether a node that is no zealot stays as it is while all its neighbours agree with it. */
    public boolean isAtRest(int opinion, Graph graph, int node) {
        if (absorbs(opinion) || !anyAbsorbs()) {
            return absorbs(opinion);
        }
        int k = graph.degree(node);
        double activity = rates.activity().of(graph, node);
        return IntStream.range(0, opinions)
                .allMatch(to -> rates.of(opinion, to, activity, held -> held == opinion ? k : 0, k) == 0);
    }
}
