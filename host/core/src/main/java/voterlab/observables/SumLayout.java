package voterlab.observables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.measurements.Measurement;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;

/**
 * Where each measurement lies in a row of exact sums. A row starts with its number of runs and of survivors among them. A sum is
 * kept as limbs of 32 bits, each in a long of its own, which 2^31 runs cannot overflow. So adding needs no carries.
 */
public final class SumLayout {
    static final int RUNS = 0;
    static final int SURVIVORS = 1;
    static final int HEAD = 2;
    static final int SUM_LIMBS = 2;
    static final int SQUARE_LIMBS = 4;

    /** A variable is held in units of 2^-128. Its sums have so many times the limbs, and are followed by the number of its values that were out of range. */
    static final int WIDE = 4;

    static final int WIDE_BITS = 128;
    private static final long LIMB = 0xffffffffL;

    /** A group's sums leave out so many bits of a value in {@link Measurement#FINE} units, which its stored errors rest on. */
    private static final int DROPPED = 6;

    final List<Block> blocks = new ArrayList<>();
    final int length;
    final boolean isOfGroups;

    /**
     * A measurement's part of a row: for each column its sum, and then perhaps the sum of its squares.
     *
     * @param unit what 1 is held as, once so many bits have been {@code dropped}
     */
    record Block(Measurement measurement, List<String> columns, int at, int stride, long unit, int dropped) {
        int length() {
            return columns.size() * stride;
        }

        Quantity quantity(int column) {
            return new Quantity(columns.get(column), measurement, at + column * stride, unit);
        }
    }

    /** One column of one measurement. */
    public record Quantity(String name, Measurement measurement, int at, long unit) {
        /** The factor on the numbers of limbs. */
        int width() {
            return measurement == Measurement.VARIABLES ? WIDE : 1;
        }
    }

    /** Sums for a group's mean have no squares, and only the measurements that get an error. */
    SumLayout(Experiment experiment, boolean isOfGroups) {
        this.isOfGroups = isOfGroups;
        int at = HEAD;
        for (Measurement measurement : experiment.measurements()) {
            if (measurement.hasError() || !isOfGroups) {
                long unit = measurement.unit(experiment.graph().nodes());
                int dropped = isOfGroups && unit == Measurement.FINE ? DROPPED : 0;
                int stride = SUM_LIMBS + (measurement.hasError() && !isOfGroups ? SQUARE_LIMBS : 0);
                stride = measurement == Measurement.VARIABLES ? WIDE * stride + 1 : stride;
                blocks.add(new Block(
                        measurement, measurement.columns(experiment.scope()), at, stride, unit >> dropped, dropped));
                at += blocks.getLast().length();
            }
        }
        length = at;
    }

    /** The columns with a standard error, or those without. */
    public List<Quantity> quantities(boolean withError) {
        return blocks.stream()
                .filter(block -> block.measurement.hasError() == withError)
                .flatMap(block -> IntStream.range(0, block.columns.size()).mapToObj(block::quantity))
                .toList();
    }

    Optional<Block> named(String name) {
        return blocks.stream()
                .filter(block -> block.measurement.key.equals(name))
                .findFirst();
    }

    /**
     * Adds so many runs to a row, and what they measure to a group's row too, unless that is null. Either all of them have ended, or none.
     * {@code values} is room for a number from each.
     */
    void add(
            Observation[] seen,
            int first,
            int runs,
            long[] values,
            long[] row,
            SumLayout groups,
            long @Nullable [] groupRow) {
        boolean haveEnded = seen[first].hasEnded;
        count(runs, haveEnded, row);
        if (groupRow != null) {
            count(runs, haveEnded, groupRow);
        }
        int estimate = 0;
        for (Block block : blocks) {
            Block ofGroup = groupRow != null && block.stride > SUM_LIMBS ? groups.blocks.get(estimate++) : null;
            int columns = haveEnded && block.measurement.isOfSurvivors() ? 0 : block.columns.size();
            for (int column = 0, at = block.at; column < columns; column++, at += block.stride) {
                if (block.measurement == Measurement.VARIABLES) {
                    for (int run = first; run < first + runs; run++) {
                        addWide(row, at, seen[run].variables[column]);
                    }
                    continue;
                }
                block.measurement.measure(seen, first, runs, column, values);
                addValues(row, at, values, runs, 0);
                if (groupRow != null && ofGroup != null) {
                    addValues(groupRow, ofGroup.at + column * ofGroup.stride, values, runs, ofGroup.dropped);
                }
                if (block.stride > SUM_LIMBS) {
                    addSquares(row, at + SUM_LIMBS, values, runs, block.unit == Measurement.FINE);
                }
            }
        }
    }

    private static void addWide(long[] row, int at, double value) {
        if (!(Math.abs(value) < 1e38)) {
            row[at + WIDE * (SUM_LIMBS + SQUARE_LIMBS)]++;
            return;
        }
        BigInteger units = new BigDecimal(Math.scalb(value, WIDE_BITS)).toBigInteger();
        BigInteger square = units.multiply(units);
        for (int limb = 0; limb < WIDE * SQUARE_LIMBS; limb++) {
            row[at + WIDE * SUM_LIMBS + limb] += square.shiftRight(32 * limb).longValue() & LIMB;
        }
        for (int limb = 0; limb < WIDE * SUM_LIMBS; limb++) {
            row[at + limb] +=
                    units.signum() * (units.abs().shiftRight(32 * limb).longValue() & LIMB);
        }
    }

    private static void count(int runs, boolean haveEnded, long[] row) {
        row[RUNS] += runs;
        row[SURVIVORS] += haveEnded ? 0 : runs;
    }

    private static void addValues(long[] row, int at, long[] values, int count, int dropped) {
        long low = 0;
        long high = 0;
        for (int i = 0; i < count; i++) {
            low += (values[i] >> dropped) & LIMB;
            high += values[i] >> dropped >> 32;
        }
        row[at] += low;
        row[at + 1] += high;
    }

    /** It uses up the values. */
    private static void addSquares(long[] row, int at, long[] values, int count, boolean areFine) {
        long low = 0;
        long high = 0;
        for (int i = 0; i < count; i++) {
            low += (values[i] * values[i]) & LIMB;
            high += (values[i] * values[i]) >>> 32;
        }
        row[at] += low;
        row[at + 1] += high;
        // The square of a count fits one long.
        if (areFine) {
            for (int i = 0; i < count; i++) {
                values[i] = Math.multiplyHigh(values[i], values[i]);
            }
            addValues(row, at + 2, values, count, 0);
        }
    }

    static void addLimbs(long[] row, int at, long value) {
        row[at] += value & LIMB;
        row[at + 1] += value >> 32;
    }
}
