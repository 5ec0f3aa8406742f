package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a process that works on a campaign. */
final class WorkOptions {
    @Mixin
    private EngineOptions engine;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Make only the I-th of N shares of the runs, for 'voterlab merge'.")
    private @Nullable String shard;

    @Option(
            names = "--checkpoint",
            paramLabel = "SECONDS",
            description = "How often a long batch saves its state. Default: 60.")
    private @Nullable Double checkpoint;

    ObjectNode json() {
        return engine.json().put("shard", shard).put("checkpoint", checkpoint);
    }
}
