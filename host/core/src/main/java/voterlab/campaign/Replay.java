package voterlab.campaign;

import java.nio.file.Path;
import java.util.Optional;
import voterlab.campaign.work.Manifest;
import voterlab.engine.Engine;
import voterlab.engine.choice.EngineChoice;
import voterlab.input.ScratchFolders;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.TableComparison;

/** Runs a stored experiment again, and compares the tables. */
public record Replay(boolean identical, String text) {

    public static Replay of(Path folder, EngineChoice choice, Monitor monitor) {
        StoredTables stored = new StoredTables(folder);
        Manifest manifest = Manifest.of(stored);
        Sweep sweep = Stored.sweep(manifest, folder);
        Engine engine = choice.after(manifest.engine()).forSweep(sweep, monitor);
        StoredTables fresh = Draft.once(sweep, engine, ScratchFolders.next(), false, monitor);
        Optional<String> difference = TableComparison.firstDifference(stored, fresh);
        if (difference.isPresent()) {
            String cause = " It was made by voterlab " + stored.version() + ", and in " + Result.version()
                    + " a seed gives other runs.";
            return new Replay(
                    false, "DIFFERENT. " + difference.get() + "." + (stored.edition() == fresh.edition() ? "" : cause));
        }
        String ending =
                stored.version().equals(fresh.version()) ? "." : ", but for any that this release has corrected.";
        String tables = String.join(", ", stored.all().keySet());
        return new Replay(true, "IDENTICAL in every cell of " + tables + ending);
    }
}
