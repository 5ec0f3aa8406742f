package voterlab.observables;

import java.util.ArrayList;
import java.util.List;
import voterlab.measurements.Names;
import voterlab.model.Clusters;

/** Sums up how runs ended, in their order. */
public final class Outcomes {
    private final double tMax;
    /** The consensus time cut off at t_max, and then whether each opinion won. */
    private final double[] values;

    private final ClusteredSums sums;
    private long censored;

    /** Wins are counted for so many opinions: all of them, or none. */
    public Outcomes(Clusters clusters, double tMax, int opinions) {
        this.tMax = tMax;
        values = new double[1 + opinions];
        List<String> names = new ArrayList<>(List.of("consensus_time"));
        names.addAll(Names.perOpinion("wins", opinions));
        sums = new ClusteredSums(clusters, names);
    }

    /** A censored run has the time NaN. */
    public void add(double consensusTime, int winner) {
        boolean reached = !Double.isNaN(consensusTime);
        censored += reached ? 0 : 1;
        values[0] = reached ? consensusTime : tMax;
        for (int opinion = 0; opinion < values.length - 1; opinion++) {
            values[1 + opinion] = reached && opinion == winner ? 1 : 0;
        }
        sums.add(values);
    }

    public long runs() {
        return sums.runs();
    }

    public long censored() {
        return censored;
    }

    /** A censored run counts as t_max. */
    public Measured time() {
        return sums.of(0);
    }

    public Measured wins(int opinion) {
        return sums.share(1 + opinion);
    }

    public void carry(StateCodec codec) {
        censored = codec.whole(censored);
        sums.carry(codec, List.of("consensus_time"));
    }
}
