package voterlab.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import voterlab.input.FileErrors;
import voterlab.input.InputException;

/** Where a single table is to go. It appears under that name only when it is whole. */
public record TableFile(Path path, boolean overwrite) {
    /** Fails at once if the file is there already, or its folder cannot be made. */
    public TableFile {
        if (Files.isDirectory(path) || (!overwrite && Files.exists(path))) {
            throw new InputException(
                    path + " already exists. Choose another name, or replace a file with `overwrite`.");
        }
        try {
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** {@code out} itself if it ends in .arrow, and otherwise the file of this name in that folder. */
    public static TableFile in(Path out, String name, boolean overwrite) {
        return new TableFile(out.toString().endsWith(".arrow") ? out : out.resolve(name + ".arrow"), overwrite);
    }

    interface Writing {
        void into(Path path) throws IOException;
    }

    Table write(Writing writing) {
        Path partial = path.resolveSibling(".partial-" + UUID.randomUUID());
        try {
            writing.into(partial);
            if (overwrite) {
                Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(partial, path);
            }
            return new Table(path);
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
