package voterlab.engine.choice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.AutoChoice;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.progress.Monitor;

/**
 * What the user has said of the engine.
 *
 * @param name auto, cpu, tornado or reference
 */
public record EngineChoice(
        String name, @Nullable String device, @Nullable Integer threads) {
    private static final int MAX_THREADS = 4096;

    /** From an object whose keys are the names of the flags. */
    public static EngineChoice of(JsonNode json) {
        return new EngineChoice(
                json.hasNonNull("engine") ? Json.text(json.path("engine"), "`engine`") : "auto",
                json.hasNonNull("device") ? Json.text(json.path("device"), "`device`") : null,
                json.hasNonNull("threads") ? Json.integer(json.path("threads"), "`threads`") : null);
    }

    public EngineChoice {
        if (!List.of("auto", "cpu", "tornado", "reference").contains(name)) {
            throw new InputException("`engine` must be auto, cpu, tornado or reference, not '" + name + "'.");
        }
        if (device != null && (name.equals("cpu") || name.equals("reference"))) {
            throw new InputException("`device` applies only to the tornado engine, and `engine` is " + name + ".");
        }
        if (threads != null && (device != null || name.equals("tornado"))) {
            throw new InputException("`threads` does not apply to the tornado engine.");
        }
        if (threads != null) {
            requireThreads(threads);
        }
    }

    public static void requireThreads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new InputException("`threads` must be from 1 to " + MAX_THREADS + ", not " + count + ".");
        }
    }

    public ObjectNode json() {
        return Json.object().put("engine", name).put("device", device).put("threads", threads);
    }

    public Engine forExperiment(Experiment experiment, Monitor monitor) {
        if (device != null || name.equals("tornado")) {
            return Accelerators.present().pick(device);
        }
        int cores = threads != null ? threads : Runtime.getRuntime().availableProcessors();
        if (name.equals("reference")) {
            return new ReferenceEngine(cores);
        }
        Engine cpu = new CpuEngine(cores);
        return name.equals("auto") && threads == null
                ? AutoChoice.between(cpu, Accelerators::present, experiment, monitor)
                : cpu;
    }
}
