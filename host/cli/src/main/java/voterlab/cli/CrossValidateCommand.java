package voterlab.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.crosscheck.CrossValidation;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.Experiment;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.FrameFile;

@Command(
        name = "crossvalidate",
        description = {
            "Check the engines against each other and against exact values.",
            "Without --graph it runs a standard set of experiments. Exits with 1 on a mismatch."
        },
        footer = "%nExample:%n  voterlab crossvalidate --graph rr:n=100,k=4 --q 0.8 --times 0:10:6 --runs 500")
final class CrossValidateCommand implements Callable<Integer> {
    @Mixin
    private ExperimentOptions options;

    @Option(names = "--device", paramLabel = "ID", description = Main.DEVICE_HELP)
    private @Nullable String device;

    @Mixin
    private ReportOptions output;

    @Override
    public Integer call() {
        Experiment experiment = options.isEmpty() ? null : options.experiment();
        OutputFile file = output.file("crossvalidation");
        CrossValidation.Report report;
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            report = CrossValidation.onThisMachine(device, monitor).check(experiment);
            FrameFile.write(report.table(), file, report.request());
            monitor.note("wrote " + file.path());
        }
        System.out.println(
                output.json
                        ? Json.tree(Map.of(
                                "passed",
                                report.passed(),
                                "verdict",
                                report.verdict(),
                                "table",
                                report.table().columns()))
                        : report.table() + "\n\n" + report.verdict());
        return report.passed() ? 0 : 1;
    }
}
