package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.Shard;
import voterlab.campaign.work.ShardFolder;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.results.StoredTables;

/** Decides whether a sweep may go into a folder, given what is there, and clears away what it replaces. */
record ResumeCheck(Path folder, Shard shard, boolean resume, boolean overwrite) {

    /** The work or the result that a request would go on with. */
    Optional<Manifest> continued() throws IOException {
        Optional<Manifest> stored = resume || !overwrite ? Stored.unfinished(folder) : Optional.empty();
        return stored.or(() -> resume ? Stored.finished(folder) : Optional.empty());
    }

    OptionalLong storedSeed() throws IOException {
        JsonNode seed = continued().map(old -> old.sweep().path("seed")).orElse(Json.NULL);
        InputException.unless(
                seed.isNumber() || shard.isAll(),
                "`shard` needs a `seed`, so that all the shards run the same experiment.");
        return seed.isNumber() ? OptionalLong.of(seed.asLong()) : OptionalLong.empty();
    }

    /** Whether the folder has the very result that is asked for. Throws if it has one that must not be touched. */
    boolean isFinished(Manifest asked) throws IOException {
        if (!StoredTables.areIn(folder) || (overwrite && !resume)) {
            return false;
        }
        Optional<Manifest> replacement = Stored.unfinished(folder).filter(Manifest::replaces);
        if (resume && replacement.isPresent() && replacement.get().serves(asked, true)) {
            return false;
        }
        InputException.unless(
                resume,
                folder
                        + " already holds a result. Choose another folder, replace it with `overwrite`, or extend it with `resume`.");
        Manifest old = Stored.finished(folder).orElseThrow();
        if (old.serves(asked, false)) {
            return true;
        }
        if (!overwrite && old.obstacleTo(asked, true).isPresent()) {
            throw different("a result", old, old.obstacleTo(asked, true).orElseThrow(), asked);
        }
        return false;
    }

    /** Refuses unfinished work that is of no use to this sweep, or with {@code overwrite} clears it away. */
    void makeRoom(Manifest asked) throws IOException {
        if (shard.isAll() && Files.exists(Stored.planFile(folder))) {
            Manifest plan = Manifest.read(Stored.planFile(folder));
            Optional<String> difference = plan.differenceFrom(asked, true);
            if (difference.isPresent() && !overwrite) {
                throw different("the plan", plan, difference.get(), asked);
            }
        }
        List<ShardFolder> parts = WorkFolder.parts(folder);
        for (ShardFolder part : parts) {
            // For a shard the first part speaks for all others, or a thousand shards would each read a thousand files.
            if (!shard.isAll() && !part.shard().equals(shard) && !part.equals(parts.getFirst())) {
                continue;
            }
            boolean mine = shard.isAll() || part.shard().equals(shard);
            Optional<String> difference = difference(part, asked);
            if (mine && (difference.isPresent() ? overwrite || !part.holdsRuns() : overwrite && !resume)) {
                WorkFolder.empty(part.folder());
            } else if (difference.isPresent() && !overwrite) {
                throw different("unfinished work", part.manifest(), difference.get(), asked);
            }
        }
    }

    /** Refuses to send tasks that could only fail beside shards of another edition. Finished ones need no task. */
    void requireSameEdition(Manifest asked) throws IOException {
        List<ShardFolder> parts = WorkFolder.parts(folder);
        boolean allDone = !parts.isEmpty()
                && parts.stream().filter(ShardFolder::isDone).count()
                        == parts.getFirst().shard().count();
        for (ShardFolder part : allDone ? List.<ShardFolder>of() : parts) {
            Optional<String> obstacle = part.manifest().obstacleTo(asked, false);
            if (obstacle.isPresent() && part.holdsRuns()) {
                throw different("unfinished work", part.manifest(), obstacle.get(), asked);
            }
        }
    }

    private Optional<String> difference(ShardFolder part, Manifest asked) {
        if (!shard.isAll() && part.shard().count() != shard.count()) {
            int count = part.shard().count();
            return Optional.of(count == 0 ? "it is not in shards" : "it is in " + count + " shards");
        }
        // More runs would move the shards' bounds.
        Optional<String> obstacle = part.manifest().obstacleTo(asked, shard.isAll());
        // Fewer runs give the tables of those before a fault in a user's model.
        boolean isCutShort = resume
                && part.shard().isAll()
                && asked.sweep().has("model")
                && asked.obstacleTo(part.manifest(), true).isEmpty();
        return obstacle.filter(_ -> !isCutShort);
    }

    private InputException different(String what, Manifest old, String difference, Manifest asked) {
        if (old.edition() != asked.edition() && old.serves(asked, true)) {
            return new InputException(folder + " holds " + what + " that this release cannot add to: " + difference
                    + ". It is kept as it is. Go on with voterlab " + old.version()
                    + ", or start again with `overwrite`. Finished shards merge in any release.");
        }
        return new InputException(folder + " holds " + what + " of a different experiment: " + difference
                + ". Choose another folder, or replace it with `overwrite`."
                + (what.startsWith("unfinished") ? " 'voterlab resume' finishes it." : ""));
    }
}
