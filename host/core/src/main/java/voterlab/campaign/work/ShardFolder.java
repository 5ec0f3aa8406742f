package voterlab.campaign.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The folder in which one process keeps its unfinished work: a manifest, a journal, and the states of long batches. */
public record ShardFolder(Path folder, Shard shard) {
    public static final String MANIFEST = "manifest.json";
    private static final Pattern SHARD = Pattern.compile("shard-(\\d{1,6}-of-\\d{1,6})");

    /** Empty for a folder that is no part, or whose process died before it began. */
    public static Optional<ShardFolder> at(Path folder) {
        String name = String.valueOf(folder.getFileName());
        Matcher shard = SHARD.matcher(name);
        if (!shard.matches() && !name.equals(Shard.ALL.folderName())) {
            return Optional.empty();
        }
        Shard own = shard.matches() ? Shard.parse(shard.group(1).replace("-of-", "/")) : Shard.ALL;
        return Optional.of(new ShardFolder(folder, own)).filter(part -> Files.exists(part.manifestFile()));
    }

    public int number() {
        return shard.number();
    }

    public Path manifestFile() {
        return folder.resolve(MANIFEST);
    }

    public Path journal() {
        return folder.resolve("journal");
    }

    public Path lock() {
        return folder.resolve("lock");
    }

    /** An empty file that says the part has all its runs. */
    public Path doneMark() {
        return folder.resolve("done");
    }

    public Manifest manifest() {
        return Uncheck.apply(Manifest::read, manifestFile());
    }

    public boolean isDone() {
        return Files.exists(doneMark());
    }

    /** Whether anything would be lost with it. */
    public boolean holdsRuns() {
        return isDone() || !Uncheck.apply(SavedBatch::in, this).isEmpty() || runs() > 0;
    }

    /** How many its journal has. */
    public long runs() {
        List<Journal.Entry> entries = Uncheck.apply(Journal::scan, journal(), false);
        return entries.stream().mapToLong(entry -> entry.runs().size()).sum();
    }

    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
