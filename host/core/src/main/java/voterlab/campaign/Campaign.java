package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import voterlab.campaign.scheduling.Scheduler;
import voterlab.campaign.scheduling.SharedGraphs;
import voterlab.campaign.work.BatchStore;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Journal;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.Range;
import voterlab.campaign.work.SavedBatch;
import voterlab.campaign.work.Shard;
import voterlab.campaign.work.ShardFolder;
import voterlab.engine.Engine;
import voterlab.engine.Plan;
import voterlab.engine.choice.EngineChoice;
import voterlab.events.RunFault;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.limits.Feasibility;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepJson;
import voterlab.progress.Monitor;
import voterlab.results.StoredTables;
import voterlab.results.columns.Layout;

/**
 * Carries out a sweep in a folder so that no crash loses much: runs go into a journal as they finish, and the tables are
 * made from it at the end.
 */
public final class Campaign {
    private static final String CHECKING = "checking the points";

    final Path folder;
    final Settings settings;
    final ResumeCheck resumeCheck;
    private final Monitor monitor;

    /** How a process works on a campaign. {@code checkpoint} is the seconds after which a long batch saves its state. */
    public record Settings(EngineChoice engine, Shard shard, boolean resume, boolean overwrite, double checkpoint) {
        public static final double CHECKPOINT = 60;

        public Settings {
            InputException.unless(
                    checkpoint > 0 && checkpoint <= 1e9,
                    "`checkpoint` must be a number of seconds above 0 and up to 10^9.");
        }
    }

    public Campaign(Path folder, Settings settings, Monitor monitor) {
        this.folder = folder;
        this.settings = settings;
        this.monitor = monitor;
        resumeCheck = new ResumeCheck(folder, settings.shard, settings.resume, settings.overwrite);
    }

    public boolean isShard() {
        return !resumeCheck.shard().isAll();
    }

    /** For a request without a seed: that of the work that it would go on with. */
    public OptionalLong storedSeed() {
        return Stored.writing(folder, resumeCheck::storedSeed);
    }

    /** The sweep of a request, checked. */
    public Sweep read(JsonNode request, BiFunction<String, JsonNode, GraphSpec> graphs) {
        JsonNode spread = Stored.writing(folder, resumeCheck::continued)
                .filter(old -> old.edition() == Manifest.EDITION || !settings.overwrite)
                .map(old -> SweepJson.spreadAs(old.sweep(), old.edition(), request))
                .orElse(request);
        DoubleConsumer progress = share -> monitor.progress(CHECKING, 0.8 * share);
        return checked(SweepJson.read(spread, graphs, this::storedSeed, progress), monitor);
    }

    /** Refuses a sweep that has a point which cannot be carried out, before any is run. */
    static Sweep checked(Sweep sweep, Monitor monitor) {
        Layout.requireFreeNames(sweep);
        SharedGraphs built = new SharedGraphs();
        int points = sweep.points().size();
        for (Sweep.Point point : sweep.points()) {
            Experiment experiment = point.experiment();
            monitor.progress(CHECKING, 0.8 + 0.2 * point.number() / points);
            Plan.requireRoom(experiment);
            if (points > 1) {
                Feasibility.require(experiment, built.first(experiment.graph()));
            }
        }
        return sweep;
    }

    /** Goes on with whatever the folder has. */
    public static Campaign resume(Path folder, Settings settings, Monitor monitor) {
        Manifest stored = Stored.writing(folder, () -> Stored.unfinished(folder))
                .or(() -> Stored.finished(folder))
                .orElseThrow(() -> new InputException(folder + " holds nothing to resume."));
        EngineChoice engine = settings.engine.after(stored.engine());
        Campaign campaign =
                new Campaign(folder, new Settings(engine, settings.shard, true, false, settings.checkpoint), monitor);
        campaign.run(Stored.sweep(stored, folder));
        return campaign;
    }

    /** Returns once the tables are in the folder, or for a shard once its runs are ready to be merged. */
    public void run(Sweep sweep) {
        run(sweep, settings.engine.forSweep(sweep, point -> runsAtOnce(sweep, point), monitor));
    }

