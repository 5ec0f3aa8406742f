package voterlab.results;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import voterlab.graph.GraphSpec;
import voterlab.input.FileErrors;
import voterlab.input.InputException;
import voterlab.input.ScratchFolders;
import voterlab.model.SavedConfigurations;
import voterlab.results.columns.TableFiles;

/**
 * The folder that a result is going into. Tables are written in a hidden folder inside it, and moved up only when all
 * are whole, so a failed or interrupted run leaves an earlier result as it was.
 */
public final class ResultFolder implements AutoCloseable {
    /** The folder inside it that holds unfinished work. */
    public static final String WORK = "voterlab-work";

    private static final Set<ResultFolder> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(ResultFolder::close)));
    }

    private final Path folder;
    private final boolean overwrite;
    private final boolean created;
    private final Path staging;

    /** The hidden folder goes into {@code scratch}, which is the folder itself or lies in it. */
    ResultFolder(Path folder, Path scratch, boolean overwrite) {
        this.folder = folder;
        this.overwrite = overwrite;
        InputException.unless(
                overwrite || !holdsResult(),
                folder + " already holds a result. Choose another folder, or replace it with `overwrite`.");
        created = !Files.exists(folder);
        try {
            // Nobody sees a new temporary folder until it is whole, and a folder less saves a short job 10%.
            staging = created && ScratchFolders.hold(folder)
                    ? Files.createDirectories(folder)
                    : Files.createTempDirectory(Files.createDirectories(scratch), ".partial-");
        } catch (IOException e) {
            throw FileErrors.unwritable(folder, e);
        }
        OPEN.add(this);
    }

    private boolean holdsResult() {
        return TableFiles.FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** The tables that are there, after any graphs and starts that are kept beside them. */
    static List<String> filesIn(Path folder) {
        Stream<String> graphs = contents(folder)
                .map(File::getName)
                .filter(name -> GraphSpec.isKept(name) || SavedConfigurations.isKept(name));
        return Stream.concat(graphs, TableFiles.FILES.stream().filter(name -> Files.exists(folder.resolve(name))))
                .toList();
    }

    Path staged(String name) {
        return staging.resolve(name);
    }

    /** Puts a failure of the file system into words. */
    void writing(IORunnable work) {
        try {
            work.run();
        } catch (UncheckedIOException e) {
            throw FileErrors.unwritable(folder, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw FileErrors.unwritable(folder, e);
        }
    }

    synchronized void commit() throws IOException {
        if (!OPEN.remove(this)) {
            throw new IOException("the program is stopping");
        }
        if (staging.equals(folder)) {
            List<String> kept = filesIn(folder);
            contents(folder).filter(file -> !kept.contains(file.getName())).forEach(File::delete);
            return;
        }
        InputException.unless(
                overwrite || !holdsResult(),
                "Another result appeared in " + folder + " meanwhile. This one is in " + staging + ".");
        for (String name : filesIn(folder).reversed()) {
            CsvExport.deleteExportOf(folder.resolve(name));
            Files.delete(folder.resolve(name));
        }
        for (String name : filesIn(staging)) {
            Files.move(staged(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        discardStaging();
    }

    /** Removes all traces, unless the result was committed. */
    @Override
    public synchronized void close() {
        if (OPEN.remove(this) && discardStaging() && created) {
            folder.toFile().delete();
        }
    }

    private boolean discardStaging() {
        contents(staging).forEach(File::delete);
        return staging.toFile().delete();
    }

    private static Stream<File> contents(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of);
    }
}
