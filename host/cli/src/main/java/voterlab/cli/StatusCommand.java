package voterlab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.campaign.Status;
import voterlab.input.Flags;
import voterlab.input.Json;

@Command(
        name = "status",
        description = "Show what of a folder's work is done, running, waiting or failed.",
        footer = "%nExample:%n  voterlab status results")
final class StatusCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result's folder.")
    private String folder = "";

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run() {
        Status status = Status.of(Path.of(folder));
        System.out.println(Flags.spell(json ? Json.tree(status).toString() : status.text()));
    }
}
