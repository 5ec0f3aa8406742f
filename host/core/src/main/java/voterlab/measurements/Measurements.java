package voterlab.measurements;

import java.util.List;

/** The one list of the measurements, in the order of their columns. */
public final class Measurements {
    private static final List<Measurement> ALL = List.of(
            new ActiveLinks("rho", false),
            new OfCounts("alive", _ -> 1, Observation::alive),
            new OfCounts("entropy", _ -> Measurement.FINE, Measurements::entropy),
            new OfCounts("m", nodes -> nodes, seen -> seen.counts[0] - seen.counts[1]),
            new OfCounts("abs_m", nodes -> nodes, seen -> Math.abs(seen.counts[0] - seen.counts[1])),
            new OfCounts("surviving", _ -> 1, seen -> seen.hasEnded ? 0 : 1),
            new ActiveLinks("rho_surviving", true),
            new Order(),
            new OpinionShares(),
            new PairDensities());

    private Measurements() {}

    /** Those that can be made among so many opinions. */
    public static List<Measurement> of(int opinions) {
        return ALL.stream()
                .filter(measurement -> measurement.need().isMet(opinions))
                .toList();
    }

    /** The columns that have a standard error, for so many opinions. */
    public static List<String> estimated(int opinions) {
        return of(opinions).stream()
                .filter(Measurement::hasError)
                .flatMap(measurement -> measurement.columns(opinions).stream())
                .toList();
    }

    private static long entropy(Observation seen) {
        double entropy = 0;
        for (int count : seen.counts) {
            if (count > 0 && count < seen.nodes) {
                double share = (double) count / seen.nodes;
                entropy -= share * StrictMath.log(share);
            }
        }
        return Math.round(entropy * Measurement.FINE);
    }
}
