package voterlab.input;

import static java.util.Objects.requireNonNull;
import static voterlab.input.InputException.unless;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.commons.io.function.IOConsumer;

/** Where a single file is to go. It appears under that name only when it is whole. */
public record OutputFile(Path path, boolean overwrite) {
    /** Fails at once if the file is there already, or its folder cannot be made or written to. */
    public OutputFile {
        boolean isFree = !Files.isDirectory(path) && (overwrite || !Files.exists(path));
        unless(isFree, path + " already exists. Choose another name, or replace a file with `overwrite`.");
        try {
            Path folder =
                    Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            Files.delete(Files.createTempFile(folder, ".partial-", ""));
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** {@code out} itself if it ends in .arrow, and otherwise the file of this name in that folder. */
    public static OutputFile table(Path out, String name, boolean overwrite) {
        return new OutputFile(out.toString().endsWith(".arrow") ? out : out.resolve(name + ".arrow"), overwrite);
    }

    /** The writer fills a file that does not exist yet. */
    public void write(IOConsumer<Path> writer) {
        Path partial = path.resolveSibling(".partial-" + UUID.randomUUID());
        try {
            writer.accept(partial);
            if (overwrite) {
                Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(partial, path);
            }

        } catch (UncheckedIOException e) {
            throw failure(path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw failure(path, e);
        } finally {
            partial.toFile().delete();
        }
    }

    private static InputException failure(Path path, IOException cause) {
        return new InputException("Cannot write " + path + ": " + FileErrors.reason(cause) + ".", cause);
    }
}
