package voterlab.results;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.model.Precision;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Outcomes;
import voterlab.observables.StateCodec;

/** All that is summed over one experiment's runs, exactly, so that more runs can be added to it at any time. */
public final class Tally {
    private final Clusters clusters;
    final MeanTable mean;
    final Outcomes outcomes;
    final Optional<Stationary> stationary;

    public Tally(Experiment experiment) {
        clusters = experiment.clusters();
        mean = new MeanTable(experiment);
        stationary = experiment.burnIn().isPresent() ? Optional.of(new Stationary(experiment)) : Optional.empty();
        outcomes = new Outcomes(experiment.clusters(), experiment.tMax(), 0);
    }

    /** From what {@link #bytes} gave. */
    Tally(Experiment experiment, byte[] bytes) {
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

    /** Whether the errors can be trusted, and each is within its target at every sample time that has one. */
    public boolean meets(Precision precision) {
        return !ClusteredMean.isRough(clusters, runs())
                && precision.targets().entrySet().stream()
                        .allMatch(target -> (target.getKey().equals(Precision.CONSENSUS_TIME)
                                        ? outcomes.time().error()
                                        : mean.largestError(target.getKey()))
                                <= target.getValue());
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
