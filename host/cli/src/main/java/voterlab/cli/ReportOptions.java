package voterlab.cli;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import voterlab.input.OutputFile;

/** The options of a command that prints a table and saves it. */
final class ReportOptions {
    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "A folder or an .arrow file for the table. Default: a new file here.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace that file.")
    private boolean overwrite;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    OutputFile file(String name) {
        String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
        return OutputFile.table(Path.of(out != null ? out : name + "-" + stamp + ".arrow"), name, overwrite);
    }
}
