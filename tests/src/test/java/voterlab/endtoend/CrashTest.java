package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static voterlab.endtoend.Folders.assertSameFiles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.endtoend.Command.Outcome;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** Real processes that are killed, run out of room, or get in each other's way, and the commands for finished results. */
class CrashTest {
    private static final String SWEEP =
            "simulate --graph er:n=300,500,k=6 --q 0.6,1 --update async,sync --runs 1500 --times 0:15:4 --trajectories --seed 3 --checkpoint 0.05 --out ";

    @TempDir
    Path folder;

    private Outcome voterlab(String arguments) {
        return Command.in(folder).voterlab(arguments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SWEEP,
                "simulate --graph er:n=300,k=6 --q 0.6,1 --rewire 0.3 --ageing exponential:scale=10,floor=0.5 --runs 4000 --times 0:12:7 --trajectories --seed 3 --checkpoint 0.05 --out "
            })
    @Tag("long")
    void aSweepThatIsKilledAgainAndAgainOrFillsTheDiskEndsWithTheSameTables(String sweep)
            throws IOException, InterruptedException {
        voterlab(sweep + "calm").succeeded();

        // A limit on the size of files stands in for a full disk.
        Outcome full = Command.in(folder)
                .run(Stream.concat(
                                Stream.of("bash", "-c", "ulimit -f 1000; exec \"$@\"", "-"),
                                Stream.of(Command.words(sweep + "rough")))
                        .toArray(String[]::new));
        assertThat(full.status()).as(full.err()).isEqualTo(2);
        assertThat(full.err()).contains("Cannot write to rough", "--resume").doesNotContain("Exception");

        SplittableRandom random = new SplittableRandom(1);
        int stops = 0;
        Outcome outcome;
        do {
            long delay = random.nextLong(200 + 100L * stops);
            outcome = Command.in(folder)
                    .signal(
                            stops % 3 == 2 ? "INT" : "KILL",
                            "voterlab: ",
                            delay,
                            Command.words(sweep + "rough --resume --threads " + (1 + stops % 3)));
            assertThat(outcome.status()).as(outcome.err()).isIn(0, 130, 137);
            assertThat(outcome.err()).doesNotContain("Exception");
        } while (outcome.status() != 0 && ++stops < 100);
        assertThat(stops).isPositive();
        assertSameFiles(folder.resolve("rough"), folder.resolve("calm"));
    }

    @Test
    @Tag("long")
    void oneLongBatchGoesOnFromItsStateAndASecondWriterIsRefused() throws IOException, InterruptedException {
        String job = "simulate --graph rr:n=2000,k=6 --q 0.5 --runs 1 --t-max 1e9 --checkpoint 0.1 --out out";
        Process first = Command.in(folder).start(Command.words(job));
        try {
            while (first.isAlive() && !Files.exists(folder.resolve("out/voterlab-work/all/0-0-1.state"))) {
                Thread.sleep(20);
            }
            Outcome second = voterlab(job + " --resume");
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).contains("Another process is writing to out");
            assertThat(voterlab("status out").out()).startsWith("running");
        } finally {
            first.destroyForcibly().waitFor();
        }
        assertThat(voterlab("status out --json").out()).contains("\"state\":\"failed\"");
        assertThat(Command.in(folder).interrupt(Command.words("resume out")).err())
                .contains("saved state of 1 batch");
        assertThat(folder.resolve("out/voterlab-work/all/0-0-1.state")).exists();
    }

    @Test
    @Tag("long")
    void aReplayNoticesOtherTablesAndAChangedFileAndLabelsAreExportedAsText() throws IOException {
        Path edges = Files.writeString(
                folder.resolve("edges.csv"), "source,target\n=1+1,007\n007,MARCH1\nMARCH1,\"a, b\"\n");
        voterlab("simulate --graph edges.csv --q 1,2 --runs 2 --final-states --seed 1 --out out")
                .succeeded();
        assertThat(voterlab("replay out").succeeded().out()).startsWith("IDENTICAL");

        voterlab("export out").succeeded();
        assertThat(Files.readAllLines(folder.resolve("out/final_states.csv")).stream()
                        .limit(5)
                        .map(line -> line.replaceFirst(",\\d$", "")))
                .containsExactly(
                        "\uFEFFpoint,q,run,node,opinion",
                        "0,1.0,0,\"'=1+1\"",
                        "0,1.0,0,\"'007\"",
                        "0,1.0,0,\"'MARCH1\"",
                        "0,1.0,0,\"a, b\"");
        assertThat(voterlab("export out").err()).contains("already exists");

        Files.writeString(edges, Files.readString(edges).replace("MARCH1", "APRIL1"));
        Outcome renamed = voterlab("replay out");
        assertThat(renamed.status()).isOne();
        assertThat(renamed.out()).contains("DIFFERENT", "final_states.arrow: row 2 has node = MARCH1");

        Files.writeString(edges, Files.readString(edges) + "007,more\n");
        Outcome changed = voterlab("replay out");
        assertThat(changed.status()).isEqualTo(2);
        assertThat(changed.err()).contains("edges.csv has changed", "hash");
    }

    @Test
    @Tag("long")
    void aThousandPointsAndTenMillionRunsFitASmallHeap() {
        String qs = IntStream.rangeClosed(1, 250)
                .mapToObj(i -> Double.toString(1 + i / 250.0))
                .collect(Collectors.joining(","));
        Command.in(folder)
                .with("VOTERLAB_JAVA_OPTS", "-Xmx512m -XX:MaxDirectMemorySize=128m")
                .voterlab("simulate --graph complete:n=4,6,8,10 --q " + qs + " --runs 10000 --times 0:2:3 --out out")
                .succeeded();
        Map<String, Table> tables = new StoredTables(folder.resolve("out")).all();
        assertThat(Stream.of("summary", "runs")
                        .map(name -> Objects.requireNonNull(tables.get(name)).rows()))
                .containsExactly(1000L, 10_000_000L);
    }
}
