package voterlab.observables;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.model.Experiment;

/**
 * Exact sums over some runs at each sample time, so that neither their order nor their grouping can matter. A run that has ended is
 * entered once, at the first time that finds it so.
 */
public final class SampleSums {
    public final SumLayout layout;

    /** For each sample time, the row of the runs that survive and then that of those newly ended, or null for no runs. */
    private final long[] @Nullable [] rows;

    /** The measurements that some of the runs were stored without. */
    private final Set<String> lacking = new HashSet<>();

    public SampleSums(Experiment experiment) {
        this(new SumLayout(experiment, false), moments(experiment));
    }

    /** At how many it has sums: the sample times, and then perhaps the end of each run. */
    public static int moments(Experiment experiment) {
        return experiment.samples() + (experiment.sumsEnds() ? 1 : 0);
    }

    SampleSums(SumLayout layout, int samples) {
        this.layout = layout;
        rows = new long[2 * samples][];
    }

    /** One like this, over no runs. */
    public SampleSums blank() {
        return new SampleSums(layout, samples());
    }

    int samples() {
        return rows.length / 2;
    }

    static double bytes(Experiment experiment, boolean isOfGroups) {
        return 2.0 * experiment.samples() * (new SumLayout(experiment, isOfGroups).length + 3) * Long.BYTES;
    }

    long[] row(int sample, boolean ended) {
        return row(2 * sample + (ended ? 1 : 0));
    }

    private long[] row(int index) {
        long[] row = rows[index];
        if (row == null) {
            row = new long[layout.length];
            rows[index] = row;
        }
        return row;
    }

    /** Of the same layout. */
    public void add(SampleSums other) {
        lacking.addAll(other.lacking);
        for (int index = 0; index < rows.length; index++) {
            if (other.rows[index] != null) {
                add(row(index), other.rows[index]);
            }
        }
    }

    private static void add(long[] row, long @Nullable [] added) {
        for (int i = 0; added != null && i < row.length; i++) {
            row[i] += added[i];
        }
    }

    /** Every run is in the first sample time, as surviving or as ended. */
    public int runs() {
        return (int) Stream.of(rows[0], rows[1])
                .mapToLong(row -> row == null ? 0 : row[SumLayout.RUNS])
                .sum();
    }

    /** Passes on each sample time's number and its sums over all runs, which are valid only during the call. */
    public void forEach(ObjIntConsumer<Sums> visitor) {
        long[] ended = new long[layout.length];
        long[] all = new long[layout.length];
        for (int sample = 0; sample < samples(); sample++) {
            add(ended, rows[2 * sample + 1]);
            System.arraycopy(ended, 0, all, 0, all.length);
            add(all, rows[2 * sample]);
            visitor.accept(new Sums(layout, lacking, all), sample);
        }
    }

    /** Only these measurements have sums over all the runs. */
    void hasOnly(Collection<String> names) {
        layout.blocks.stream()
                .map(block -> block.measurement().key)
                .filter(name -> !names.contains(name))
                .forEach(lacking::add);
    }

    /** Each measurement goes under its name. One that is stored and is not known here is passed over. */
    public void carry(StateCodec codec) {
        if (codec.format() == 1) {
            FormatOne.read(this, codec);
            return;
        }
        List<String> names = codec.names(layout.blocks.stream()
                .map(block -> block.measurement().key)
                .filter(name -> !lacking.contains(name))
                .toList());
        hasOnly(names);
        List<Optional<SumLayout.Block>> blocks =
                names.stream().map(layout::named).toList();
        IntStream here = blocks.stream()
                .mapToInt(block -> block.isPresent() ? block.get().length() : 0);
        int[] lengths = here.map(codec::integer).toArray();
        boolean asHere = blocks.stream().flatMap(Optional::stream).toList().equals(layout.blocks)
                && SumLayout.HEAD + Arrays.stream(lengths).sum() == layout.length;
        for (int index = 0; index < rows.length; index++) {
            if (codec.flag(rows[index] != null)) {
                long[] row = row(index);
                codec.longs(row, 0, asHere ? row.length : SumLayout.HEAD);
                for (int i = 0; i < lengths.length && !asHere; i++) {
                    carry(codec, row, blocks.get(i), lengths[i]);
                }
            }
        }
    }

    /** A measurement that was stored without its squares gets no error. */
    private static void carry(StateCodec codec, long[] row, Optional<SumLayout.Block> known, int length) {
        if (known.isEmpty()) {
            codec.longs(new long[length], 0, length);
            return;
        }
        SumLayout.Block block = known.get();
        for (int at = block.at(); at < block.at() + block.length(); at += block.stride()) {
            codec.longs(row, at, at + length / block.columns().size());
        }
    }

    /** In the measurements that both have. */
    boolean isSame(SampleSums other) {
        return IntStream.range(0, rows.length)
                .allMatch(index ->
                        Arrays.equals(without(other.lacking, rows[index]), other.without(lacking, other.rows[index])));
    }

    /** A copy with zeros for these measurements, and for those that it lacks itself. */
    private long[] without(Set<String> names, long @Nullable [] row) {
        long[] copy = row == null ? new long[layout.length] : row.clone();
        Stream.concat(names.stream(), lacking.stream())
                .flatMap(name -> layout.named(name).stream())
                .forEach(block -> Arrays.fill(copy, block.at(), block.at() + block.length(), 0));
        return copy;
    }
}
