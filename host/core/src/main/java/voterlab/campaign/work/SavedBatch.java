package voterlab.campaign.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import voterlab.observables.StateCodec;

/** The file that holds a long batch's state, as a journal of one entry. */
public record SavedBatch(ShardFolder part, int point, Range runs) {
    private static final Pattern NAME = Pattern.compile("(\\d{1,10})-(\\d{1,10})-(\\d{1,10})\\.state");

    public static List<SavedBatch> in(ShardFolder part) throws IOException {
        return ShardFolder.list(part.folder()).stream()
                .map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .map(name -> new SavedBatch(
                        part,
                        Integer.parseInt(name.group(1)),
                        new Range(Integer.parseInt(name.group(2)), Integer.parseInt(name.group(3)))))
                .toList();
    }

    public Path file() {
        return part.folder().resolve(point + "-" + runs.first() + "-" + runs.end() + ".state");
    }

    /** The earlier state stays until the new one is on the disk. */
    public void save(Consumer<StateCodec> state) throws IOException {
        Path partial = file().resolveSibling(file().getFileName() + ".new");
        try (Journal journal = new Journal(partial, List.of())) {
            journal.append(point, runs, state);
            journal.force();
            Files.move(partial, file(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    public boolean restore(Predicate<StateCodec> state) throws IOException {
        return Journal.scan(file(), true).stream().anyMatch(entry -> entry.read(state::test));
    }
}
