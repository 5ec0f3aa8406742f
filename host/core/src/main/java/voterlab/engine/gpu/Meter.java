package voterlab.engine.gpu;

import java.lang.reflect.Array;
import java.util.List;
import voterlab.engine.ticks.Buffers;
import voterlab.kernels.launch.Kernel;

/** Counts what goes to a device and back, and for how long the device is at work. */
public final class Meter {
    private Traffic traffic = new Traffic();

    /** The counts of some time. */
    public static final class Traffic {
        public long launches;

        /** The most in a launch that took ticks. */
        public int workItems;

        /** To set batches up. */
        public long startBytes;

        public long otherBytes;
        public long busyNanos;
    }

    /** What has been counted since the last call. */
    public Traffic take() {
        Traffic taken = traffic;
        traffic = new Traffic();
        return taken;
    }

    Accelerator around(Accelerator device) {
        return new Accelerator() {
            @Override
            public Info info() {
                return device.info();
            }

            @Override
            public Mirror mirror(Buffers buffers) {
                return new Counted(device.mirror(buffers), buffers);
            }
        };
    }

    private final class Counted implements Accelerator.Mirror {
        private final Accelerator.Mirror mirror;
        private final Buffers b;

        Counted(Accelerator.Mirror mirror, Buffers buffers) {
            this.mirror = mirror;
            b = buffers;
        }

        private void timed(Runnable step) {
            long start = System.nanoTime();
            step.run();
            traffic.busyNanos += System.nanoTime() - start;
        }

        private static long bytes(List<Object> arrays) {
            return arrays.stream()
                    .mapToLong(array ->
                            (long) Array.getLength(array) * (array instanceof long[] ? Long.BYTES : Integer.BYTES))
                    .sum();
        }

        @Override
        public void launch(int kernel, int threads) {
            timed(() -> mirror.launch(kernel, threads));
            traffic.launches++;
            traffic.otherBytes += bytes(List.of(b.job));
            if (Kernel.takesTicks(kernel)) {
                traffic.workItems = Math.max(traffic.workItems, threads);
            }
        }

        @Override
        public void send(Buffers.Part part) {
            timed(() -> mirror.send(part));
            traffic.startBytes += part == Buffers.Part.START ? bytes(b.sent(part)) : 0;
            traffic.otherBytes += part == Buffers.Part.START ? 0 : bytes(b.sent(part));
        }

        @Override
        public void fetch(Buffers.Part part) {
            timed(() -> mirror.fetch(part));
            traffic.otherBytes += bytes(b.written(part));
        }

        @Override
        public void close() {
            mirror.close();
        }
    }
}
