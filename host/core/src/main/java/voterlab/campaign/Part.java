package voterlab.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The folder in which one process keeps its unfinished work: a manifest, a journal, and the states of long batches. */
public record Part(Path folder, Shard shard) {
    static final String MANIFEST = "manifest.json";
    private static final Pattern SHARD = Pattern.compile("shard-(\\d{1,6}-of-\\d{1,6})");

    /** Empty for a folder that is no part, or whose process died before it began. */
    static Optional<Part> at(Path folder) {
        String name = String.valueOf(folder.getFileName());
        Matcher shard = SHARD.matcher(name);
        return Optional.of(name)
                .filter(_ -> shard.matches() || name.equals(Shard.ALL.folderName()))
                .map(_ -> new Part(
                        folder, shard.matches() ? Shard.parse(shard.group(1).replace("-of-", "/")) : Shard.ALL))
                .filter(part -> Files.exists(part.manifestFile()));
    }

    Path manifestFile() {
        return folder.resolve(MANIFEST);
    }

    Path journal() {
        return folder.resolve("journal");
    }

    Path lock() {
        return folder.resolve("lock");
    }

    /** An empty file that says the part has all its runs. */
    Path doneMark() {
        return folder.resolve("done");
    }

    Manifest manifest() {
        try {
            return Manifest.read(manifestFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isDone() {
        return Files.exists(doneMark());
    }

    /** Whether anything would be lost with it. */
    boolean holdsRuns() {
        try {
            return isDone()
                    || !SavedBatch.in(this).isEmpty()
                    || Journal.scan(journal(), false).stream()
                            .anyMatch(entry -> entry.runs().size() > 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
