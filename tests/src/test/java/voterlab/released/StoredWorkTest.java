package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.campaign.Campaign;
import voterlab.campaign.Merge;
import voterlab.campaign.Replay;
import voterlab.engine.cpu.CpuDevice;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.observables.Batch;
import voterlab.observables.Checkpoint;
import voterlab.observables.Difference;
import voterlab.observables.StateCodec;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;
import voterlab.results.TableComparison;

/** Work that a release left is merged, extended or finished, and never thrown away. */
class StoredWorkTest {
    private static final Campaign.Settings DEFAULTS = Requests.settings(Json.object());
    private static final Released FIRST = new Released("0.2.0");
    /** The head of a journal's entry. */
    private static final int HEAD = 28;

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
    @CsvSource({"0.2.0,'',1", "0.3.0,'',2", "0.3.0,-grouped,1"})
    void finishedShardsMergeIntoTheTablesThatItMade(Released release, String kind, int edition) throws IOException {
        Path shards = release.copy("shards" + kind, folder);

        Merge.into(shards, List.of(shards), false, monitor);

        assertThat(Cells.hash(shards)).isEqualTo(Cells.hash(release.files().resolve("merged" + kind)));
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

    @ParameterizedTest
    @CsvSource({"0.2.0,finished,15,10", "0.3.0,finished,15,10"})
    void aResultIsExtendedFromItsRuns(Released release, String name, int runs, String held) throws IOException {
        Path result = release.copy(name, folder);
        ObjectNode longer = ((ObjectNode) new StoredTables(result).request()).put("runs", runs);

        extend(result, longer);

        assertThat(notes).contains("going on from " + held + " finished runs");
        assertThat(Cells.hash(result)).isEqualTo(fresh(longer));
    }

    @ParameterizedTest
    @MethodSource("unfinished")
    @Tag("long")
    void unfinishedWorkGoesOn(Released release, String name) throws IOException {
        Path work = release.copy("unfinished-" + name, folder);

        Campaign.resume(work, DEFAULTS, monitor);

        assertThat(notes).anyMatch(note -> note.endsWith("the saved state of 1 batch"));
        assertThat(Cells.hash(work)).isEqualTo(fresh(new StoredTables(work).request()));
    }

    /** A state that could not be read would give the same tables too, by starting again. */
    @ParameterizedTest
    @MethodSource("unfinished")
    void aSavedBatchIsTakenUpWhereItStopped(Released release, String name, int runs) throws IOException {
        Path part = release.files().resolve("unfinished-" + name + "/voterlab-work/all");
        byte[] state = Files.readAllBytes(part.resolve("0-0-" + runs + ".state"));
        Experiment experiment = ExperimentJson.read(
                Json.parse(Files.readString(part.resolve("manifest.json"))).path("sweep"), GraphSpec::parse);
        Program program = Families.program(experiment, experiment.graph().build(0));
        Batch expected = new Batch(experiment, program.graph, 0, experiment.runs());
        Batch found = new Batch(experiment, program.graph, 0, experiment.runs()).inCampaign(0, new Checkpoint() {
            @Override
            public boolean restore(Predicate<StateCodec> reader) {
                assertThat(reader.test(StateCodec.reading(new ByteArrayInputStream(state, HEAD, state.length))))
                        .isTrue();
                return true;
            }
        });

        for (Batch batch : List.of(expected, found)) {
            Buffers buffers = new Buffers(program, new Shape(1, 1, 1), Buffers.neighbours(program, 1));
            new Lockstep(program, new CpuDevice(buffers, 1 << 20), batch).run();
        }

        assertThat(Difference.first(experiment, expected, found)).isEmpty();
    }

    static Stream<Arguments> unfinished() {
        return Stream.of(
                arguments("0.2.0", "async", 1),
                arguments("0.2.0", "sliced", 8),
                arguments("0.3.0", "async", 1),
                arguments("0.3.0", "strength", 1),
                arguments("0.3.0", "sliced", 8),
                arguments("0.3.0", "bytes", 8));
    }

    @Test
    void unfinishedWorkOfAnotherEditionIsRefusedAndKept() throws IOException {
        Path work = FIRST.copy("unfinished-zealots", folder);
        assertThatThrownBy(() -> Campaign.resume(work, DEFAULTS, monitor))
                .hasMessageContainingAll("made by voterlab 0.2.0", "a seed gives other runs", "It is kept");
        assertThat(work.resolve("voterlab-work/all/0-0-1.state"))
                .hasSameBinaryContentAs(FIRST.files().resolve("unfinished-zealots/voterlab-work/all/0-0-1.state"));
    }

    @Test
    void groupedRunsOfTheOldEditionAreKeptAndNotAddedTo() throws IOException {
        Released release = new Released("0.3.0");
        Path work = release.copy("unfinished-grouped", folder);
        assertThatThrownBy(() -> Campaign.resume(work, DEFAULTS, monitor))
                .hasMessageContainingAll("made by voterlab 0.3.0", "It is kept");
        for (String name : List.of("merged", "finished-grouped", "finished-sync-grouped")) {
            Path result = release.copy(name, folder);
            assertThatThrownBy(() -> extend(result, ((ObjectNode) new StoredTables(result).request()).put("runs", 600)))
                    .hasMessageContainingAll("a seed gives other runs", "It is kept");
        }
    }

    @Test
    void syncRunsThatTheFlagLeftIndependentStaySo() {
        Path result = new Released("0.3.0").files().resolve("finished-sync-grouped");

        assertThat(Result.load(result).summary()).contains("so were sync runs before 0.4.0");
        assertThat(Json.tree(Replay.of(result, DEFAULTS.engine(), monitor))
                        .path("identical")
                        .asBoolean())
                .isTrue();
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
