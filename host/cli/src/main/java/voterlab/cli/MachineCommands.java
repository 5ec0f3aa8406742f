package voterlab.cli;

import static voterlab.input.Numbers.count;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.bench.Benchmark;
import voterlab.crosscheck.CrossValidation;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.gpu.Accelerators;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.Experiment;
import voterlab.observables.Frame;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.FrameFile;

/** The commands that list, check and time this machine's engines. */
final class MachineCommands {
    private static final String PARTS =
            "Any of grouped, grouped-opinions, grouped-large, main, general, complete, threads, quiet, scaling, start-up, theory, loading, noise, uneven, grouped-uneven, events, own-model, fit, extras, rare-event and device.";
    private static final String GRAPHS = "Also measure on this graph in the part grouped.";

    private MachineCommands() {}

    @Command(
            name = "devices",
            description = "List the devices of the tornado engine, or say what is missing.",
            footer = "%nExample:%n  voterlab devices")
    static void devices(@Option(names = "--json", description = "Print one JSON list.") boolean json) {
        Accelerators found = Accelerators.present();
        if (json) {
            System.out.println(Json.tree(found.infos()));
        } else {
            System.out.println("cpu engine: " + count(Runtime.getRuntime().availableProcessors(), "core"));
            for (Accelerator.Info info : found.infos()) {
                String type = info.isGpu() && info.integrated() ? "gpu (integrated)" : info.type();
                String units = count(info.computeUnits(), "compute unit");
                String memory = String.format(Locale.ROOT, "%.1f GB", (double) info.memory() / 1e9);
                System.out.println(
                        "tornado engine: --device " + info + ", type " + type + ", " + units + ", " + memory);
            }
        }
        if (found.engines().isEmpty()) {
            (json ? System.err : System.out).println("tornado engine: no device. " + found.missing());
        }
    }

    @Command(
            name = "crossvalidate",
            description = {
                "Check the engines against each other and against exact values.",
                "Without --graph it runs a standard set of experiments. Exits with 1 on a mismatch."
            },
            footer = "%nExample:%n  voterlab crossvalidate --graph rr:n=100,k=4 --q 0.8 --times 0:10:6 --runs 500")
    static int crossValidate(
            @Mixin ExperimentOptions options,
            @Option(names = "--device", paramLabel = "ID", description = Main.DEVICE_HELP) @Nullable String device,
            @Mixin ReportOptions output) {
        Experiment experiment = options.isEmpty() ? null : options.experiment();
        OutputFile file = output.file("crossvalidation");
        CrossValidation.Report report;
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            report = CrossValidation.onThisMachine(device, monitor).check(experiment);
            FrameFile.write(report.table(), file, report.request());
            monitor.note("wrote " + file.path());
        }
        ObjectNode json = Json.object().put("passed", report.passed()).put("verdict", report.verdict());
        json.set("table", Json.tree(report.table().columns()));
        System.out.println(output.json ? json : report.table() + "\n\n" + report.verdict());
        return report.passed() ? 0 : 1;
    }

    @Command(
            name = "bench",
            description = {
                "Measure every engine that is present, beside the peers that are installed.",
                "It takes about half an hour. The ratio is a row's time over the first row's for that work;",
                "equal_error is the same at an equal error of rho, and cold is against a whole command."
            },
            footer = "%nExample:%n  voterlab bench --only main,complete")
    static void bench(
            @Option(names = "--only", paramLabel = "PART", split = ",", description = PARTS) @Nullable
                    List<String> parts,
            @Option(names = "--graph", paramLabel = "GRAPH", description = GRAPHS) @Nullable List<String> graphs,
            @Option(names = "--quick", description = "Make everything small, only to try it out.") boolean quick,
            @Mixin ReportOptions output) {
        OutputFile file = output.file("bench");
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            Frame table = new Benchmark(quick, graphs == null ? List.of() : graphs, monitor)
                    .run(parts == null ? List.of() : parts);
            ObjectNode setting = Json.object()
                    .put("quick", quick)
                    .put("java", Runtime.version().toString())
                    .put("cores", Runtime.getRuntime().availableProcessors());
            FrameFile.write(table, file, setting.toString());
            monitor.note("wrote " + file.path());
            System.out.println(output.json ? Json.tree(table.columns()) : table);
        }
    }
}
