package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import voterlab.input.Json;

/** The flags that say where runs are made. */
final class EngineOptions {
    @Option(names = "--engine", paramLabel = "E", description = "auto (default), cpu, tornado, events or reference.")
    private @Nullable String engine;

    @Option(names = "--device", paramLabel = "ID", description = Main.DEVICE_HELP)
    private @Nullable String device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    ObjectNode json() {
        return Json.object().put("engine", engine).put("device", device).put("threads", threads);
    }
}
