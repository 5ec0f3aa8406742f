package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.campaign.Campaign;
import voterlab.campaign.Submission;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.sweeps.Sweep;
import voterlab.plot.Picture;
import voterlab.plot.ResultPanel;
import voterlab.plot.SweepPanel;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;

@Command(
        name = "simulate",
        description = {
            "Run an ensemble and write its Arrow tables.",
            "Lists make a sweep: --q 0.5,0.7, --graph er:n=100,200,k=4,8, or an option repeated."
        },
        customSynopsis = "voterlab simulate --graph G --q Q [OPTIONS] --out DIR",
        footer = "%nExample:%n  voterlab simulate --graph er:n=10000,k=8 --q 0.9 --times 0:50:51 --out results")
final class SimulateCommand implements Runnable {
    @Mixin
    private ExperimentOptions options;

    @Option(
            names = "--precision",
            paramLabel = "NAME=ERROR",
            description =
                    "Go on until that standard error is reached, as in rho=0.001. --runs is then the cap, by default 10^6.")
    private @Nullable String precision;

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

    @Option(
            names = "--resume",
            description = "Go on with what the folder has of this experiment, or extend it to more --runs.")
    private boolean resume;

    @Mixin
    private JsonOptions.Work work;

    @Mixin
    private JsonOptions.Slurm slurm;

    @Override
    public void run() {
        long start = System.nanoTime();
        ObjectNode settings =
                work.json().put("resume", resume).put("overwrite", overwrite).setAll(slurm.json());
        Optional<Submission.Settings> cluster = Requests.slurm(settings);
        if (plot != null && (cluster.isPresent() || settings.hasNonNull("shard"))) {
            throw new InputException("`plot` needs the whole result. Once that is merged, add `resume` to draw it.");
        }
        OutputFile named = plot == null || plot.isEmpty() ? null : Picture.file(Path.of(plot));
        try (ConsoleMonitor monitor = Main.console()) {
            Campaign campaign = new Campaign(Path.of(out), Requests.settings(settings), monitor);
            Sweep sweep = Requests.sweep(options.request().put("precision", precision), GraphSpec::parse, campaign);
            if (cluster.isPresent()) {
                System.out.println(new Submission(campaign, cluster.get()).submit(sweep));
                return;
            }
            campaign.run(sweep);
            String done = campaign.isShard() ? "finished this shard of" : "wrote";
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            monitor.note(String.format(Locale.ROOT, "%s %s in %.1f s", done, out, seconds));
            if (campaign.isShard()) {
                return;
            }
        }
        StoredTables tables = new StoredTables(Path.of(out));
        System.out.println(tables.summary());
        if (plot != null) {
            OutputFile file = named != null ? named : Picture.file(Path.of(out, "plot.png"));
            ObjectNode panel = tables.isSweep()
                    ? SweepPanel.of(new SweepResult(tables), null, null, SweepPanel.Collapse.NONE)
                    : ResultPanel.standard(Result.load(Path.of(out)));
            new Picture(Json.tree(List.of(panel)), 1).save(file);
            System.err.println("voterlab: drew " + file.path());
        }
    }
}
