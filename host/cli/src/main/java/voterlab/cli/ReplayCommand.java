package voterlab.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import voterlab.campaign.Replay;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;

@Command(
        name = "replay",
        description = "Run a stored experiment again and compare the tables. Exits with 1 if they differ.",
        footer = "%nExample:%n  voterlab replay results")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The result's folder.")
    private String folder = "";

    @Mixin
    private EngineOptions engine;

    @Override
    public Integer call() {
        Replay replay;
        try (ConsoleMonitor monitor = Main.console()) {
            replay = Replay.of(Path.of(folder), Requests.engine(engine.json()), monitor);
        }
        System.out.println(replay.text());
        return replay.identical() ? 0 : 1;
    }
}
