package voterlab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.campaign.Merge;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.StoredTables;

@Command(
        name = "merge",
        description = "Make the tables from the shards of a sweep.",
        footer = "%nExample:%n  voterlab merge from-laptop from-server --out results")
final class MergeCommand implements Runnable {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders that the shards were written to.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the tables. Default: the first of those.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace a result that it already holds.")
    private boolean overwrite;

    @Override
    public void run() {
        Path target = out != null ? out : folders.getFirst();
        try (ConsoleMonitor monitor = Main.console()) {
            Merge.into(target, folders, overwrite, monitor);
            monitor.note("wrote " + target);
        }
        System.out.println(new StoredTables(target).summary());
    }
}
