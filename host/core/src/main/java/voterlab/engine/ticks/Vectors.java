package voterlab.engine.ticks;

import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import voterlab.kernels.vector.Operands;

/**
 * The Vector API variants that stand in for some of a program's kernels on a CPU.
 *
 * @param width the lanes that they need side by side
 * @param batches how many to cut a thread's runs into; several even out their different lengths
 * @param patience the seconds of scalar work beyond which compiling them is likely to pay
 * @param variants asked at most once, when the Vector API has been loaded, which a short job never does
 */
public record Vectors(int width, int batches, double patience, Supplier<Variants> variants) {
    public static final int BATCHES = 8;

    public static final Vectors NONE = new Vectors(1, BATCHES, Double.POSITIVE_INFINITY, () -> (_, _, _) -> Map.of());

    /** Made anew for each batch. */
    public interface Variants {
        /** By kernel, what one worker does in place of its threads. {@code scalar} runs those of a kernel after all. */
        Map<Integer, Runnable> forWorker(Operands in, int worker, IntConsumer scalar);
    }
}
