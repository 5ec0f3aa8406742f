package voterlab.campaign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.Shard;
import voterlab.campaign.work.ShardFolder;
import voterlab.engine.choice.EngineChoice;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.OutputFile;
import voterlab.model.sweeps.Sweep;
import voterlab.results.StoredTables;

/** Sends a campaign to Slurm: a job array of its shards, and a merge that waits for them. */
public final class Submission {
    private static final int DEFAULT_TASKS = 16;

    private final Campaign campaign;
    private final Settings settings;
    private final Path folder;
    private final Path work;

    /**
     * What Slurm is told.
     *
     * @param resources by the names of voterlab's flags, such as time_limit
     * @param sbatch further flags for sbatch
     */
    public record Settings(OptionalInt tasks, Map<String, String> resources, List<String> sbatch) {}

    public Submission(Campaign campaign, Settings settings) {
        this.campaign = campaign;
        this.settings = settings;
        folder = campaign.folder.toAbsolutePath().normalize();
        work = WorkFolder.in(folder);
    }

    /** Returns a line for the user. On a resumption it sends only the shards that are neither done nor in the queue. */
    public String submit(Sweep sweep) {
        InputException.unless(
                Slurm.isInstalled(),
                "There is no sbatch on the PATH. Submit from a node of the cluster, or use `shard` with another scheduler.");
        EngineChoice engine = campaign.settings.engine();
        Manifest asked =
                Manifest.of(sweep, Objects.requireNonNullElse(engine.name(), "auto"), StoredTables.areIn(folder));
        return Stored.writing(folder, () -> {
            if (campaign.resumeCheck.isFinished(asked)) {
                WorkFolder.removeIfSpent(folder);
                return folder + " already has all of this result";
            }
            Optional<Slurm.Queue> queue = Slurm.queue(folder);
            boolean same = queue.isPresent()
                    && Files.exists(Stored.planFile(folder))
                    && Manifest.read(Stored.planFile(folder)).serves(asked, false);
            boolean again = same && campaign.resumeCheck.resume();
            try (WorkFolder entered = WorkFolder.enter(folder, again)) {
                int tasks = settings.tasks.orElse(again ? queue.get().tasks() : DEFAULT_TASKS);
                InputException.unless(
                        tasks >= 1 && tasks <= Shard.MAX,
                        "`tasks` must be from 1 to " + Shard.MAX + ", not " + tasks + ".");
                if (again && tasks != queue.get().tasks()) {
                    throw new InputException(
                            folder + " is in " + queue.get().tasks() + " shards, so `tasks` cannot be " + tasks + ".");
                }
                if (again) {
                    campaign.resumeCheck.requireSameEdition(asked);
                } else {
                    plan(sweep, asked, tasks);
                }
                try {
                    return send(tasks, again ? queue.get() : new Slurm.Queue(tasks, Map.of(), List.of(), List.of()));
                } catch (InputException e) {
                    boolean isSent = again || Files.exists(Slurm.jobsFile(folder));
                    if (!isSent && WorkFolder.parts(folder).isEmpty()) {
                        entered.remove();
                    }
                    throw e;
                }
            }
        });
    }

    private void plan(Sweep sweep, Manifest asked, int tasks) throws IOException {
        Slurm.requireIdle(folder);
        if (campaign.resumeCheck.overwrite()) {
            WorkFolder.empty(work);
        }
        campaign.resumeCheck.makeRoom(asked);
        if (WorkFolder.parts(folder).stream()
                .anyMatch(part ->
                        part.shard().count() != tasks || !part.manifest().serves(asked, false))) {
            throw new InputException(folder + " holds unfinished work that is not in these " + tasks
                    + " shards. Finish it with 'voterlab resume', or replace it with `overwrite`.");
        }
        sweep.points().forEach(point -> point.experiment().keepIn(work));
        asked.write(Stored.planFile(folder));
    }

