package voterlab.observables;

import java.util.Arrays;
import java.util.stream.Stream;
import voterlab.model.Clusters;
import voterlab.model.Experiment;

/**
 * The sums of each group that some consecutive runs are in, at each sample time. They are whole numbers, so a group that
 * is made in parts has the same sums as one that is made at once.
 */
public final class GroupSums {
    /** The columns after the {@link Observable}s: the surviving runs, and their ρ. */
    public static final int SURVIVING = Sums.OBSERVABLES.size();

    public static final int RHO_SURVIVING = SURVIVING + 1;
    private static final int COLUMNS = RHO_SURVIVING + 1;
    private static final int RHO = Sums.OBSERVABLES.indexOf(Observable.RHO);

    /** The bits dropped from a value in {@link Observable#FINE} units, so that a group's sum fits a long. */
    private static final int DROPPED = 6;

    private final Experiment experiment;
    private final int firstGroup;

    /** By group, then by sample time and column. Empty unless the clusters are groups. */
    private final long[][] sums;

    public GroupSums(Experiment experiment, int firstRun, int runs) {
        this.experiment = experiment;
        firstGroup = firstRun / Clusters.GROUP;
        int groups = experiment.clusters().areGroups() ? (firstRun + runs - 1) / Clusters.GROUP + 1 - firstGroup : 0;
        sums = new long[groups][experiment.samples() * COLUMNS];
    }

    static double bytesPerRun(Experiment experiment) {
        return experiment.clusters().areGroups()
                ? (double) experiment.samples() * COLUMNS * Long.BYTES / Clusters.GROUP
                : 0;
    }

    /** Enters a run's observables at one sample time if it survives, and otherwise at all from that one on. */
    void add(int run, int sample, long[] values, boolean survives) {
        if (sums.length == 0) {
            return;
        }
        long[] group = sums[run / Clusters.GROUP - firstGroup];
        for (int column = 0; column < values.length; column++) {
            long value = values[column] >> dropped(column);
            for (int at = sample * COLUMNS; at < (survives ? (sample + 1) * COLUMNS : group.length); at += COLUMNS) {
                group[at + column] += value;
            }
        }
        if (survives) {
            group[sample * COLUMNS + SURVIVING]++;
            group[sample * COLUMNS + RHO_SURVIVING] += values[RHO] >> DROPPED;
        }
    }

    private long unit(int column) {
        return column < SURVIVING
                ? Sums.OBSERVABLES.get(column).unit(experiment.graph().nodes())
                : column == SURVIVING ? 1 : Observable.FINE;
    }

    private int dropped(int column) {
        return unit(column) == Observable.FINE ? DROPPED : 0;
    }

    /** Adds what the other has of the groups that both cover. */
    public void add(GroupSums other) {
        int end = Math.min(firstGroup + sums.length, other.firstGroup + other.sums.length);
        for (int group = Math.max(firstGroup, other.firstGroup); group < end; group++) {
            long[] own = sums[group - firstGroup];
            long[] added = other.sums[group - other.firstGroup];
            Arrays.setAll(own, i -> own[i] + added[i]);
        }
    }

    /** How many runs a column of the first group is over, when the group has so many. */
    public long runs(int sample, int column, int all) {
        return column == RHO_SURVIVING ? sums[0][sample * COLUMNS + SURVIVING] : all;
    }

    /** The sum of a column of the first group. */
    public double sum(int sample, int column) {
        return (double) sums[0][sample * COLUMNS + column] / (double) (unit(column) >> dropped(column));
    }

    public void carry(StateCodec codec) {
        Stream.of(sums).forEach(group -> codec.longs(group, 0, group.length));
    }
}
