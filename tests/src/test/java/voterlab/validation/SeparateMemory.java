package voterlab.validation;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.ticks.Buffers;
import voterlab.kernels.LaunchCheck;

/**
 * A device whose kernels run on the JVM, in memory of their own and by {@link ShuffledThreads}.
 *
 * @param drops whether the next launch or transfer is silently left out, as by a driver that has failed
 * @param mirrored each set of buffers, for which a real device would compile its kernels
 * @param moved each part that the host has sent or fetched
 */
record SeparateMemory(
        Accelerator.Info info, Fault fault, BooleanSupplier drops, List<Buffers> mirrored, List<Buffers.Part> moved)
        implements Accelerator {
    /** Spoils the device's memory after a launch. */
    interface Fault {
        void after(int kernel, Buffers memory);
    }

    private SeparateMemory(Accelerator.Info info, Fault fault) {
        this(info, fault, () -> false, new ArrayList<>(), new ArrayList<>());
    }

    static SeparateMemory with(String type, long memory, Fault fault) {
        return new SeparateMemory(new Accelerator.Info("0:0", "JVM", type, "none", 1, memory, memory, false), fault);
    }

    static SeparateMemory sound(long memory) {
        return with("gpu", memory, (_, _) -> {});
    }

    static SeparateMemory gpu(String backend, int units, long memory, boolean integrated) {
        return new SeparateMemory(
                new Accelerator.Info("0:0", "JVM", "gpu", backend, units, memory, memory, integrated), (_, _) -> {});
    }

    SeparateMemory dropping(BooleanSupplier when) {
        return new SeparateMemory(info, fault, when, mirrored, moved);
    }

    /** A device's new memory holds anything. */
    static void scramble(Buffers memory) {
        for (Object array : memory.arrays()) {
            if (array instanceof long[] longs) {
                Arrays.fill(longs, -7);
            } else {
                Arrays.fill((int[]) array, -7);
            }
        }
    }

    @Override
    public Mirror mirror(Buffers host) {
        mirrored.add(host);
        Buffers own = new Buffers(host.lengths());
        scramble(own);
        ShuffledThreads shuffled = new ShuffledThreads(own, new SplittableRandom(1), false);
        return new Mirror() {
            @Override
            public void launch(int kernel, int threads) {
                if (!drops.getAsBoolean()) {
                    System.arraycopy(host.job, 0, own.job, 0, host.job.length);
                    LaunchCheck.set(own.job, own.state, own.bits, own.streams, own.ledger, own.scratch, own.marks);
                    shuffled.launch(kernel, threads);
                    fault.after(kernel, own);
                }
            }

            @Override
            public void send(Buffers.Part part) {
                moved.add(part);
                copy(host.sent(part), own.sent(part));
            }

            @Override
            public void fetch(Buffers.Part part) {
                moved.add(part);
                copy(own.written(part), host.written(part));
            }

            @Override
            public void close() {}
        };
    }

    private void copy(List<Object> from, List<Object> to) {
        if (!drops.getAsBoolean()) {
            for (int i = 0; i < from.size(); i++) {
                System.arraycopy(from.get(i), 0, to.get(i), 0, Array.getLength(from.get(i)));
            }
        }
    }
}
