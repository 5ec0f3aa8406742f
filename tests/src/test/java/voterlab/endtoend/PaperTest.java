package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.endtoend.Command.Outcome;
import voterlab.input.Json;

class PaperTest {
    @TempDir
    Path folder;

    private static List<String> scripts() throws IOException {
        try (Stream<Path> files = Files.list(Command.HOME.resolve("scripts/paper"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".py") && !name.startsWith("_"))
                    .map(name -> name.replace(".py", ""))
                    .toList();
        }
    }

    @Test
    @Tag("long")
    void everyScriptRunsAndIsNotRunTwice() throws IOException {
        Command.in(folder).voterlab("paper --tiny --out paper").succeeded();
        String page = Files.readString(folder.resolve("paper/index.html"));
        assertThat(page).contains("Figure 20.", "q &lt; 1").doesNotContain("http", "q < 1");
        for (String script : scripts()) {
            for (String file : List.of(script + ".png", script + ".svg", script + ".arrow")) {
                assertThat(page).contains('"' + file + '"');
                assertThat(folder.resolve("paper").resolve(file)).isNotEmptyFile();
            }
        }

        // A stored record stands in for text that a script puts on the page.
        Path record = folder.resolve("paper/potential.json");
        Files.writeString(
                record,
                Files.readString(record).replace("Fixed points", "<script>").replace("\"pass\"", "\"fail\""));
        Files.delete(folder.resolve("paper/ternary_flow.png"));
        Outcome again = Command.in(folder)
                .voterlab("paper --tiny --out paper --only potential,10")
                .succeeded();
        assertThat(again.out())
                .contains("potential.png: kept")
                .containsPattern("ternary_flow.png: \\d of 5")
                .hasLineCount(3);
        assertThat(folder.resolve("paper/index.html"))
                .content()
                .contains("&lt;script&gt;", "Figure 2</a>: From m = 0.2", "Figure 20.")
                .doesNotContain("<script>");
    }

    /** The claims that docs/gallery.md lists as false, as far as the quick mode can tell, and one for which its N is too small. */
    @Test
    @Tag("long")
    void everyOtherClaimHolds() throws IOException {
        // In parts, each well within a command's time limit.
        for (List<String> part :
                scripts().stream().gather(Gatherers.windowFixed(6)).toList()) {
            Command.in(folder)
                    .voterlab("paper --quick --out paper --only " + String.join(",", part))
                    .succeeded();
        }
        List<String> failing = new ArrayList<>();
        int checks = 0;
        for (String script : scripts()) {
            for (JsonNode check : Json.parse(Files.readString(folder.resolve("paper/" + script + ".json")))
                    .path("checks")) {
                checks++;
                if (!check.path("verdict").asText().equals("pass")) {
                    failing.add(script + ": " + check.path("claim").asText().split(",", 2)[0]);
                }
            }
        }
        assertThat(checks).isEqualTo(133);
        assertThat(failing)
                .containsExactlyInAnyOrder(
                        "exponential_times: At q = 0.5",
                        "exponential_times: At q = 0.9",
                        "multi_state_plateaus: In (b)",
                        "multi_state_plateaus: In (c)",
                        "network_consensus_times: At μ = 3",
                        "network_runs: In (a)",
                        "plateau_by_degree: In (b)");
    }

    @Test
    @Tag("long")
    void anUnknownFigureIsRefused() {
        Outcome outcome = Command.in(folder).voterlab("paper --out paper --only 21");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("no figure '21'", "ternary_flow").hasLineCount(1);
    }

    @Test
    @Tag("long")
    void theChecksCanFail() {
        Outcome outcome = Command.in(folder)
                .with("PYTHONPATH", Command.HOME.resolve("scripts/paper").toString())
                .run(
                        Command.LAUNCHER,
                        "run",
                        Command.HOME.resolve("tests/python/gallery_checks.py").toString());
        assertThat(outcome.succeeded().out()).contains("passed");
    }

    @Test
    void simulateDrawsTheStandardPictureAndChecksItsNameFirst() {
        String job = "simulate --graph er:n=100,k=6 --q 0.8 --times 0:5:6 --out ";
        Command.in(folder).voterlab(job + "drawn --plot").succeeded();
        assertThat(folder.resolve("drawn/plot.png")).isNotEmptyFile();
        Outcome outcome = Command.in(folder).voterlab(job + "refused --plot rho.jpg");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(".png or .svg");
        assertThat(folder.resolve("refused")).doesNotExist();
    }
}
