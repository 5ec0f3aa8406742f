package voterlab.engine.gpu;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Runs;

/** The {@code tornado} engine on one accelerator: the same kernels and the same host code as {@code cpu}. */
public final class GpuEngine implements Engine {
    /** No array is shorter, so that the known-answer check and small experiments fit whatever is there. */
    private static final int MIN_LENGTH = 1 << 18;

    /** The same for the ledger, which goes to the device and back in every leg. */
    private static final int MIN_LEDGER = 1 << 14;

    private final Accelerator accelerator;
    /** For each family, the kernels for ticks that have passed the known-answer check, as compiled for the present device. */
    private final Map<Family, Set<Integer>> trusted = new HashMap<>();

    private @Nullable GpuDevice device;

    public GpuEngine(Accelerator accelerator) {
        this.accelerator = accelerator;
    }

    public Accelerator.Info info() {
        return accelerator.info();
    }

    @Override
    public String name() {
        return "tornado";
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public String place(int threads) {
        return "device " + info();
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        return new GpuBatches(this, Families.program(experiment, graph)).runner();
    }

    /** That of the present buffers since the last call. */
    public synchronized Traffic takeTraffic() {
        GpuDevice present = Objects.requireNonNull(device);
        Traffic taken = present.traffic;
        present.traffic = new Traffic();
        return taken;
    }

    /** Frees the device's memory. The next batch compiles its kernels again. */
    public synchronized void release() {
        GpuDevice old = device;
        device = null;
        trusted.clear();
        if (old != null) {
            old.close();
        }
    }

    /** Buffers that have to be made get room for the {@code reserved} shapes. */
    synchronized void run(Program program, Shape shape, Supplier<List<Shape>> reserved, Runs batch) {
        GpuDevice fitting = device;
        if (fitting == null || !fitting.buffers().fits(program, shape)) {
            int[] before = fitting == null ? new int[0] : fitting.buffers().lengths();
            release();
            IntBinaryOperator room = (i, needed) -> room(i, needed, i < before.length ? before[i] : 0);
            fitting = new GpuDevice(accelerator, Buffers.reusable(program, reserved.get(), room));
            device = fitting;
        }
        Family family = Families.of(program.experiment);
        try {
            Set<Integer> passed = trusted.computeIfAbsent(family, _ -> new HashSet<>());
            for (int kernel : program.tickKernels()) {
                if (!passed.contains(kernel)) {
                    KnownAnswers.check(family, kernel, fitting, info());
                    passed.add(kernel);
                }
            }
            fitting.run(program, shape, batch);
        } catch (DeviceException e) {
            // Nothing on it can be trusted, and it may not even free its memory.
            device = null;
            throw e;
        }
    }

    /**
     * The spare eighth lets the next graph of a family fit as well. An array that is small beside the device's memory also
     * keeps its old length, so that experiments of different kinds can take turns.
     */
    private int room(int array, int needed, int before) {
        int kept = (long) before * Long.BYTES < info().memory() / 64 ? before : 0;
        return Math.max(array == Buffers.LEDGER ? MIN_LEDGER : MIN_LENGTH, Math.max(kept, needed + needed / 8));
    }
}
