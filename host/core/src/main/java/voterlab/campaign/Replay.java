package voterlab.campaign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import voterlab.input.ScratchFolders;
import voterlab.model.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.TableComparison;

/** Runs a stored experiment again, and compares the tables. */
public record Replay(boolean identical, String text) {

    /** {@code settings} may name the engine, the device and the threads. */
    public static Replay of(Path folder, ObjectNode settings, Monitor monitor) {
        StoredTables stored = new StoredTables(folder);
        Manifest manifest = Manifest.of(stored);
        Sweep sweep = Stored.sweep(manifest, folder);
        manifest.keepEngineIn(settings);
        Path scratch = ScratchFolders.next();
        new Campaign(scratch, settings, monitor).run(sweep);
        return TableComparison.firstDifference(stored, new StoredTables(scratch))
                .map(difference -> new Replay(
                        false,
                        "DIFFERENT. " + difference + "."
                                + (manifest.isOfThisVersion()
                                        ? ""
                                        : " It was made by voterlab " + stored.version() + ", and this is "
                                                + Result.version() + ".")))
                .orElseGet(() -> new Replay(
                        true,
                        "IDENTICAL in every cell of "
                                + String.join(", ", stored.all().keySet()) + "."));
    }
}
