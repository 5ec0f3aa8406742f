package voterlab.results.columns;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Precision;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Outcomes;
import voterlab.observables.StateCodec;

/** All that is summed over one experiment's runs, exactly, so that more runs can be added to it at any time. */
public final class RunningSums {
    private static final double FEW_EVENTS = 3;

    private final Clusters clusters;
    final MeanTable mean;
    final Outcomes outcomes;
    final Optional<StationaryTables> stationary;

    public RunningSums(Experiment experiment) {
        clusters = experiment.clusters();
        mean = new MeanTable(experiment);
        stationary = experiment.burnIn().isPresent() ? Optional.of(new StationaryTables(experiment)) : Optional.empty();
        outcomes = new Outcomes(experiment.clusters(), experiment.tMax(), 0);
    }

    /** From what {@link #bytes} gave. */
    public RunningSums(Experiment experiment, byte[] bytes) {
        this(experiment);
        carry(StateCodec.reading(new ByteArrayInputStream(bytes)));
    }

    /** Batches must come in the order of their runs. */
    public void add(Batch batch) {
        mean.add(batch);
        stationary.ifPresent(sums -> sums.add(batch));
        for (int run = 0; run < batch.runs(); run++) {
            outcomes.add(batch.endTime(run), batch.winners[run]);
        }
    }

    public int runs() {
        return (int) outcomes.runs();
    }

    /** Whether the errors can be trusted, and each is within its target at every sample time. */
    public boolean meets(Precision precision) {
        return precision.targets().entrySet().stream()
                .allMatch(target -> reachedError(clusters, runs(), errorsOf(target.getKey())) <= target.getValue());
    }

    private double[] errorsOf(String name) {
        return name.equals(Precision.CONSENSUS_TIME)
                ? new double[] {outcomes.time().error()}
                : mean.errorsOf(name);
    }

    /** Whether a precision is of the consensus time, which no further run can meet once one is censored. */
    public boolean isCensoredFor(Precision precision) {
        return precision.targets().containsKey(Precision.CONSENSUS_TIME) && outcomes.censored() > 0;
    }

    /**
     * The precision that these errors amount to, or NaN if they show none: they are rough, or no run has differed from another. Where one is
     * absent, the mean rests on so few events that a few runs' worth bounds it.
     */
    public static double reachedError(Clusters clusters, long runs, double[] errors) {
        boolean showsNone =
                ClusteredMean.isRough(clusters, runs) || Arrays.stream(errors).noneMatch(error -> error > 0);
        DoubleStream bounds =
                Arrays.stream(errors).map(error -> Double.isNaN(error) ? FEW_EVENTS / (double) runs : error);
        return showsNone ? Double.NaN : bounds.max().orElseThrow();
    }

    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        carry(StateCodec.writing(bytes));
        return bytes.toByteArray();
    }

    private void carry(StateCodec codec) {
        mean.carry(codec);
        outcomes.carry(codec);
        stationary.ifPresent(sums -> sums.carry(codec));
    }
}
