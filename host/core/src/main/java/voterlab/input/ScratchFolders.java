package voterlab.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Temporary folders for tables that the user has given no place. They go when the program ends. */
public final class ScratchFolders {
    private static @Nullable Path root;
    private static int used;

    private ScratchFolders() {}

    /** A path that nothing has yet. */
    public static synchronized Path next() {
        if (root == null) {
            Path created = create();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(created)));
            root = created;
        }
        return root.resolve(Integer.toString(++used));
    }

    /** Whether the path is in one of them, so that it need not outlive a crash. */
    public static synchronized boolean hold(Path path) {
        return root != null && path.startsWith(root);
    }

    private static Path create() {
        try {
            return Files.createTempDirectory("voterlab-");
        } catch (IOException e) {
            throw new InputException(
                    "Cannot make a temporary folder: " + FileErrors.reason(e) + ". Set TMPDIR, or give `out`.", e);
        }
    }

    private static void remove(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException _) {
            // An interrupted simulation is clearing its own folder away, and what is left is temporary anyway.
        }
    }
}
