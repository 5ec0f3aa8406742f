package voterlab.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** Temporary folders for tables that the user has given no place. They go when the program ends. */
public final class ScratchFolders {
    private static @Nullable Path root;
    private static int used;

    private ScratchFolders() {}

    /** A path that nothing has yet. */
    public static synchronized Path next() {
        if (root == null) {
            try {
                root = Files.createTempDirectory("voterlab-");
            } catch (IOException e) {
                throw new InputException(
                        "Cannot make a temporary folder: " + FileErrors.reason(e) + ". Set TMPDIR, or give `out`.", e);
            }
            File created = root.toFile();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(created)));
        }
        return root.resolve(Integer.toString(++used));
    }

    /** Whether the path is in one of them, so that it need not outlive a crash. */
    public static synchronized boolean hold(Path path) {
        return root != null && path.startsWith(root);
    }
}
