package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.campaign.Campaign;
import voterlab.campaign.Merge;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.ExperimentJson;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;
import voterlab.results.TableComparison;

/** Work that a release left is merged or kept, and never thrown away. */
class StoredWorkTest {
    private static final Campaign.Settings DEFAULTS = Requests.settings(Json.object());
    private static final Released FIRST = new Released("0.2.0");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void note(String message) {
            notes.add(message);
        }
    };

    private String fresh(JsonNode request) {
        Path fresh = folder.resolve("fresh");
        extend(fresh, (ObjectNode) request);
        return Cells.hash(fresh);
    }

    private void extend(Path result, ObjectNode request) {
        Campaign campaign = new Campaign(result, Requests.settings(Json.object().put("resume", true)), monitor);
        campaign.run(Requests.sweep(request, GraphSpec::parse, campaign));
    }

    private static void stamp(Path part, int edition) throws IOException {
        Path manifest = part.resolve("manifest.json");
        Files.writeString(
                manifest,
                ((ObjectNode) Json.parse(Files.readString(manifest)))
                        .put("edition", edition)
                        .toString());
    }

    @Test
    void itsSweepOpensWhole() {
        SweepResult sweep = new SweepResult(new StoredTables(FIRST.files().resolve("merged")));

        assertThat(sweep.tables().summary()).contains("sweep of 16 points, seed 3");
        assertThat(sweep.point(15, folder.resolve("point")).summary())
                .contains("noise = 0.1, 3 opinions, sync", "5 runs");
    }

    @ParameterizedTest
    @CsvSource({"0.2.0,'',1", "0.3.0,'',2", "0.3.0,-grouped,1", "0.4.0,'',5", "0.4.0,-events,1", "0.4.0,-no-flags,1"})
    void finishedShardsMergeIntoTheTablesThatItMade(Released release, String kind, int edition) throws IOException {
        Path shards = release.copy("shards" + kind, folder);

        // A graph's file is now beside the shards, and not where they were made.
        try (Stream<Path> files = Files.walk(shards)) {
            for (Path manifest :
                    files.filter(file -> file.endsWith("manifest.json")).toList()) {
                Files.writeString(manifest, Files.readString(manifest).replace("/tmp/study/", release.files() + "/"));
            }
        }
        Merge.into(shards, List.of(shards), false, monitor);
        assertThat(Cells.values(shards)).isEqualTo(Cells.values(release.files().resolve("merged" + kind)));
        assertThat(new StoredTables(shards).edition()).isEqualTo(edition);
    }

    @Test
    void finishedShardsMergeWhateverTheirEditionButEditionsDoNotMix() throws IOException {
        Path shards = FIRST.copy("shards", folder);
        stamp(shards.resolve("voterlab-work/shard-2-of-2"), 99);
        assertThatThrownBy(() -> Merge.into(shards, List.of(shards), false, monitor))
                .hasMessageContaining("a seed gives other runs");

        stamp(shards.resolve("voterlab-work/shard-1-of-2"), 99);
        Merge.into(shards, List.of(shards), false, monitor);
        String merged = Cells.hash(shards);

        assertThatThrownBy(() -> extend(shards, ((ObjectNode) new StoredTables(shards).request()).put("runs", 9)))
                .hasMessageContainingAll("a seed gives other runs", "It is kept");
        assertThat(Cells.hash(shards)).isEqualTo(merged);
    }

    static Stream<Arguments> unfinished() {
        return Stream.of(
                arguments("0.2.0", "async"),
                arguments("0.2.0", "sliced"),
                arguments("0.2.0", "zealots"),
                arguments("0.3.0", "async"),
                arguments("0.3.0", "strength"),
                arguments("0.3.0", "sliced"),
                arguments("0.3.0", "bytes"),
                arguments("0.3.0", "grouped"),
                arguments("0.4.0", "async"),
                arguments("0.4.0", "grouped"));
    }

    @ParameterizedTest
    @MethodSource("unfinished")
    void unfinishedWorkOfAnotherEditionIsRefusedAndKept(Released release, String name) throws IOException {
        Path work = release.copy("unfinished-" + name, folder);
        assertThatThrownBy(() -> Campaign.resume(work, DEFAULTS, monitor))
                .hasMessageContainingAll(
                        "made by voterlab " + release.version(), "a seed gives other runs", "It is kept");
        try (Stream<Path> files = Files.list(release.files().resolve("unfinished-" + name + "/voterlab-work/all"))) {
            assertThat(files.filter(file -> !file.endsWith("lock")))
                    .hasSize(3)
                    .allSatisfy(
                            file -> assertThat(folder.resolve(release.files().relativize(file)))
                                    .hasSameBinaryContentAs(file));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.2.0,finished",
        "0.3.0,finished",
        "0.3.0,merged",
        "0.3.0,finished-grouped",
        "0.3.0,finished-sync-grouped",
        "0.4.0,merged"
    })
    void aResultOfAnotherEditionIsKeptAndNotAddedTo(Released release, String name) throws IOException {
        Path result = release.copy(name, folder);
        assertThatThrownBy(() -> extend(result, ((ObjectNode) new StoredTables(result).request()).put("runs", 600)))
                .hasMessageContainingAll("a seed gives other runs", "It is kept");
        assertThat(Cells.hash(result)).isEqualTo(Cells.hash(release.files().resolve(name)));
    }

    @Test
    void syncRunsThatTheFlagLeftIndependentStaySo() {
        Path result = new Released("0.3.0").files().resolve("finished-sync-grouped");

        assertThat(Result.load(result).summary()).contains("so were sync runs before 0.4.0");
        StoredTables stored = new StoredTables(result);
        assertThat(ExperimentJson.read(ExperimentJson.asOf(stored.edition(), stored.request()), GraphSpec::parse)
                        .isGrouped())
                .isFalse();
    }

    @Test
    void correctedColumnsDoNotSpoilAReplay() throws IOException {
        StoredTables old = new StoredTables(FIRST.files().resolve("merged"));
        Path shards = FIRST.copy("shards", folder);
        Merge.into(shards, List.of(shards), false, monitor);
        StoredTables merged = new StoredTables(shards);
        assertThat(new SweepResult(merged).summaryTable().values("censored"))
                .isNotEqualTo(new SweepResult(old).summaryTable().values("censored"));
        assertThat(TableComparison.firstDifference(old, merged)).isEmpty();
    }

    @Test
    void finishedShardsMergeThoughTheirGraphIsNowReadAsAnother() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph.txt"), "a b\nb c\nc d\n");
        ObjectNode request = Json.object()
                .put("graph", graph.toString())
                .put("q", 1)
                .put("seed", 1)
                .put("final_states", true);
        Path shards = folder.resolve("shards");
        for (String shard : List.of("1/2", "2/2")) {
            Campaign campaign =
                    new Campaign(shards, Requests.settings(Json.object().put("shard", shard)), monitor);
            campaign.run(Requests.sweep(request, GraphSpec::parse, campaign));
        }
        String expected = fresh(request);
        Files.writeString(graph, "a b\nb c\nc d\nd a\n");

        Merge.into(shards, List.of(shards), false, monitor);

        assertThat(Cells.hash(shards)).isEqualTo(expected);
        assertThat(notes).anyMatch(note -> note.contains("no longer gives the graph"));
    }
}
