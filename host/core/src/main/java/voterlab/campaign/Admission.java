package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.Sweep;
import voterlab.results.StoredTables;

/** Decides whether a sweep may go into a folder, given what is there, and clears away what it replaces. */
record Admission(Path folder, Shard shard, boolean resume, boolean overwrite) {

    /** A request without a seed takes that of the work that it would go on with. */
    JsonNode withStoredSeed(JsonNode request) throws IOException {
        if (request.hasNonNull("seed") || request.path(Sweep.SWEPT).has("seed")) {
            return request;
        }
        Optional<Manifest> stored = resume || !overwrite ? Stored.unfinished(folder) : Optional.empty();
        JsonNode seed = stored.or(() -> resume ? Stored.finished(folder) : Optional.empty())
                .map(old -> old.sweep().path("seed"))
                .orElse(Json.NULL);
        if (!seed.isNumber() && !shard.isAll()) {
            throw new InputException("`shard` needs a `seed`, so that all the shards run the same experiment.");
        }
        return seed.isNumber() ? ((ObjectNode) request).deepCopy().set("seed", seed) : request;
    }

    /** Whether the folder has the very result that is asked for. Throws if it has one that must not be touched. */
    boolean isFinished(Manifest asked) throws IOException {
        if (!StoredTables.areIn(folder) || (overwrite && !resume)) {
            return false;
        }
        if (Stored.unfinished(folder)
                        .filter(work -> work.replaces()
                                && work.differenceFrom(asked, true).isEmpty())
                        .isPresent()
                && resume) {
            return false;
        }
        if (!resume) {
            throw new InputException(
                    folder
                            + " already holds a result. Choose another folder, replace it with `overwrite`, or extend it with `resume`.");
        }
        Manifest old = Stored.finished(folder).orElseThrow();
        Optional<String> difference = old.differenceFrom(asked, true);
        if (difference.isPresent() && !overwrite) {
            throw different("a result", difference.get());
        }
        return old.differenceFrom(asked, false).isEmpty();
    }

    /** Refuses unfinished work that is of no use to this sweep, or with leave clears it away. */
    void makeRoom(Manifest asked) throws IOException {
        if (shard.isAll() && Files.exists(Stored.planFile(folder))) {
            Optional<String> difference = Manifest.read(Stored.planFile(folder)).differenceFrom(asked, true);
            if (difference.isPresent() && !overwrite) {
                throw different("the plan", difference.get());
            }
        }
        List<Part> parts = WorkFolder.parts(folder);
        for (Part part : parts) {
            // For a shard the first part speaks for all others, or a thousand shards would each read a thousand files.
            if (!shard.isAll() && !part.shard().equals(shard) && !part.equals(parts.getFirst())) {
                continue;
            }
            boolean mine = shard.isAll() || part.shard().equals(shard);
            Optional<String> difference = difference(part, asked);
            if (mine && (difference.isPresent() ? overwrite || !part.holdsRuns() : overwrite && !resume)) {
                WorkFolder.empty(part.folder());
            } else if (difference.isPresent() && !overwrite) {
                throw different("unfinished work", difference.get());
            }
        }
    }

    private Optional<String> difference(Part part, Manifest asked) {
        Manifest old = part.manifest();
        if (!old.isOfThisVersion()) {
            return Optional.of("it was begun by voterlab " + old.version());
        }
        if (!shard.isAll() && part.shard().count() != shard.count()) {
            return Optional.of(
                    part.shard().isAll()
                            ? "it is not in shards"
                            : "it is in " + part.shard().count() + " shards");
        }
        // More runs would move the shards' bounds.
        return old.differenceFrom(asked, shard.isAll());
    }

    private InputException different(String what, String difference) {
        return new InputException(folder + " holds " + what + " of a different experiment: " + difference
                + ". Choose another folder, or replace it with `overwrite`."
                + (what.startsWith("unfinished") ? " 'voterlab resume' finishes it." : ""));
    }
}
