package voterlab.campaign;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import voterlab.campaign.work.Lock;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.Shard;
import voterlab.campaign.work.ShardFolder;
import voterlab.input.InputException;
import voterlab.results.ResultFolder;

/**
 * The unfinished work inside a result's folder. Shards share it, each in a {@link ShardFolder} of its own. Any other process
 * has it alone.
 */
final class WorkFolder implements Closeable {
    final Path path;

    private final Path result;
    private final boolean createdResult;
    private final Deque<Lock> locks = new ArrayDeque<>();

    private WorkFolder(Path result) {
        this.result = result;
        path = in(result);
        createdResult = !Files.exists(result);
    }

    static Path in(Path result) {
        return result.resolve(ResultFolder.WORK);
    }

    /** Makes it if need be, and refuses if another process is in the way. */
    static WorkFolder enter(Path result, boolean shared) throws IOException {
        WorkFolder work = new WorkFolder(result);
        Files.createDirectories(work.path);
        work.lock(work.path.resolve("lock"), shared, "Another process is writing to " + result + ".");
        return work;
    }

    private void lock(Path file, boolean shared, String otherwise) throws IOException {
        locks.push(Lock.take(file, shared)
                .orElseThrow(() -> new InputException(otherwise + " Wait for it, or choose another folder.")));
    }

    /** This process's part. */
    ShardFolder claim(Shard shard) throws IOException {
        ShardFolder part = new ShardFolder(Files.createDirectories(path.resolve(shard.folderName())), shard);
        lock(part.lock(), false, "Another process is running the shard " + shard + " in " + result + ".");
        return part;
    }

    static List<ShardFolder> parts(Path result) throws IOException {
        return ShardFolder.list(in(result)).stream()
                .flatMap(folder -> ShardFolder.at(folder).stream())
                .sorted(Comparator.comparingInt(ShardFolder::number))
                .toList();
    }

    /** Deletes what is in one of its folders, but for the lock. */
    static void empty(Path folder) throws IOException {
        forget(folder);
        for (Path file : ShardFolder.list(folder)) {
            if (Files.isDirectory(file)) {
                empty(file);
                discard(file);
            } else if (!file.endsWith("lock") && !isStillOpen(file)) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** What says that there is work goes first, so that a rest is never taken up. */
    private static void forget(Path folder) throws IOException {
        for (String name : List.of(Stored.PLAN, Slurm.JOBS, ShardFolder.MANIFEST)) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (Path file : ShardFolder.list(folder)) {
            if (Files.isDirectory(file)) {
                forget(file);
            }
        }
    }

    /** NFS keeps a deleted file under such a name for as long as it is open, as the log of a running Slurm job is. */
    private static boolean isStillOpen(Path file) {
        return String.valueOf(file.getFileName()).startsWith(".nfs");
    }

    /** Deletes an emptied folder, unless something is still in it. */
    private static boolean discard(Path folder) {
        folder.resolve("lock").toFile().delete();
        return folder.toFile().delete();
    }

    /** Removes it as far as it can, and the result's folder too if that was made for it and is empty. */
    void remove() {
        try {
            while (locks.size() > 1) {
                locks.pop().close();
            }
            empty(path);
            close();
        } catch (IOException | UncheckedIOException _) {
            // The tables do not depend on what stays.
            return;
        }
        if (discard(path) && createdResult) {
            result.toFile().delete();
        }
    }

    /** Tidies up after a process that was stopped once its tables were in place. Any other work stays. */
    static void removeIfSpent(Path result) {
        if (!Files.isDirectory(in(result))) {
            return;
        }
        try (WorkFolder work = enter(result, false)) {
            Path plan = Stored.planFile(result);
            if ((!Files.exists(plan) || Stored.isSpent(Manifest.read(plan), result))
                    && parts(result).stream().allMatch(part -> Stored.isSpent(part.manifest(), result))) {
                work.remove();
            }
        } catch (IOException | UncheckedIOException | InputException _) {
            // Another process is at work there, or the folder is read-only. The tables are whole either way.
        }
    }

    @Override
    public void close() throws IOException {
        while (!locks.isEmpty()) {
            locks.pop().close();
        }
    }
}
