package voterlab.engine.cpu;

import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Kernel;
import voterlab.kernels.Job;
import voterlab.kernels.vector.SlicedCensusVectors;
import voterlab.kernels.vector.SlicedVectors;

/** A {@link CpuDevice} one vector wide, on which the hot bit-sliced kernels take a tile at a time. */
final class VectorDevice implements Device {
    private final CpuDevice scalar;
    private final Buffers b;
    private final SlicedVectors ticks;

    /** {@code digits} comes from {@link SlicedVectors#spread}. */
    VectorDevice(CpuDevice scalar, long[] digits) {
        this.scalar = scalar;
        b = scalar.buffers();
        ticks = new SlicedVectors(b.job, b.offsets, b.neighbours, b.rule, digits, b.bits, b.streams, b.ledger, b.marks);
    }

    @Override
    public long workPerThread() {
        return scalar.workPerThread();
    }

    @Override
    public Buffers buffers() {
        return b;
    }

    @Override
    public void launch(Kernel kernel) {
        if (kernel != Kernel.SLICED_TICK && kernel != Kernel.SLICED_TALLY) {
            scalar.launch(kernel);
            return;
        }
        for (int word = 0; word < b.job[Job.LANES]; word += SlicedVectors.WORDS) {
            for (int worker = 0; worker < b.job[Job.WORKERS]; worker++) {
                if (kernel == Kernel.SLICED_TICK) {
                    ticks.tick(worker, word);
                } else {
                    SlicedCensusVectors.tally(worker, word, b.job, b.offsets, b.neighbours, b.bits, b.marks);
                }
            }
        }
    }
}
