package voterlab.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import voterlab.graph.network.Graph;

/**
 * What can end for good in a model. An opinion <em>revives</em> if a node can take it up while nobody holds it. It is
 * <em>restless</em> if a node can leave it while all its neighbours hold it, and otherwise it <em>absorbs</em>.
 */
public final class Endings {
    private final Model model;
    private final int opinions;
    private final BitSet reviving = new BitSet();
    private final BitSet restless = new BitSet();

    Endings(Model model) {
        this.model = model;
        opinions = model.opinions();
        if (!model.isWide()) {
            reviving.set(0, opinions, model.uses(Feature.NOISE));
            restless.or(reviving);
            return;
        }
        Transitions changes = model.transitions();
        boolean unprompted = model.rates().rule().revives();
        for (int from = 0; from < opinions; from++) {
            for (int to = 0; to < opinions; to++) {
                boolean imitates = changes.strength(from, to) > 0;
                boolean always = changes.noise(from, to) > 0 || (imitates && unprompted);
                if (always || (imitates && !Arrays.equals(changes.counted(from, to), new int[] {to}))) {
                    reviving.set(to);
                }
                if (always || (imitates && changes.counts(from, to, from))) {
                    restless.set(from);
                }
            }
        }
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
        return !anyAbsorbs()
                || model.zealots().areDivided()
                || restless.stream().anyMatch(opinion -> model.zealots().of(opinion) > 0);
    }

    /**
     * Whether a node that is no zealot stays as it is while all its neighbours agree with it. A run has reached consensus
     * once it has no active link and that holds for every such node.
     */
    public boolean isAtRest(int opinion, Graph graph, int node) {
        if (absorbs(opinion) || !anyAbsorbs()) {
            return absorbs(opinion);
        }
        int k = graph.degree(node);
        double activity = model.activity().of(graph, node);
        return IntStream.range(0, opinions)
                .allMatch(to -> model.rate(opinion, to, activity, held -> held == opinion ? k : 0, k) == 0);
    }
}
