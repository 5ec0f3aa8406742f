package voterlab.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import voterlab.input.FileErrors;
import voterlab.input.InputException;

/**
 * The folder that a result is going into. Tables are written in a hidden folder inside it, and moved up only when all
 * are whole, so a failed or interrupted run leaves an earlier result as it was.
 */
final class ResultFolder implements AutoCloseable {
    static final String RUNS = "runs.arrow";
    static final String MEAN = "mean.arrow";
    static final String TRAJECTORIES = "trajectories.arrow";
    static final String FINAL_STATES = "final_states.arrow";
    /** In the order that they are put in place: a folder that has {@link #RUNS} has the rest. */
    static final List<String> FILES = List.of(FINAL_STATES, TRAJECTORIES, MEAN, RUNS);

    private static final Set<ResultFolder> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(ResultFolder::close)));
    }

    private final Path folder;
    private final boolean overwrite;
    private final boolean created;
    private final Path staging;

    ResultFolder(Path folder, boolean overwrite) {
        this.folder = folder;
        this.overwrite = overwrite;
        if (!overwrite && holdsResult()) {
            throw new InputException(
                    folder + " already holds a result. Choose another folder, or replace it with `overwrite`.");
        }
        created = !Files.exists(folder);
        try {
            staging = Files.createTempDirectory(Files.createDirectories(folder), ".partial-");
        } catch (IOException e) {
            throw failure(e);
        }
        OPEN.add(this);
    }

    private boolean holdsResult() {
        return FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    Path staged(String name) {
        return staging.resolve(name);
    }

    InputException failure(IOException cause) {
        return new InputException("Cannot write to " + folder + ": " + FileErrors.reason(cause) + ".", cause);
    }

    synchronized Result commit() throws IOException {
        if (!OPEN.remove(this)) {
            throw new IOException("the program is stopping");
        }
        if (!overwrite && holdsResult()) {
            throw new InputException(
                    "Another result appeared in " + folder + " meanwhile. This one is in " + staging + ".");
        }
        for (String name : FILES.reversed()) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (String name : FILES) {
            if (Files.exists(staged(name))) {
                Files.move(staged(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        Files.delete(staging);
        return Result.load(folder);
    }

    /** Removes all traces, unless the result was committed. */
    @Override
    public synchronized void close() {
        if (OPEN.remove(this)) {
            FILES.forEach(name -> staged(name).toFile().delete());
            if (staging.toFile().delete() && created) {
                folder.toFile().delete();
            }
        }
    }
}
