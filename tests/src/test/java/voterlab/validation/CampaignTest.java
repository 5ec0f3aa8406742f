package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static voterlab.endtoend.Folders.assertSameFiles;
import static voterlab.validation.Ask.json;
import static voterlab.validation.RandomExperiments.digest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.campaign.Campaign;
import voterlab.campaign.Merge;
import voterlab.graph.GraphSpec;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Precision;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepJson;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.results.Result;
import voterlab.results.StoredTables;
import voterlab.results.SweepResult;
import voterlab.results.Table;

/** However a campaign's work is split, stopped or extended, its tables are those of one undisturbed run. */
class CampaignTest {
    private static final String GRID = """
            'runs': 70, 'seed': 5, 'times': [0, 2], 'trajectories': true, 'final_states': true, 'runs_per_graph': 30,
            'swept': {'graph': [{'graph': 'er:n=20,k=3'}, {'graph': 'rr:n=30,k=4'}], 'update': ['async', 'sync'], 'opinions': [2, 3], 'q': [0.5, 2]}
            """;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    static IntStream numbers() {
        return IntStream.concat(
                IntStream.range(0, 30),
                IntStream.range(0, 10)
                        .flatMap(i -> IntStream.of(
                                RandomExperiments.FIRST_NEIGHBOUR + i, RandomExperiments.FIRST_GROUPED + i)));
    }

