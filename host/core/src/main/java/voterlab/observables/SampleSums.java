package voterlab.observables;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.model.Experiment;

/** {@link Sums} at each sample time. An absorbed run is entered once, at the first time that finds it so. */
public final class SampleSums {
    private final Experiment experiment;
    private final @Nullable Sums[] surviving;
    private final @Nullable Sums[] newlyAbsorbed;

    public SampleSums(Experiment experiment) {
        this.experiment = experiment;
        surviving = new Sums[experiment.samples()];
        newlyAbsorbed = new Sums[experiment.samples()];
    }

    static double bytes(Experiment experiment) {
        return 2.0 * experiment.samples() * (Sums.length(experiment) + 5) * Long.BYTES;
    }

    /** Receives the sums of one sample time, which are valid only during the call. */
    public interface Visitor {
        void visit(int sample, Sums all, Sums surviving);
    }

    Sums surviving(int sample) {
        return at(surviving, sample);
    }

    Sums newlyAbsorbed(int sample) {
        return at(newlyAbsorbed, sample);
    }

    private Sums at(@Nullable Sums[] series, int sample) {
        Sums sums = series[sample];
        if (sums == null) {
            sums = new Sums(experiment);
            series[sample] = sums;
        }
        return sums;
    }

    public void add(SampleSums other) {
        for (int sample = 0; sample < surviving.length; sample++) {
            if (other.surviving[sample] != null) {
                surviving(sample).add(other.surviving(sample));
            }
            if (other.newlyAbsorbed[sample] != null) {
                newlyAbsorbed(sample).add(other.newlyAbsorbed(sample));
            }
        }
    }

    /** Every run is in the first sample time, as surviving or as absorbed. */
    public int runs() {
        return (int) Stream.of(surviving[0], newlyAbsorbed[0])
                .mapToLong(sums -> sums == null ? 0 : sums.runs())
                .sum();
    }

    public void forEach(Visitor visitor) {
        Sums none = new Sums(experiment);
        Sums absorbed = new Sums(experiment);
        Sums all = new Sums(experiment);
        for (int sample = 0; sample < surviving.length; sample++) {
            Sums alive = Objects.requireNonNullElse(surviving[sample], none);
            absorbed.add(Objects.requireNonNullElse(newlyAbsorbed[sample], none));
            all.clear();
            all.add(absorbed);
            all.add(alive);
            visitor.visit(sample, all, alive);
        }
    }

    public void carry(StateCodec codec) {
        for (int sample = 0; sample < surviving.length; sample++) {
            if (codec.flag(surviving[sample] != null)) {
                surviving(sample).carry(codec);
            }
            if (codec.flag(newlyAbsorbed[sample] != null)) {
                newlyAbsorbed(sample).carry(codec);
            }
        }
    }
}
