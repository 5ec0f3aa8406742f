package voterlab.engine.gpu;

import java.util.Optional;
import java.util.function.Supplier;
import voterlab.engine.Engine;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.progress.Monitor;

/** What {@code auto} means. The bounds are estimates: they have not been measured on a physical GPU. */
public final class AutoChoice {
    /** Node updates for each CPU thread that outlast compiling for the device: about 20 s of the slower kernels. */
    private static final double WORTH_COMPILING = 2e9;

    /** Fewer threads leave most of a GPU idle. */
    private static final int MIN_THREADS = 2048;

    /** How many of a GPU's threads it takes to make up for one core. */
    private static final int THREADS_PER_CORE = 256;

    /** What to assume of runs that go on to consensus. */
    private static final double UNKNOWN_TIME = 1000;

    private AutoChoice() {}

    /** A real GPU if there is one and so many runs of the experiment are enough to gain, and otherwise the CPU. */
    public static Engine between(
            Engine cpu, Supplier<Accelerators> devices, Experiment experiment, int runs, Monitor monitor) {
        double time = Double.isFinite(experiment.tMax()) ? experiment.tMax() : UNKNOWN_TIME;
        Family family = Families.of(experiment);
        int nodes = experiment.graph().nodes();
        double updates = (double) runs * nodes * time / experiment.dt() / family.speed();
        // Building the graph and starting TornadoVM take time, so a bound on the threads comes first.
        double threads = runs * family.threadsPerRun().applyAsDouble(nodes);
        int needed = Math.max(MIN_THREADS, THREADS_PER_CORE * cpu.threads());
        if (threads < needed || updates < WORTH_COMPILING * cpu.threads()) {
            return cpu;
        }
        Optional<GpuEngine> gpu = devices.get().bestGpu();
        if (gpu.isEmpty() && !devices.get().engines().isEmpty()) {
            monitor.note("none of TornadoVM's devices is a GPU, so auto takes the cpu engine");
        }
        return gpu.isPresent() && fills(gpu.get(), experiment, runs, needed) ? gpu.get() : cpu;
    }

    /** Whether the launches that it would really get have so many threads, each of which can stop in time. */
    private static boolean fills(GpuEngine gpu, Experiment experiment, int runs, int needed) {
        try {
            Program program = Families.program(experiment, 0);
            return new GpuBatches(gpu, program).busyThreads(runs) >= needed
                    && (program.sweepsNodes() || program.tickCost() <= GpuDevice.MAX_WORK);
        } catch (InputException _) {
            // It does not fit the device, or the CPU will say what else is wrong.
            return false;
        }
    }
}
