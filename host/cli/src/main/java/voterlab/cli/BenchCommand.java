package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.bench.Benchmark;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.observables.Frame;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.FrameFile;

@Command(
        name = "bench",
        description = {
            "Measure every engine that is present, beside the peers that are installed.",
            "It takes about half an hour. The ratio is a row's time over the first row's for that work;",
            "equal_error is the same at an equal error of rho, and cold is against a whole command."
        },
        footer = "%nExample:%n  voterlab bench --only main,complete")
final class BenchCommand implements Runnable {
    @Option(
            names = "--only",
            paramLabel = "PART",
            split = ",",
            description =
                    "Any of grouped, grouped-opinions, grouped-large, main, general, complete, threads, quiet, scaling, start-up, theory, loading, noise, uneven, grouped-uneven, events, extras, rare-event, device and kernels.")
    private List<String> parts = new ArrayList<>();

    @Option(names = "--graph", paramLabel = "GRAPH", description = "Also race on this graph in the part grouped.")
    private List<String> graphs = new ArrayList<>();

    @Option(names = "--quick", description = "Make everything small, only to try it out.")
    private boolean quick;

    @Mixin
    private ReportOptions output;

    @Override
    public void run() {
        OutputFile file = output.file("bench");
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            Frame table = new Benchmark(quick, graphs, monitor).run(parts);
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