    private Path run(String name, JsonNode request, String settings) {
        Campaign campaign = new Campaign(folder.resolve(name), Requests.settings(json(settings)), new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        });
        campaign.run(Requests.sweep(request, GraphSpec::parse, campaign));
        return folder.resolve(name);
    }

    private void merge(String... names) {
        Merge.into(
                folder.resolve(names[0]), Stream.of(names).map(folder::resolve).toList(), false, Monitor.SILENT);
    }

    @ParameterizedTest
    @MethodSource("numbers")
    @Tag("long")
    void wholeInShardsOrExtendedItIsThePlainEnsemble(int number) {
        Experiment experiment = RandomExperiments.number(number).build();
        Path expected =
                new Lab(folder).run(experiment, Lab.CPU, Integer.MAX_VALUE).folder();
        ObjectNode request = ExperimentJson.write(experiment);
        assertSameFiles(run("whole", request, "'threads': 3"), expected);

        int shards = 2 + number % 4;
        ObjectNode fewer = request.deepCopy().put("runs", 1 + experiment.runs() * (number % 5) / 6);
        run("extended", fewer, "");
        run("both", fewer, "");
        for (int shard = 0; shard < shards; shard++) {
            run("shards", request, "'shard': '" + shard + "/" + shards + "'");
            run("both", request, "'resume': true, 'shard': '" + shard + "/" + shards + "'");
        }
        merge("shards");
        assertSameFiles(folder.resolve("shards"), expected);
        assertSameFiles(run("extended", request, "'resume': true"), expected);
        if (!fewer.equals(request)) {
            assertThat(notes)
                    .anyMatch(note -> note.startsWith(
                            "going on from " + Numbers.count(fewer.path("runs").asInt(), "finished run")));
            merge("both");
        }
        assertSameFiles(folder.resolve("both"), expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachPointIsItsExperimentAlone(boolean grouped) {
        ObjectNode grid = json(GRID).put("grouped", grouped);
        SweepResult sweep = new SweepResult(new StoredTables(run("sweep", grid, "")));
        assertThat(sweep.keys()).containsExactly("graph", "n", "k", "update", "opinions", "q");
        List<Sweep.Point> points = SweepJson.read(grid, GraphSpec::parse, OptionalLong::empty, _ -> {})
                .points();
        assertThat(points.stream().map(point -> point.experiment().key()))
                .hasSize(16)
                .doesNotHaveDuplicates();
        for (Sweep.Point point : points) {
            Result alone = new Lab(folder).run(point.experiment(), Lab.CPU, Integer.MAX_VALUE);
            assertThat(digest(sweep.point(point.number(), folder.resolve("point" + point.number()))))
                    .isEqualTo(digest(alone));
            assertThat(sweep.summaryTable().doubles("rho_sem")[point.number()])
                    .isEqualTo(alone.mean().doubles("rho_sem")[1]);
        }
        run("extended", grid.deepCopy().put("runs", 41), "");
        assertSameFiles(run("extended", grid, "'resume': true"), folder.resolve("sweep"));
    }

    @Test
    void pointsThatDifferOnlyInHowLongTheyLastDrawOtherNumbers() {
        String request = "'graph': 'complete:n=6', 'q': 1, 'seed': 1, 'runs': 3, 'swept': {'t_max': [%s]}";
        double[] two = consensusTimes(run("two", json(request.replace("%s", "500, 900")), ""));
        assertThat(two).hasSize(6).doesNotHaveDuplicates();
        assertThat(consensusTimes(run("one", json(request.replace("%s", "900")), "")))
                .containsExactly(Arrays.copyOfRange(two, 3, 6));
    }

    @Test
    void aPrecisionOfTheConsensusTimeIsNotMetWhereNothingAbsorbs() {
        String request =
                "'graph': 'complete:n=6', 'q': 1, 'seed': 1, 't_max': 200, 'precision': {'consensus_time': 1}, ";
        SweepResult sweep =
                new SweepResult(new StoredTables(run("sweep", json(request + "'swept': {'noise': [0, 0.1]}"), "")));
        assertThat(sweep.summaryTable().values("precision_met")).containsExactly(true, null);
        assertThat(Result.load(run("noisy", json(request + "'noise': 0.1"), "")).summary())
                .contains("nothing absorbs")
                .doesNotContain("is within");
    }

    @Test
    void aPrecisionStopsAtTheFirstLookThatMeetsItOrAtTheCap() {
        ObjectNode request = json(
                "'graph': 'complete:n=10', 'seed': 1, 'times': [0, 3], 'precision': {'rho': 0.004}, 'runs': 2500, 'swept': {'q': [0.2, 1]}");
        Path expected = run("whole", request, "");
        Table summary = new SweepResult(new StoredTables(expected)).summaryTable();
        assertThat(summary.values("precision_met")).containsExactly(true, false);
        int runs = (int) summary.doubles("runs")[0];
        assertThat(summary.doubles("runs")[1]).isEqualTo(2500);
        assertThat(summary.doubles("rho_sem")[0]).isLessThanOrEqualTo(0.004);

        Experiment.Builder first = Experiment.builder(GraphSpec.parse("complete:n=10"), 0.2)
                .times(0, 3)
                .seed(1);
        long before = LongStream.iterate(100, look -> look < runs, look -> Precision.nextLook(first.build(), look))
                .max()
                .orElseThrow();
        assertThat(new Lab(folder).run(first.runs((int) before), Lab.CPU).mean().doubles("rho_sem")[1])
                .isGreaterThan(0.004);

        run("extended", request.deepCopy().put("runs", 130).put("precision", "rho=0.02"), "'threads': 1");
        assertSameFiles(run("extended", request, "'resume': true"), expected);
        Stream.of("1/2", "2/2").forEach(shard -> run("shards", request, "'shard': '" + shard + "'"));
        merge("shards");
        assertSameFiles(folder.resolve("shards"), expected);
    }

    @Test
    void aPrecisionLooksAtWholeGroups() {
        ObjectNode request = json(
                "'graph': 'ba:n=60,k=4', 'q': 0.8, 'grouped': true, 'seed': 1, 'times': [1], 'precision': {'rho': 0.001}");
        Path expected = run("whole", request, "");
        Result result = Result.load(expected);
        assertThat(result.runs().rows()).isGreaterThan(20 * 64).matches(runs -> runs % 64 == 0);
        assertThat(result.mean().doubles("rho_sem")[0]).isBetween(0.0007, 0.001);
        run("extended", request.deepCopy().put("runs", 130), "");
        assertSameFiles(run("extended", request, "'resume': true"), expected);
    }

    @Test
    void aDamagedJournalLosesOnlyWhatFollowsTheDamage() throws IOException {
        Path expected = run("whole", json(GRID), "");
        for (int seed = 0; seed < 6; seed++) {
            String name = "damaged" + seed;
            Path journal = run(name, json(GRID), "'shard': '1/1'").resolve("voterlab-work/shard-1-of-1/journal");
            byte[] bytes = Files.readAllBytes(journal);
            int at = new SplittableRandom(seed).nextInt(bytes.length / 2, bytes.length);
            bytes[at] ^= 1;
            Files.write(journal, seed % 2 == 0 ? bytes : Arrays.copyOf(bytes, at));
            assertThatThrownBy(() -> merge(name)).hasMessageContaining("journal is damaged");
            Campaign.resume(folder.resolve(name), Requests.settings(json("")), Monitor.SILENT);
            assertSameFiles(folder.resolve(name), expected);
        }
    }

    /** Each case names what a process had not yet put in place, or had already tidied away, when it was killed. */
    @ParameterizedTest
    @ValueSource(strings = {"runs.arrow", "voterlab-work/all/done", "voterlab-work/all/manifest.json"})
    void aCrashAtTheVeryEndLeavesNothingBehindOnceResumed(String missing) throws IOException {
        ObjectNode request = json("'graph': 'complete:n=9', 'q': 1, 'runs': 20, 'seed': 1");
        Path expected = run("whole", request, "");
        for (String name : List.of("fresh", "extended")) {
            if (name.equals("extended")) {
                run(name, request.deepCopy().put("runs", 10), "");
            }
            Path work = run(name, request, "'resume': true, 'shard': '1/1'").resolve("voterlab-work");
            Path aside = Files.move(work.resolve("shard-1-of-1"), folder.resolve("aside"));
            run(name, request, "'resume': true");
            Files.move(aside, Files.createDirectory(work).resolve("all"));
            Files.delete(folder.resolve(name).resolve(missing));
            assertSameFiles(run(name, request, "'resume': true"), expected);
        }
    }

    @Test
    void resumingAFinishedResultKeepsTheWorkThatWouldExtendIt() {
        ObjectNode request = json("'graph': 'complete:n=9', 'q': 1, 'runs': 20, 'seed': 1");
        ObjectNode more = request.deepCopy().put("runs", 30);
        run("out", request, "");
        run("out", more, "'resume': true, 'shard': '1/1'");
        run("out", request, "'resume': true");
        assertThat(notes).last().asString().endsWith("already has all of this result");
        merge("out");
        assertSameFiles(folder.resolve("out"), run("whole", more, ""));
    }

    @Test
    void aDifferentExperimentIsRefusedByNameAndNothingIsLost() {
        ObjectNode request = json("'graph': 'complete:n=9', 'q': 1, 'runs': 20, 'seed': 1");
        run("finished", request, "");
        run("begun", request, "'shard': '1/2'");
        for (String name : List.of("finished", "begun")) {
            assertThatThrownBy(() -> run(name, request.deepCopy().put("q", 2), "'resume': true"))
                    .hasMessageContaining("`q` is 1.0 there and 2.0 here");
            assertThatThrownBy(() -> run(name, request.deepCopy().put("runs", 10), "'resume': true"))
                    .hasMessageContaining("`runs` is 20 there and 10 here");
            assertThatThrownBy(() -> run(name, request, "'resume': true, 'engine': 'reference'"))
                    .hasMessageContaining("`engine` is cpu there");
        }
        assertThatThrownBy(() -> run("begun", request, "'shard': '1/3'")).hasMessageContaining("it is in 2 shards");
        assertSameFiles(run("begun", request.deepCopy().without("seed"), "'resume': true"), folder.resolve("finished"));
        assertThat(notes).anyMatch(note -> note.startsWith("going on from 10 finished runs"));
        assertThat(Result.load(run("begun", request.put("q", 2), "'overwrite': true"))
                        .experiment())
                .contains("\"q\":2");
    }

    @Test
    void aMergeNamesTheShardThatIsWrong() throws IOException {
        ObjectNode request = json("'graph': 'complete:n=9', 'q': 1, 'runs': 20, 'seed': 1");
        Map.of("a", "1/3", "b", "2/3", "c", "3/3", "twin", "2/3")
                .forEach((name, shard) -> run(name, request, "'shard': '" + shard + "'"));
        run("foreign", request.deepCopy().put("seed", 2), "'shard': '3/3'");
        assertThatThrownBy(() -> merge("a", "c")).hasMessageContaining("Shard 2/3 is missing");
        assertThatThrownBy(() -> merge("a", "b", "c", "twin")).hasMessageContaining("Shard 2/3 is repeated");
        assertThatThrownBy(() -> merge("a", "b", "foreign"))
                .hasMessageContainingAll("Shard 3/3", "another experiment", "`seed` is 2 there and 1 here");
        Files.delete(folder.resolve("twin/voterlab-work/shard-2-of-3/done"));
        assertThatThrownBy(() -> merge("a", "twin", "c")).hasMessageContaining("Shard 2/3 is unfinished");
        assertThatThrownBy(() -> run("seedless", request.deepCopy().without("seed"), "'shard': '1/2'"))
                .hasMessageContaining("needs a `seed`");
        merge("a", "b", "c");
        assertSameFiles(folder.resolve("a"), run("whole", request, ""));
    }

    private static double[] consensusTimes(Path result) {
        return Objects.requireNonNull(new StoredTables(result).all().get("runs"))
                .doubles("consensus_time");
    }
}
