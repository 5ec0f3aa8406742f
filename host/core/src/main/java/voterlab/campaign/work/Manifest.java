package voterlab.campaign.work;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import voterlab.engine.events.EventEngine;
import voterlab.engine.families.Families;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepDifference;
import voterlab.results.Result;
import voterlab.results.StoredTables;

/**
 * What a journal's runs are runs of.
 *
 * @param edition of the runs' numbers: it rises when a release changes what a seed gives
 * @param replaces whether the finished result may take the place of one that is in the folder
 */
public record Manifest(JsonNode sweep, String engine, String version, int edition, boolean replaces) {
    /** That of this release. Raise it in a release in which any seed gives other runs. */
    public static final int EDITION = 6;

    /** Where the sweep stands in format 1, and from then on. A release that cannot read the journal thus finds another experiment, and leaves it alone. */
    private static final String SWEEP = "sweep";

    private static final String REQUEST = "request";

    public static Manifest of(StoredTables result) {
        return new Manifest(result.request(), result.engine(), result.version(), result.edition(), false);
    }

    /** For runs that this release makes. */
    public static Manifest of(Sweep sweep, String engine, boolean replaces) {
        boolean events = !engine.equals("reference")
                && sweep.points().stream().allMatch(point -> Families.leaveToEvents(point.experiment()));
        return new Manifest(sweep.json(), events ? EventEngine.NAME : engine, Result.version(), EDITION, replaces);
    }

    public static Manifest read(Path file) throws IOException {
        JsonNode json = Json.parse(Files.readString(file));
        return new Manifest(
                json.path(json.has(REQUEST) ? REQUEST : SWEEP),
                json.path("engine").asText(),
                json.path("version").asText(),
                json.path("edition").asInt(1),
                json.path("replaces").asBoolean());
    }

    /** The same, whose result may take the place of another. */
    public Manifest replacing() {
        return new Manifest(sweep, engine, version, edition, true);
    }

    public void write(Path file) {
        ObjectNode json = (ObjectNode) Json.tree(this);
        json.set(REQUEST, json.remove(SWEEP));
        new OutputFile(file, true).write(path -> Files.writeString(path, json.toString()));
    }

    /** What keeps the runs of this one from serving the one that is asked for. {@code extending} allows it more runs. */
    public Optional<String> differenceFrom(Manifest asked, boolean extending) {
        if (Stream.of("reference", EventEngine.NAME)
                .anyMatch(name -> engine.equals(name) != asked.engine.equals(name))) {
            return Optional.of("`engine` is " + engine + " there and " + asked.engine + " here");
        }
        return SweepDifference.between(sweep, asked.sweep, extending);
    }

    public boolean serves(Manifest asked, boolean extending) {
        return differenceFrom(asked, extending).isEmpty();
    }

    /** As {@link #differenceFrom}, and also whether a seed gives other runs there than here. */
    public Optional<String> obstacleTo(Manifest asked, boolean extending) {
        String other =
                "its runs were made by voterlab " + version + ", and in " + asked.version + " a seed gives other runs";
        return differenceFrom(asked, extending).or(() -> Optional.of(other).filter(_ -> edition != asked.edition));
    }
}
