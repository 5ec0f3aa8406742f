package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.input.Json;

/** Memory stays in proportion to a job, and one without an end says so. */
class CostsTest {
    @TempDir
    Path folder;

    private Command.Outcome inSmallHeap(String arguments) {
        return Command.in(folder).with("VOTERLAB_JAVA_OPTS", "-Xmx256m").voterlab(arguments);
    }

    @Test
    void tooManyTimesAreRefused() {
        Command.Outcome outcome = inSmallHeap("simulate --graph complete:n=10 --q 1 --times 0:1:10000000 --out out");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("--times");
    }

    @Test
    void theRatesOfAThousandOpinionsCanBeReadBack() {
        String rates = "0.1234567890123456789/".repeat(1024 * 1024);
        assertThat(Json.parse(Json.tree(rates).toString()).asText()).hasSameSizeAs(rates);
    }

    @Test
    @Tag("long")
    void theTablesOfManyChangesAreNotAllHeld() throws IOException {
        Files.writeString(
                folder.resolve("changes.csv"),
                IntStream.rangeClosed(1, 1000)
                        .mapToObj(row -> row / 1000.0 + "," + (1 + row % 2))
                        .collect(Collectors.joining("\n", "t,q\n", "\n")));
        inSmallHeap("simulate --graph complete:n=100000 --q 1 --changes changes.csv --times 1 --runs 8 --out out")
                .succeeded();
    }

    @Test
    @Tag("long")
    void aJobWithoutAnEndShowsItsTimeAndHowToBoundIt() throws IOException, InterruptedException {
        Path sis = Command.HOME.resolve("host/core/src/test/resources/cases/sis.csv");
        String[] words =
                Command.words("simulate --graph complete:n=1000 --q 1 --out out --transitions", sis.toString());
        assertThat(Command.in(folder).signal("INT", "runs ended", 0, words).err())
                .containsPattern("t = \\d.*, 0 runs ended")
                .contains("--t-max");
    }
}
