package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import voterlab.engine.Engine;
import voterlab.engine.Plan;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.model.limits.Feasibility;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepJson;
import voterlab.progress.Monitor;
import voterlab.results.ResultWriter;
import voterlab.results.StoredTables;

/**
 * Carries out a sweep in a folder so that no crash loses much: runs go into a journal as they finish, and the tables are
 * made from it at the end.
 */
public final class Campaign {
    private static final String CHECKING = "checking the points";

    final Path folder;
    final Settings settings;
    final Admission admission;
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
        admission = new Admission(folder, settings.shard, settings.resume, settings.overwrite);
    }

    public boolean isShard() {
        return !admission.shard().isAll();
    }

    /** For a request without a seed: that of the work that it would go on with. */
    public OptionalLong storedSeed() {
        return Stored.writing(folder, admission::storedSeed);
    }

    /** The sweep of a request, checked. */
    public Sweep read(JsonNode request, BiFunction<String, JsonNode, GraphSpec> graphs) {
        JsonNode spread = Stored.writing(folder, admission::continued)
                .filter(old -> old.edition() == Manifest.EDITION || !settings.overwrite)
                .map(old -> SweepJson.spreadAs(old.sweep(), old.edition(), request))
                .orElse(request);
        return checked(
                SweepJson.read(spread, graphs, this::storedSeed, share -> monitor.progress(CHECKING, 0.8 * share)),
                monitor);
    }

    /** Refuses a sweep that has a point which cannot be carried out, before any is run. */
    private static Sweep checked(Sweep sweep, Monitor monitor) {
        SharedGraphs built = new SharedGraphs();
        for (Sweep.Point point : sweep.points()) {
            monitor.progress(
                    CHECKING, 0.8 + 0.2 * point.number() / sweep.points().size());
            Plan.requireRoom(point.experiment());
            if (sweep.points().size() > 1) {
                Feasibility.require(
                        point.experiment(), built.first(point.experiment().graph()));
            }
        }
        return sweep;
    }

    /** Goes on with whatever the folder has. */
    public static Campaign resume(Path folder, Settings settings, Monitor monitor) {
        Manifest stored = Stored.writing(folder, () -> Stored.unfinished(folder))
                .or(() -> Stored.finished(folder))
                .orElseThrow(() -> new InputException(folder + " holds nothing to resume."));
        Campaign campaign = new Campaign(
                folder,
                new Settings(settings.engine.after(stored.engine()), settings.shard, true, false, settings.checkpoint),
                monitor);
        campaign.run(Stored.sweep(stored, folder));
        return campaign;
    }

    /** Carries out a sweep that nobody will resume. Its runs wait in memory or in a hidden journal, and a failure leaves nothing behind. */
    public static StoredTables once(Sweep sweep, Engine engine, Path folder, boolean overwrite, Monitor monitor) {
        checked(sweep, Monitor.SILENT);
        return Stored.writing(folder, () -> {
            DiskRoom.require(sweep, folder, 2);
            try (ResultWriter writer = new ResultWriter(sweep, folder, folder, overwrite);
                    FinishedRuns finished = new FinishedRuns(null)) {
                try (Recorder recorder = Recorder.passing(new Part(writer.workshop(), Shard.ALL), finished, false)) {
                    new Scheduler(sweep, engine, finished, recorder, monitor).run();
                }
                Assembly.write(sweep, Manifest.of(sweep, engine.name(), overwrite), finished, writer, monitor);
            }
            return new StoredTables(folder);
        });
    }

    /** Returns once the tables are in the folder, or for a shard once its runs are ready to be merged. */
    public void run(Sweep sweep) {
        run(sweep, settings.engine.forSweep(sweep, point -> runsAtOnce(sweep, point), monitor));
    }

    /** The most consecutive runs of a point that this process is sure to make. */
    public int runsAtOnce(Sweep sweep, Sweep.Point point) {
        return sweep.sureRuns(
                point,
                settings.shard.share(sweep, point, 0).stream()
                        .mapToInt(Range::size)
                        .max()
                        .orElse(0));
    }

    public void run(Sweep sweep, Engine chosen) {
        Manifest asked = Manifest.of(sweep, chosen.name(), StoredTables.areIn(folder));
        Stored.writing(folder, () -> {
            if (admission.isFinished(asked)) {
                if (!isShard()) {
                    WorkFolder.removeIfSpent(folder);
                }
                monitor.note(folder + " already has all of this result");
                return false;
            }
            DiskRoom.require(sweep, folder, isShard() ? 1.0 / admission.shard().count() : admission.resume() ? 1 : 2);
            try (WorkFolder work = WorkFolder.enter(folder, isShard())) {
                if (!isShard()) {
                    Slurm.requireIdle(folder);
                }
                Thread tidy = new Thread(() -> tidy(work));
                Runtime.getRuntime().addShutdownHook(tidy);
                try {
                    carryOut(sweep, asked, chosen, work);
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
        Part part = work.claim(admission.shard());
        admission.makeRoom(asked);
        if (!isShard()) {
            Files.deleteIfExists(Stored.planFile(folder));
        }
        sweep.points().forEach(point -> point.experiment().keepIn(work.path));
        Files.deleteIfExists(part.doneMark());
        asked.write(part.manifestFile());
        try (FinishedRuns finished = new FinishedRuns(admission.resume() ? Stored.earlierRuns(folder, asked) : null);
                Recorder recorder = Recorder.lasting(part, finished, settings.checkpoint)) {
            for (Part other : isShard() ? List.<Part>of() : WorkFolder.parts(folder)) {
                if (!other.equals(part)) {
                    Journal.scan(other.journal(), true).forEach(finished::add);
                }
            }
            noteResumption(sweep, finished, part);
            new Scheduler(sweep, chosen, finished, recorder, monitor).run();
            if (isShard()) {
                recorder.force();
                Files.createFile(part.doneMark());
                return;
            }
            Assembly.write(sweep, asked, finished, folder, monitor);
        }
        work.remove();
    }

    private void noteResumption(Sweep sweep, FinishedRuns finished, Part part) throws IOException {
        long held = sweep.points().stream()
                .mapToLong(point -> point.experiment().runs()
                        - finished
                                .gaps(
                                        point.number(),
                                        new Range(0, point.experiment().runs()))
                                .stream()
                                .mapToLong(Range::size)
                                .sum())
                .sum();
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
