package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.SweepDifference;
import voterlab.results.Result;
import voterlab.results.StoredTables;

/**
 * What a journal's runs are runs of.
 *
 * @param replaces whether the finished result may take the place of one that is in the folder
 */
record Manifest(JsonNode sweep, String engine, String version, boolean replaces) {

    static Manifest of(StoredTables result) {
        return new Manifest(result.request(), result.engine(), result.version(), false);
    }

    static Manifest read(Path file) throws IOException {
        JsonNode json = Json.parse(Files.readString(file));
        return new Manifest(
                json.path("sweep"),
                json.path("engine").asText(),
                json.path("version").asText(),
                json.path("replaces").asBoolean());
    }

    void write(Path file) {
        new OutputFile(file, true)
                .write(path -> Files.writeString(path, Json.tree(this).toString()));
    }

    /** What keeps the runs of this one from serving the one that is asked for. {@code extending} allows it more runs. */
    Optional<String> differenceFrom(Manifest asked, boolean extending) {
        if (engine.equals("reference") != asked.engine.equals("reference")) {
            return Optional.of("`engine` is " + engine + " there and " + asked.engine + " here");
        }
        return SweepDifference.between(sweep, asked.sweep, extending);
    }

    /** The reference engine's runs differ from all others', so it is taken again unless the settings name an engine. */
    void keepEngineIn(ObjectNode settings) {
        if (!settings.hasNonNull("engine") && engine.equals("reference")) {
            settings.put("engine", "reference");
        }
    }

    /** The same seed gives the same runs only within a version. */
    boolean isOfThisVersion() {
        return version.equals(Result.version());
    }
}
