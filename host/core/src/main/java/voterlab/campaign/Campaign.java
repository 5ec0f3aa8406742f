package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import voterlab.engine.Engine;
import voterlab.engine.Plan;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.Feasibility;
import voterlab.model.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.StoredTables;

/**
 * Carries out a sweep in a folder so that no crash loses much: runs go into a journal as they finish, and the tables are
 * made from it at the end.
 */
public final class Campaign {
    private static final double DEFAULT_INTERVAL = 60;

    final Path folder;
    final Admission admission;
    final EngineChoice engine;
    final Duration interval;

    private final Monitor monitor;

    /** The keys of {@code settings} are the names of the flags: engine, device, threads, resume, overwrite, shard and checkpoint. */
    public Campaign(Path folder, JsonNode settings, Monitor monitor) {
        this.folder = folder;
        this.monitor = monitor;
        engine = EngineChoice.of(settings);
        Shard shard =
                settings.hasNonNull("shard") ? Shard.parse(Json.text(settings.path("shard"), "`shard`")) : Shard.ALL;
        admission = new Admission(folder, shard, flag(settings, "resume"), flag(settings, "overwrite"));
        double seconds = settings.hasNonNull("checkpoint")
                ? Json.real(settings.path("checkpoint"), "`checkpoint`")
                : DEFAULT_INTERVAL;
        if (!(seconds > 0 && seconds <= 1e9)) {
            throw new InputException("`checkpoint` must be a number of seconds above 0 and up to 10^9.");
        }
        interval = Duration.ofNanos((long) (seconds * 1e9));
    }

    private static boolean flag(JsonNode settings, String name) {
        return settings.hasNonNull(name) && Json.flag(settings.path(name), "`" + name + "`");
    }

    public boolean isShard() {
        return !admission.shard().isAll();
    }

    /** The sweep for a request, with all of its points checked before any is run. */
    public Sweep sweep(JsonNode request, BiFunction<String, JsonNode, GraphSpec> graphs) {
        Sweep sweep = new Sweep(Stored.writing(folder, () -> admission.withStoredSeed(request)), graphs);
        SharedGraphs built = new SharedGraphs();
        for (Sweep.Point point : sweep.points()) {
            Plan.requireRoom(point.experiment());
            if (sweep.points().size() > 1) {
                Feasibility.require(
                        point.experiment(), built.first(point.experiment().graph()));
            }
        }
        return sweep;
    }

    /** Goes on with whatever the folder has, on the engine that it was begun with unless the settings name one. */
    public static Campaign resume(Path folder, ObjectNode settings, Monitor monitor) {
        Manifest stored = Stored.writing(folder, () -> Stored.unfinished(folder))
                .or(() -> Stored.finished(folder))
                .orElseThrow(() -> new InputException(folder + " holds nothing to resume."));
        stored.keepEngineIn(settings);
        Campaign campaign = new Campaign(folder, settings.put("resume", true), monitor);
        campaign.run(Stored.sweep(stored, folder));
        return campaign;
    }

    /** Returns once the tables are in the folder, or for a shard once its runs are ready to be merged. */
    public void run(Sweep sweep) {
        Experiment largest = sweep.points().stream()
                .map(Sweep.Point::experiment)
                .max(Comparator.comparingDouble(experiment ->
                        (double) experiment.runs() * experiment.graph().nodes()))
                .orElseThrow();
        Engine chosen = engine.forExperiment(largest, monitor);
        Manifest asked = new Manifest(sweep.json(), chosen.name(), Result.version(), StoredTables.areIn(folder));
        Stored.writing(folder, () -> {
            if (admission.isFinished(asked)) {
                monitor.note(folder + " already has all of this result");
                return false;
            }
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
        sweep.points().forEach(point -> point.experiment().graph().keepIn(work.path));
        Files.deleteIfExists(part.doneMark());
        asked.write(part.manifestFile());
        try (FinishedRuns finished = new FinishedRuns(admission.resume() ? Stored.earlierRuns(folder, asked) : null);
                Recorder recorder = new Recorder(part, finished, interval)) {
            for (Part other : isShard() ? List.<Part>of() : WorkFolder.parts(folder)) {
                if (!other.equals(part)) {
                    Journal.scan(other.journal(), true).forEach(finished::add);
                }
            }
            noteResumption(sweep, finished, part);
            new Scheduler(sweep, chosen, finished, recorder, Monitor.withoutRepeats(monitor, new HashSet<>())).run();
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
        } else if (admission.resume() && !admission.overwrite() && StoredTables.areIn(folder)) {
            monitor.note("the result there is from another version of voterlab, so all its runs are made again");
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
