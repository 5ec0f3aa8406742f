package voterlab.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.results.CsvExport;
import voterlab.results.StoredTables;

@Command(
        name = "export",
        description = "Write a result's tables as CSV.",
        footer = "%nExample:%n  voterlab export results")
final class ExportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result's folder.")
    private String folder = "";

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the files. Default: the result's.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace files that are there.")
    private boolean overwrite;

    @Override
    public void run() {
        CsvExport.write(new StoredTables(Path.of(folder)), Path.of(out != null ? out : folder), overwrite)
                .forEach(System.out::println);
    }
}
