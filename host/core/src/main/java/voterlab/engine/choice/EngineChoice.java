package voterlab.engine.choice;

import static voterlab.input.InputException.unless;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.events.EventEngine;
import voterlab.engine.families.Families;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.AutoChoice;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.input.Numbers;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;

/**
 * What the user has said of the engine.
 *
 * @param name auto, cpu, tornado, events or reference; null, like auto, where nothing was said
 */
public record EngineChoice(@Nullable String name, @Nullable String device, OptionalInt threads) {
    private static final int MAX_THREADS = 4096;
    private static final List<String> NAMES = List.of("auto", "cpu", "tornado", EventEngine.NAME, "reference");

    public EngineChoice {
        unless(
                name == null || NAMES.contains(name),
                "`engine` must be auto, cpu, tornado, events or reference, not '" + name + "'.");
        unless(
                device == null || name == null || List.of("auto", "tornado").contains(name),
                "`device` applies only to the tornado engine, and `engine` is " + name + ".");
        boolean onDevice = device != null || "tornado".equals(name);
        unless(threads.isEmpty() || !onDevice, "`threads` does not apply to the tornado engine.");
        threads.ifPresent(EngineChoice::requireThreads);
    }

    public static void requireThreads(int count) {
        Numbers.inRange("threads", count, 1, MAX_THREADS);
    }

    /** The runs of the reference engine and of the event engine differ from the kernels', so work that they began stays with them unless one is named. */
    public EngineChoice after(String earlier) {
        return name == null && List.of("reference", EventEngine.NAME).contains(earlier)
                ? new EngineChoice(earlier, device, threads)
                : this;
    }

    public Engine forSweep(Sweep sweep, Monitor monitor) {
        return forSweep(sweep, point -> sweep.sureRuns(point, point.experiment().runs()), monitor);
    }

    /** A sweep is judged by its largest point. {@code runs} is how many of a point's runs this process is sure to make. */
    public Engine forSweep(Sweep sweep, ToIntFunction<Sweep.Point> runs, Monitor monitor) {
        if (device != null || "tornado".equals(name)) {
            sweep.points().forEach(point -> Families.of(point.experiment()));
            return Accelerators.present().pick(device);
        }
        int cores = threads.orElse(Runtime.getRuntime().availableProcessors());
        if ("reference".equals(name)) {
            return new ReferenceEngine(cores);
        }

        long eventful = sweep.points().stream()
                .filter(point -> Families.leaveToEvents(point.experiment()))
                .count();
        if (EventEngine.NAME.equals(name) || eventful == sweep.points().size()) {
            return new EventEngine(cores);
        }
        Engine cpu = new CpuEngine(cores);
        if ("cpu".equals(name) || threads.isPresent() || eventful > 0) {
            return cpu;
        }
        ToDoubleFunction<Sweep.Point> size = point ->
                (double) runs.applyAsInt(point) * point.experiment().graph().nodes();
        Sweep.Point largest = Collections.max(sweep.points(), Comparator.comparingDouble(size));
        return AutoChoice.between(cpu, Accelerators::present, largest.experiment(), runs.applyAsInt(largest), monitor);
    }
}
