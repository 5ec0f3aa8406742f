package voterlab.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import voterlab.campaign.work.Lock;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.ShardFolder;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.results.StoredTables;

/**
 * How far the work in a folder has got.
 *
 * @param state done, running, waiting, failed, or "ready to merge"
 * @param runs how many are recorded in journals
 * @param tasks the shards' numbers by their state; empty for work that is not in shards
 */
public record Status(String state, long runs, Map<String, List<Integer>> tasks, String advice) {
    private static final String DONE = "done";
    private static final String RUNNING = "running";
    private static final String WAITING = "waiting";
    private static final String FAILED = "failed";

    public static Status of(Path folder) {
        return Stored.writing(folder, () -> {
            Optional<Manifest> work = Stored.unfinished(folder);
            if (work.isPresent() && Stored.isSpent(work.get(), folder)) {
                return new Status(DONE, 0, Map.of(), "");
            }
            // Slurm is asked first: a task that it no longer lists has by then left its mark, or has failed.
            Optional<Slurm.Queue> queue = Slurm.queue(folder);
            List<ShardFolder> parts = WorkFolder.parts(folder);
            if (parts.isEmpty() && (queue.isEmpty() || !Files.exists(Stored.planFile(folder)))) {
                InputException.unless(
                        StoredTables.areIn(folder), folder + " holds neither a result nor unfinished work.");
                return new Status(DONE, 0, Map.of(), "");
            }
            return of(folder, parts, queue);
        });
    }

    private static Status of(Path folder, List<ShardFolder> parts, Optional<Slurm.Queue> queue) throws IOException {
        long runs = 0;
        Map<Integer, String> states = new HashMap<>();
        for (ShardFolder part : parts) {
            runs += part.runs();
            states.put(part.number(), Lock.isHeld(part.lock()) ? RUNNING : part.isDone() ? DONE : FAILED);
        }
        String resume = "'voterlab resume', or the same command with `resume`, goes on from here";
        String whole = StoredTables.areIn(folder) ? "\nthe tables of the earlier result there are whole" : "";
        if (states.containsKey(0)) {
            return new Status(
                    states.get(0), runs, Map.of(), ((states.get(0).equals(FAILED) ? resume : "") + whole).strip());
        }
        int count = queue.map(Slurm.Queue::tasks)
                .orElseGet(() -> parts.getFirst().shard().count());
        Map<String, List<Integer>> tasks = new TreeMap<>();
        for (int number = 1; number <= count; number++) {
            String own = states.getOrDefault(number, queue.isPresent() ? FAILED : WAITING);
            Slurm.Task task = queue.isPresent() ? queue.get().active().get(number) : null;
            String state = own.equals(DONE) || task == null ? own : task.pending() ? WAITING : RUNNING;
            tasks.computeIfAbsent(state, _ -> new ArrayList<>()).add(number);
        }
        String state = Stream.of(RUNNING, WAITING, FAILED)
                .filter(tasks::containsKey)
                .findFirst()
                .orElse(queue.isPresent() && !queue.get().merges().isEmpty() ? RUNNING : "ready to merge");
        String logs =
                queue.isPresent() ? "; the logs are in " + WorkFolder.in(folder).resolve(Slurm.LOGS) : "";
        String advice = tasks.containsKey(FAILED)
                ? "the same command with `resume` runs the failed ones again" + logs
                : state.equals("ready to merge") ? "'voterlab merge' makes the tables" + logs : "";
        return new Status(state, runs, tasks, (advice + whole).strip());
    }

    /** For people. */
    public String text() {
        List<String> lines = new ArrayList<>(
                List.of(state + (state.equals(DONE) ? "" : ": " + Numbers.count(runs, "run") + " recorded")));
        tasks.forEach((its, numbers) -> lines.add(String.format(
                Locale.ROOT, "%-8s %s: %s", its, Numbers.count(numbers.size(), "shard"), spans(numbers))));
        if (!advice.isEmpty()) {
            lines.add(advice);
        }
        return String.join("\n", lines);
    }

    /** Rising numbers as in 1-4,7, which is also how Slurm takes them. */
    static String spans(List<Integer> numbers) {
        List<String> spans = new ArrayList<>();
        for (int first = 0, last = 0; last < numbers.size(); last++) {
            if (last + 1 == numbers.size() || numbers.get(last + 1) != numbers.get(last) + 1) {
                spans.add(numbers.get(first) + (last > first ? "-" + numbers.get(last) : ""));
                first = last + 1;
            }
        }
        return String.join(",", spans);
    }
}
