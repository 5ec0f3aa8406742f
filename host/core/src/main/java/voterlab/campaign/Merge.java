package voterlab.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Journal;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.ShardFolder;
import voterlab.input.InputException;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.StoredTables;

/** Makes the tables of a sweep from its shards. */
public final class Merge {
    private static final int LISTED = 20;

    private Merge() {}

    /** The shards may lie in several folders. Those in the target are removed once the tables are there. */
    public static void into(Path target, List<Path> sources, boolean overwrite, Monitor monitor) {
        Stored.writing(target, () -> {
            List<ShardFolder> parts = new ArrayList<>();
            for (Path source : sources) {
                List<ShardFolder> found = WorkFolder.parts(source).stream()
                        .filter(part -> !part.shard().isAll())
                        .toList();
                String ending = StoredTables.areIn(source) ? ": its result is finished." : ".";
                InputException.unless(!found.isEmpty(), source + " holds no shards" + ending);
                parts.addAll(found);
            }
            Manifest manifest = requireOneOfEach(parts);
            Path place = target.toAbsolutePath().normalize();
            boolean inPlace = sources.stream()
                    .anyMatch(source -> source.toAbsolutePath().normalize().equals(place));
            InputException.unless(
                    !StoredTables.areIn(target) || overwrite || (inPlace && manifest.replaces()),
                    target + " already holds a result. Choose another folder, or replace it with `overwrite`.");
            InputException.unless(
                    inPlace || Stored.unfinished(target).isEmpty(),
                    target + " holds unfinished work. Name it among the folders to merge, or choose another.");

            try (WorkFolder work = WorkFolder.enter(target, false)) {
                try (FinishedRuns finished = new FinishedRuns(Stored.earlierRuns(sources.getFirst(), manifest))) {
                    for (ShardFolder part : parts) {
                        Journal.scan(part.journal(), true).forEach(finished::add);
                    }
                    Sweep sweep = Stored.sweepOfMade(manifest, sources.getFirst(), finished, monitor);
                    new Draft(sweep, manifest.replacing(), finished, target).replaceWork(monitor);
                }
                work.remove();
            }
            return target;
        });
    }

    private static Manifest requireOneOfEach(List<ShardFolder> parts) {
        ShardFolder first = parts.getFirst();
        Manifest manifest = first.manifest();
        Map<Integer, ShardFolder> byNumber = new HashMap<>();
        for (ShardFolder part : parts) {
            Optional<String> difference = part.shard().count() != first.shard().count()
                    ? Optional.of("they split the work differently")
                    : part.manifest().obstacleTo(manifest, false);
            if (difference.isPresent()) {
                throw new InputException("Shard " + part.shard() + " in " + part.folder()
                        + " is from another experiment than shard " + first.shard() + ": " + difference.get() + ".");
            }
            ShardFolder twin = byNumber.put(part.number(), part);
            if (twin != null) {
                throw new InputException("Shard " + part.shard() + " is repeated: it is in " + twin.folder()
                        + " and in " + part.folder() + ". Leave one out.");
            }
        }
        int count = first.shard().count();
        IntStream missing = IntStream.rangeClosed(1, count).filter(number -> !byNumber.containsKey(number));
        IntStream unfinished = parts.stream().filter(part -> !part.isDone()).mapToInt(ShardFolder::number);
        String obstacles = listed(missing, count, "missing") + listed(unfinished, count, "unfinished");
        InputException.unless(obstacles.isEmpty(), "Cannot merge yet." + obstacles);
        return manifest;
    }

    private static String listed(IntStream numbers, int count, String state) {
        List<String> names = numbers.mapToObj(number -> number + "/" + count).toList();
        String first = String.join(", ", names.subList(0, Math.min(LISTED, names.size())));
        String all = first + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
        String subject = names.size() == 1 ? " Shard " + all + " is " : " Shards " + all + " are ";
        return names.isEmpty() ? "" : subject + state + ".";
    }
}
