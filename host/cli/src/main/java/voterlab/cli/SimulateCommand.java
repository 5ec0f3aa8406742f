package voterlab.cli;

import static voterlab.cli.ExperimentOptions.ifGiven;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.Simulation;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.Experiment;
import voterlab.plot.Picture;
import voterlab.plot.ResultPanel;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.Result;

@Command(
        name = "simulate",
        description = "Run an ensemble and write its Arrow tables.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "voterlab simulate --graph G --q Q [OPTIONS] --out DIR",
        footer = "%nExample:%n  voterlab simulate --graph er:n=10000,k=8 --q 0.9 --times 0:50:51 --out results")
final class SimulateCommand implements Runnable {
    @Mixin
    private ExperimentOptions options;

    @Option(names = "--engine", paramLabel = "E", description = "auto (default), cpu, tornado or reference.")
    private @Nullable String engine;

    @Option(names = "--device", paramLabel = "ID", description = Main.DEVICE_HELP)
    private @Nullable String device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(names = "--trajectories", description = "Also keep every run at every sample time.")
    private boolean trajectories;

    @Option(names = "--final-states", description = "Also keep the last opinion of every node in every run.")
    private boolean finalStates;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the tables.")
    private String out = "";

    @Option(names = "--overwrite", description = "Replace a result that the folder already holds.")
    private boolean overwrite;

    @Option(
            names = "--plot",
            arity = "0..1",
            paramLabel = "FILE",
            description = "Draw the standard picture, as .png or .svg. Default: plot.png in DIR.")
    private @Nullable String plot;

    @Override
    public void run() {
        long start = System.nanoTime();
        Result result;
        OutputFile named = plot == null || plot.isEmpty() ? null : Picture.file(Path.of(plot));
        try (ConsoleMonitor monitor = ConsoleMonitor.onStandardError()) {
            // On Ctrl-C, leave no bar behind.
            Runtime.getRuntime().addShutdownHook(new Thread(monitor::close));
            Experiment experiment = options.builder()
                    .trajectories(trajectories)
                    .finalStates(finalStates)
                    .build();
            Simulation simulation =
                    Simulation.of(experiment).overwrite(overwrite).monitor(monitor);
            ifGiven(engine, simulation::engine);
            ifGiven(device, simulation::device);
            ifGiven(threads, simulation::threads);
            result = simulation.writeTo(Path.of(out));
            monitor.note(
                    String.format(Locale.ROOT, "wrote %s in %.1f s", out, (double) (System.nanoTime() - start) / 1e9));
        }
        System.out.println(result.summary());
        if (plot != null) {
            OutputFile file = named != null ? named : Picture.file(Path.of(out, "plot.png"));
            new Picture(Json.tree(List.of(ResultPanel.standard(result))), 1).save(file);
            System.err.println("voterlab: drew " + file.path());
        }
    }
}
