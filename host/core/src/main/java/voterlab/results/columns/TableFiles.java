package voterlab.results.columns;

import java.util.List;

/** The names of the files in the folder of a result. */
public final class TableFiles {
    public static final String SUMMARY = "summary.arrow";
    public static final String STATIONARY = "stationary.arrow";
    public static final String DISTRIBUTION = "distribution.arrow";
    public static final String POINTS = "points.arrow";
    public static final String RUNS = "runs.arrow";
    public static final String MEAN = "mean.arrow";
    public static final String TRAJECTORIES = "trajectories.arrow";
    public static final String FINAL_STATES = "final_states.arrow";
    public static final String FINAL_EDGES = "final_edges.arrow";
    public static final String STATES = "states.arrow";
    public static final String BY_TYPE = "by_type.arrow";
    /** In the order that they are put in place: a folder that has {@link #RUNS} has the rest. */
    public static final List<String> FILES = List.of(
            POINTS,
            BY_TYPE,
            DISTRIBUTION,
            STATIONARY,
            FINAL_EDGES,
            FINAL_STATES,
            STATES,
            TRAJECTORIES,
            MEAN,
            SUMMARY,
            RUNS);

    /** Those that grow with the number of runs. */
    public static final List<String> BY_RUN = List.of(RUNS, TRAJECTORIES, FINAL_STATES, FINAL_EDGES, STATES);

    private TableFiles() {}
}
