package voterlab.observables;

import java.util.List;
import java.util.stream.Stream;

/** Reads the sums of format 1, which have no names: each measurement has a fixed place. */
public final class FormatOne {
    /** The measurements that have an error, in its order. */
    public static final List<String> ESTIMATED =
            List.of("rho", "alive", "entropy", "m", "abs_m", "surviving", "rho_surviving");

    /** The first so many have sums of their own, and the others follow from which row a run is in. */
    private static final int SUMMED = 5;

    private static final List<String> WITHOUT_ERROR = List.of("x", "rho_pairs");

    private FormatOne() {}

    /** A row has its runs, the squares of the first measurements, and then all sums. */
    static void read(SampleSums sums, StateCodec codec) {
        sums.hasOnly(Stream.concat(ESTIMATED.stream(), WITHOUT_ERROR.stream()).toList());
        List<SumLayout.Block> estimated = blocks(sums, ESTIMATED);
        for (int index = 0; index < 2 * sums.samples(); index++) {
            if (!codec.flag(false)) {
                continue;
            }
            long[] row = sums.row(index / 2, index % 2 == 1);
            codec.longs(row, SumLayout.RUNS, SumLayout.RUNS + 1);
            List<SumLayout.Block> summed = estimated.subList(0, SUMMED);
            summed.forEach(block -> codec.longs(row, block.at() + SumLayout.SUM_LIMBS, block.at() + block.length()));
            summed.forEach(block -> codec.longs(row, block.at(), block.at() + SumLayout.SUM_LIMBS));
            blocks(sums, WITHOUT_ERROR).forEach(block -> codec.longs(row, block.at(), block.at() + block.length()));
            if (index % 2 == 0) {
                int surviving = estimated.get(SUMMED).at();
                row[SumLayout.SURVIVORS] = row[SumLayout.RUNS];
                row[surviving] = row[SumLayout.RUNS];
                row[surviving + SumLayout.SUM_LIMBS] = row[SumLayout.RUNS];
                SumLayout.Block rho = estimated.getFirst();
                System.arraycopy(row, rho.at(), row, estimated.getLast().at(), rho.length());
            }
        }
    }

    /** A group has one long for each sample time and estimate, over all its runs, whose number it does not hold. */
    public static void readGroup(SampleSums sums, StateCodec codec) {
        sums.hasOnly(ESTIMATED);
        List<SumLayout.Block> estimated = blocks(sums, ESTIMATED);
        long[] stored = new long[estimated.size()];
        for (int sample = 0; sample < sums.samples(); sample++) {
            codec.longs(stored, 0, stored.length);
            long[] row = sums.row(sample, false);
            row[SumLayout.SURVIVORS] = stored[SUMMED];
            for (int i = 0; i < stored.length; i++) {
                SumLayout.addLimbs(row, estimated.get(i).at(), stored[i]);
            }
        }
    }

    private static List<SumLayout.Block> blocks(SampleSums sums, List<String> names) {
        return names.stream().flatMap(name -> sums.layout.named(name).stream()).toList();
    }
}
