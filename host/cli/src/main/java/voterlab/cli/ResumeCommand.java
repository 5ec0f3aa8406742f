package voterlab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import voterlab.campaign.Campaign;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;
import voterlab.results.StoredTables;

@Command(
        name = "resume",
        description = "Go on with the unfinished work in a folder, without typing its parameters again.",
        footer = "%nExample:%n  voterlab resume results")
final class ResumeCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result's folder.")
    private String folder = "";

    @Mixin
    private WorkOptions work;

    @Override
    public void run() {
        Campaign campaign;
        try (ConsoleMonitor monitor = Main.console()) {
            campaign = Campaign.resume(Path.of(folder), Requests.settings(work.json()), monitor);
        }
        System.out.println(
                campaign.isShard() ? "finished this shard of " + folder : new StoredTables(Path.of(folder)).summary());
    }
}
