package voterlab.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.campaign.Campaign;
import voterlab.campaign.Merge;
import voterlab.campaign.Replay;
import voterlab.campaign.Status;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;
import voterlab.results.CsvExport;
import voterlab.results.StoredTables;

/** The commands that work on a result's folder. */
final class FolderCommands {
    private static final String FOLDER = "The result's folder.";
    private static final String SHARDS = "The folders that the shards were written to.";
    private static final String MERGE_OUT = "The folder for the tables. Default: the first of those.";
    private static final String EXPORT_OUT = "The folder for the files. Default: the result's.";

    private FolderCommands() {}

    @Command(
            name = "resume",
            description = "Go on with the unfinished work in a folder, without typing its parameters again.",
            footer = "%nExample:%n  voterlab resume results")
    static void resume(
            @Parameters(paramLabel = "DIR", description = FOLDER) String folder, @Mixin JsonOptions.Work work) {
        Campaign campaign;
        try (ConsoleMonitor monitor = Main.console()) {
            campaign = Campaign.resume(Path.of(folder), Requests.settings(work.json()), monitor);
        }
        System.out.println(
                campaign.isShard() ? "finished this shard of " + folder : new StoredTables(Path.of(folder)).summary());
    }

    @Command(
            name = "status",
            description = "Show what of a folder's work is done, running, waiting or failed.",
            footer = "%nExample:%n  voterlab status results")
    static void status(
            @Parameters(paramLabel = "DIR", description = FOLDER) String folder,
            @Option(names = "--json", description = "Print one JSON object.") boolean json) {
        Status status = Status.of(Path.of(folder));
        System.out.println(InputException.withOptions(json ? Json.tree(status).toString() : status.text()));
    }

    @Command(
            name = "merge",
            description = "Make the tables from the shards of a sweep.",
            footer = "%nExample:%n  voterlab merge from-laptop from-server --out results")
    static void merge(
            @Parameters(paramLabel = "DIR", arity = "1..*", description = SHARDS) List<Path> folders,
            @Option(names = "--out", paramLabel = "DIR", description = MERGE_OUT) @Nullable Path out,
            @Option(names = "--overwrite", description = "Replace a result that it already holds.") boolean overwrite) {
        Path target = out != null ? out : folders.getFirst();
        try (ConsoleMonitor monitor = Main.console()) {
            Merge.into(target, folders, overwrite, monitor);
            monitor.note("wrote " + target);
        }
        System.out.println(new StoredTables(target).summary());
    }

    @Command(
            name = "replay",
            description = "Run a stored experiment again and compare the tables. Exits with 1 if they differ.",
            footer = "%nExample:%n  voterlab replay results")
    static int replay(
            @Parameters(paramLabel = "DIR", description = FOLDER) String folder, @Mixin JsonOptions.Engine engine) {
        Replay replay;
        try (ConsoleMonitor monitor = Main.console()) {
            replay = Replay.of(Path.of(folder), Requests.engine(engine.json()), monitor);
        }
        System.out.println(replay.text());
        return replay.identical() ? 0 : 1;
    }

    @Command(
            name = "export",
            description = "Write a result's tables as CSV.",
            footer = "%nExample:%n  voterlab export results")
    static void export(
            @Parameters(paramLabel = "DIR", description = FOLDER) String folder,
            @Option(names = "--out", paramLabel = "DIR", description = EXPORT_OUT) @Nullable String out,
            @Option(names = "--overwrite", description = "Replace files that are there.") boolean overwrite) {
        CsvExport.write(new StoredTables(Path.of(folder)), Path.of(out != null ? out : folder), overwrite)
                .forEach(System.out::println);
    }
}
