package voterlab.arrow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a table's cells, left to right and row by row. */
public interface CellWriter {
    /** The columns that the other methods fill. */
    List<String> ownColumns();

    /** Any value that a {@link Cursor} gives. NaN stands for null. */
    void cell(@Nullable Object value);

    default void real(double value) {
        cell(value);
    }

    default void whole(long value) {
        cell(value);
    }

    default void missing(int cells) {
        for (int i = 0; i < cells; i++) {
            cell(null);
        }
    }

    default void reals(double[] source, int from, int count) {
        cell(Arrays.stream(source, from, from + count).boxed().toList());
    }

    default void wholes(int count, IntUnaryOperator item) {
        cell(IntStream.range(0, count).map(item).boxed().toList());
    }
}
