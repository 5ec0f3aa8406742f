package voterlab.engine.ticks;

import java.util.Arrays;
import voterlab.kernels.Rule;
import voterlab.kernels.placement.Correction;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.process.InitialDistribution;
import voterlab.process.Zealots;

/** An experiment's start and its zealots as the array {@code start} of a {@link Correction}. */
public final class PlacementTable {
    /** A kind that fewer than one node in so many has is rare. */
    private static final int RARE = 64;

    private PlacementTable() {}

    /** The odds have so many binary places. */
    public static int[] of(Experiment experiment, int places) {
        int nodes = experiment.graph().nodes();
        int states = experiment.model().states().count();
        Zealots zealots = experiment.model().zealots();
        int[] all = new int[nodes + 4 * states];
        Arrays.fill(all, 0, nodes, Correction.FREE);
        switch (experiment.start()) {
            case InitialDistribution.Given given -> System.arraycopy(given.opinions(), 0, all, 0, nodes);
            case InitialDistribution.Counts fixed ->
                System.arraycopy(fixed.counts(), 0, all, nodes, fixed.counts().length);
            case InitialDistribution.Uniform _, InitialDistribution.Each _ -> all[nodes] = nodes - zealots.total();
        }
        for (int node = 0; node < nodes && zealots.areNamed(); node++) {
            all[node] = zealots.at(node) >= 0 ? states + zealots.at(node) : all[node];
        }
        for (int a = 0; a < states && zealots.total() > 0 && !zealots.areNamed(); a++) {
            all[nodes + states + a] = zealots.of(a);
        }
        int[] odds = odds(Arrays.copyOfRange(all, nodes, nodes + 2 * states), places);
        System.arraycopy(odds, 0, all, nodes + 2 * states, odds.length);
        return all;
    }

    /** A surplus of a rare kind would be slow to find again, so all rounding favours the commonest, and a rare one is dealt less often than it is wanted. */
    private static int[] odds(int[] wanted, int places) {
        double free = Math.max(1, Arrays.stream(wanted).sum());
        int[] odds = Arrays.stream(wanted)
                .map(count -> Thresholds.threshold((count - (count < free / RARE ? 3 * Math.sqrt(count) : 0)) / free)
                        & -(Rule.ONE >> places))
                .toArray();
        int commonest = Doubles.indexOfMax(wanted.length, kind -> wanted[kind]);
        odds[commonest] += Rule.ONE - Arrays.stream(odds).sum();
        return odds;
    }
}
