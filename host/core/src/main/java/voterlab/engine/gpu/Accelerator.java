package voterlab.engine.gpu;

import java.util.List;
import java.util.Locale;
import voterlab.engine.ticks.Buffers;

/** A device that TornadoVM drives. The module that implements this is only there when the SDK is. */
public interface Accelerator {
    /** The threads of a work group, for a kernel that has no teams. */
    int WORK_GROUP = 64;

    /** How the module is found. */
    interface Finder {
        List<Accelerator> find();
    }

    /**
     * A device in figures.
     *
     * @param id what {@code --device} takes: back end and device, as in 0:1
     * @param type gpu, cpu, fpga and so on
     * @param memory in bytes
     * @param largestArray in bytes
     * @param integrated whether its memory is that of the host
     */
    record Info(
            String id,
            String name,
            String type,
            String backend,
            int computeUnits,
            long memory,
            long largestArray,
            boolean integrated) {
        /** Metal reports one compute unit for any GPU. Apple's smaller ones have about this many cores. */
        private static final int METAL_UNITS = 12;

        /** The compute units to reckon with. */
        int units() {
            return computeUnits == 1 && hasBackend("metal") ? METAL_UNITS : computeUnits;
        }

        /** Whether its back end has 64 bits for a byte offset. */
        boolean hasLongOffsets() {
            return hasBackend("opencl") || hasBackend("cuda");
        }

        boolean hasBackend(String kind) {
            return backend.toLowerCase(Locale.ROOT).contains(kind);
        }

        public boolean isGpu() {
            return type.equals("gpu");
        }

        @Override
        public String toString() {
            return id + " (" + name + ", " + backend + ")";
        }
    }

    /** The device's copies of some {@link Buffers}, and the kernels compiled for them. */
    interface Mirror extends AutoCloseable {
        /** Compiles the kernel if this is its first launch, runs it with the host's job, and waits for it. */
        void launch(int kernel, int threads);

        void send(Buffers.Part part);

        void fetch(Buffers.Part part);

        @Override
        void close();
    }

    Info info();

    Mirror mirror(Buffers buffers);
}