    private String send(int tasks, Slurm.Queue queue) throws IOException {
        Stream<ShardFolder> finished = WorkFolder.parts(folder).stream().filter(ShardFolder::isDone);
        Set<Integer> done = finished.map(ShardFolder::number).collect(Collectors.toSet());
        List<Integer> wanted = IntStream.rangeClosed(1, tasks)
                .filter(number -> !done.contains(number) && !queue.active().containsKey(number))
                .boxed()
                .toList();
        List<String> awaited = new ArrayList<>(
                queue.active().values().stream().map(Slurm.Task::id).toList());
        ObjectNode jobs = Slurm.jobs(folder)
                .orElse(Json.object())
                .put("tasks", tasks)
                .put("user", System.getProperty("user.name"));
        Files.createDirectories(work.resolve(Slurm.LOGS));
        Slurm.cancelMerges(queue);
        String sent = "no task needed sending";
        if (!wanted.isEmpty()) {
            List<String> flags =
                    new ArrayList<>(List.of("--array=" + Status.spans(wanted), "--output=" + logPath("%A-%a.log")));
            settings.resources.keySet().forEach(name -> flags.add(flag(name)));
            EngineChoice engine = campaign.settings.engine();
            OptionalInt threads = engine.threads();
            String shard = " --shard \"$SLURM_ARRAY_TASK_ID\"/" + tasks + " --checkpoint "
                    + campaign.settings.checkpoint() + " --engine " + Objects.requireNonNullElse(engine.name(), "auto")
                    + (engine.device() == null ? "" : " --device " + JobScript.quoted(engine.device()))
                    + (threads.isEmpty() ? "" : " --threads " + threads.getAsInt());
            awaited.add(sbatch(flags, "resume", shard, jobs, "arrays"));
            sent = "sent " + Numbers.count(wanted.size(), "task") + " as job " + awaited.getLast();
        }
        List<String> flags =
                new ArrayList<>(List.of("--output=" + logPath("%j-merge.log"), "--kill-on-invalid-dep=yes"));
        // Some partitions take no job without a GPU, so the merge asks for what the tasks do.
        settings.resources.keySet().stream()
                .filter(name -> !name.equals("cpus_per_task"))
                .forEach(name -> flags.add(flag(name)));
        if (!awaited.isEmpty()) {
            flags.add("--dependency=afterok:" + String.join(":", awaited));
        }
        return sent + ", and the merge is job " + sbatch(flags, "merge", "", jobs, "merges");
    }

    private String flag(String name) {
        String slurms = Map.of("time_limit", "time", "memory", "mem").getOrDefault(name, name.replace('_', '-'));
        return "--" + slurms + "=" + settings.resources.get(name);
    }

    /** Slurm reads % in the name of a log as a pattern. */
    private String logPath(String pattern) {
        InputException.unless(
                !folder.toString().contains("\\"),
                "Slurm cannot write logs under a path with a backslash. Choose another folder than " + folder + ".");
        return work.resolve(Slurm.LOGS).toString().replace("%", "%%") + "/" + pattern;
    }

    /** Writes a script that runs a command on the folder, submits it, and records its id under {@code kind}. */
    private String sbatch(List<String> flags, String command, String arguments, ObjectNode jobs, String kind) {
        Path script = work.resolve(command + ".sh");
        String text = JobScript.running(command + " " + JobScript.quoted(folder.toString()) + arguments);
        new OutputFile(script, true).write(path -> Files.writeString(path, text));
        List<String> words = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=voterlab-" + command));
        words.addAll(List.of("--ntasks=1", "--requeue", "--open-mode=append"));
        words.addAll(flags);
        words.addAll(settings.sbatch);
        // A job can wait only for others on its own cluster.
        words.addAll(Slurm.cluster(jobs));
        words.add(script.toString());
        String[] idAndCluster = Slurm.command(words).split(";", 2);
        String id = idAndCluster[0];
        if (idAndCluster.length > 1) {
            jobs.put("cluster", idAndCluster[1]);
        }
        jobs.withArrayProperty(kind).add(id);
        new OutputFile(Slurm.jobsFile(folder), true).write(path -> Files.writeString(path, jobs.toString()));
        return id;
    }
}
