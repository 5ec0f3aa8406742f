package voterlab.results.columns;

import java.util.Set;

/** The cells that an earlier release stored with another meaning than they have now. All follow from the runs, or from the theory. */
public final class Revisions {
    /** Those of a sweep's summary. */
    public static final Set<String> OF_SUMMARY = Set.of(
            "censored", "consensus_time_lower_bound", "consensus_time_lower_bound_sem", "plateau", PointWriter.MET);

    private Revisions() {}

    /** Whether a release's cell may differ from a fresh one. Its errors were too small with few clusters, and in late tails. */
    public static boolean allow(String column) {
        return OF_SUMMARY.contains(column)
                || StationaryTables.FROM_ORDER.contains(column.replace("_sem", ""))
                || column.endsWith("_sem")
                || column.equals(MeanTable.EFFECTIVE_RUNS);
    }
}
