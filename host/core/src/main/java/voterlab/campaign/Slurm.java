package voterlab.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.ScratchFolders;

/** Slurm's commands, and the record of what a folder has sent to them. */
final class Slurm {
    static final String LOGS = "logs";
    static final String JOBS = "slurm.json";

    private Slurm() {}

    /** A task of a job array that is queued or running. */
    record Task(String id, boolean pending) {}

    /**
     * What Slurm still has of a folder's jobs.
     *
     * @param active by shard
     * @param merges the ids of the merge jobs
     * @param cluster the flag that names their cluster, if they need one
     */
    record Queue(int tasks, Map<Integer, Task> active, List<String> merges, List<String> cluster) {}

    /** Its keys are tasks, the user, any cluster, and the ids of the arrays and merges. */
    static Path jobsFile(Path folder) {
        return WorkFolder.in(folder).resolve(JOBS);
    }

    static Optional<ObjectNode> jobs(Path folder) throws IOException {
        return Files.exists(jobsFile(folder))
                ? Optional.of((ObjectNode) Json.parse(Files.readString(jobsFile(folder))))
                : Optional.empty();
    }

    /** Empty if the folder has sent nothing. */
    static Optional<Queue> queue(Path folder) throws IOException {
        return jobs(folder).map(jobs -> {
            Queue queue = new Queue(jobs.path("tasks").asInt(), new HashMap<>(), new ArrayList<>(), cluster(jobs));
            // Asking for the jobs by id fails once Slurm has forgotten them.
            List<String> words = new ArrayList<>(List.of("squeue", "--noheader", "--array", "--all"));
            words.addAll(List.of("--user=" + jobs.path("user").asText(), "--format=%F %K %T"));
            words.addAll(queue.cluster);
            for (String line : command(words).lines().toList()) {
                String[] fields = line.strip().split(" ", -1);
                if (has(jobs.path("merges"), fields[0])) {
                    queue.merges.add(fields[0]);
                } else if (has(jobs.path("arrays"), fields[0])) {
                    Task task = new Task(fields[0] + "_" + fields[1], fields[2].equals("PENDING"));
                    queue.active.put(Integer.parseInt(fields[1]), task);
                }
            }
            return queue;
        });
    }

    /** The flag for the cluster that a folder's jobs went to, or none if that is the local one. */
    static List<String> cluster(JsonNode jobs) {
        return jobs.has("cluster")
                ? List.of("--clusters=" + jobs.path("cluster").asText())
                : List.of();
    }

    private static boolean has(JsonNode ids, String id) {
        return ids.valueStream().anyMatch(known -> known.asText().equals(id));
    }

    /** Refuses while the folder has tasks in the queue, and otherwise forgets its jobs. */
    static void requireIdle(Path folder) throws IOException {
        Optional<Queue> queue = isInstalled() ? queue(folder) : Optional.empty();
        InputException.unless(
                queue.isEmpty() || queue.get().active.isEmpty(),
                "Slurm still has tasks for " + folder + ". Wait for them, or cancel them with scancel.");
        queue.ifPresent(Slurm::cancelMerges);
        Files.deleteIfExists(jobsFile(folder));
    }

    static void cancelMerges(Queue queue) {
        if (!queue.merges.isEmpty()) {
            command(Stream.of(List.of("scancel"), queue.cluster, queue.merges)
                    .flatMap(List::stream)
                    .toList());
        }
    }

    static boolean isInstalled() {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "sbatch")));
    }

    /** Runs one of Slurm's commands, without a shell, and returns what it prints. */
    static String command(List<String> words) {
        try {
            Path errors = Files.createDirectories(ScratchFolders.next()).resolve("errors");
            ProcessBuilder builder = new ProcessBuilder(words).redirectError(errors.toFile());
            // The user's filters would hide jobs, and the memory of an enclosing job would pass for that of a new one.
            builder.environment().keySet().removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SLURM_MEM_PER_.*"));
            Process process = builder.start();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new InputException(words.getFirst() + " failed: "
                        + Files.readString(errors).strip().replaceAll("\\s*\\n\\s*", "; "));
            }
            return out.strip();
        } catch (IOException e) {
            throw new InputException("Cannot run " + words.getFirst() + ". Slurm's commands must be on the PATH.", e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