    /** The most consecutive runs of a point that this process is sure to make. */
    public int runsAtOnce(Sweep sweep, Sweep.Point point) {
        List<Range> share = settings.shard.share(sweep, point, 0);
        return sweep.sureRuns(point, share.stream().mapToInt(Range::size).max().orElse(0));
    }

    public void run(Sweep sweep, Engine chosen) {
        Manifest asked = Manifest.of(sweep, chosen.name(), StoredTables.areIn(folder));
        Stored.writing(folder, () -> {
            if (resumeCheck.isFinished(asked)) {
                if (!isShard()) {
                    WorkFolder.removeIfSpent(folder);
                }
                monitor.note(folder + " already has all of this result");
                return false;
            }
            DiskSpace.require(
                    sweep, folder, isShard() ? 1.0 / resumeCheck.shard().count() : resumeCheck.resume() ? 1 : 2);
            try (WorkFolder work = WorkFolder.enter(folder, isShard())) {
                if (!isShard()) {
                    Slurm.requireIdle(folder);
                }
                Thread tidy = new Thread(() -> tidy(work));
                Runtime.getRuntime().addShutdownHook(tidy);
                try {
                    carryOut(sweep, asked, chosen, work);
                } catch (RunFault e) {
                    tidy(work);
                    String kept = "\nThe finished runs are kept in " + folder + "."
                            + (sweep.axes().isEmpty() && !isShard() && e.run > 0
                                    ? " For the tables of those before it, give `resume` with " + e.run + " as `runs`."
                                    : "");
                    throw Stored.unfinished(folder).isPresent() ? new InputException(e.getMessage() + kept, e) : e;
                } catch (IOException | RuntimeException e) {
                    tidy(work);
                    throw e;
                } finally {
                    forget(tidy);
                }
            }
            return true;
        });
    }

    private void carryOut(Sweep sweep, Manifest asked, Engine chosen, WorkFolder work) throws IOException {
        ShardFolder part = work.claim(resumeCheck.shard());
        resumeCheck.makeRoom(asked);
        if (!isShard()) {
            Files.deleteIfExists(Stored.planFile(folder));
        }
        sweep.points().forEach(point -> point.experiment().keepIn(work.path));
        Files.deleteIfExists(part.doneMark());
        asked.write(part.manifestFile());
        try (FinishedRuns finished = new FinishedRuns(resumeCheck.resume() ? Stored.earlierRuns(folder, asked) : null);
                BatchStore store = BatchStore.lasting(part, finished, settings.checkpoint)) {
            for (ShardFolder other : isShard() ? List.<ShardFolder>of() : WorkFolder.parts(folder)) {
                if (!other.equals(part)) {
                    Journal.scan(other.journal(), true).forEach(finished::add);
                }
            }
            noteResumption(sweep, finished, part);
            new Scheduler(sweep, chosen, store, monitor).run();
            if (isShard()) {
                store.force();
                Files.createFile(part.doneMark());
                return;
            }
            new Draft(sweep, asked, finished, folder).replaceWork(monitor);
        }
        work.remove();
    }

    private void noteResumption(Sweep sweep, FinishedRuns finished, ShardFolder part) throws IOException {
        long held = 0;
        for (Sweep.Point point : sweep.points()) {
            Range all = new Range(0, point.experiment().runs());
            held += all.size() - Range.total(finished.gaps(point.number(), all));
        }
        int saved = SavedBatch.in(part).size();
        if (held + saved > 0) {
            monitor.note("going on from " + Numbers.count(held, "finished run")
                    + (saved > 0 ? " and the saved state of " + Numbers.count(saved, "batch") : ""));
        }
    }

    /** After a failure or Ctrl-C: where there is nothing to go on from, nothing is left behind. */
    private synchronized void tidy(WorkFolder work) {
        try {
            if (!isShard() && Stored.unfinished(folder).isEmpty()) {
                work.remove();
            }
        } catch (IOException | UncheckedIOException _) {
            // Then it stays, and does no harm.
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The JVM is stopping, and the hook has begun.
        }
    }
}
