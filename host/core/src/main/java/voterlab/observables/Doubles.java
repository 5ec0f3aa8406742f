package voterlab.observables;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on whole arrays, such as the shares of the opinions. No method changes its argument. */
public final class Doubles {
    private Doubles() {}

    public static double[] of(int length, IntToDoubleFunction item) {
        return IntStream.range(0, length).mapToDouble(item).toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    public static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    /** Where the greatest of so many values is. Of equal ones it takes the first. */
    public static int indexOfMax(int length, IntToDoubleFunction value) {
        return IntStream.range(1, length).reduce(0, (a, b) -> value.applyAsDouble(a) >= value.applyAsDouble(b) ? a : b);
    }
}
