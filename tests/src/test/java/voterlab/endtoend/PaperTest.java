package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.endtoend.Command.Outcome;
import voterlab.input.Json;

class PaperTest {
    /** The claims that docs/gallery.md lists as false, where the quick mode has the power to tell. */
    private static final List<String> FALSE = List.of(
            "exponential_times: At q = 0.9",
            "multi_state_plateaus: In (b)",
            "multi_state_plateaus: In (c)",
            "network_consensus_times: At μ = 3",
            "network_runs: In (a)",
            "plateau_by_degree: In (b)");

    /** Two claims that are off by about their tolerance at the quick mode's sizes, so that their verdicts depend on the draw. */
    private static final List<String> UNDECIDED =
            List.of("exponential_times: At q = 0.5, ln τ grows", "network_consensus_times: At μ = 4");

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
    void aFinishedFigureIsNotMadeAgainAndItsTextIsEscaped() throws IOException {
        String job = "paper --tiny --out paper --only potential,10";
        Command.in(folder).voterlab(job).succeeded();

        // A stored record stands in for text that a script puts on the page.
        Path record = folder.resolve("paper/potential.json");
        Files.writeString(
                record,
                Files.readString(record).replace("Fixed points", "<script>").replace("\"pass\"", "\"fail\""));
        Files.delete(folder.resolve("paper/ternary_flow.png"));
        assertThat(Command.in(folder).voterlab(job).succeeded().out())
                .contains("potential.png: kept")
                .containsPattern("ternary_flow.png: \\d of 5")
                .hasLineCount(3);
        assertThat(folder.resolve("paper/index.html"))
                .content()
                .contains("&lt;script&gt;", "Figure 2</a>: From m = 0.2", "Figure 10.")
                .doesNotContain("<script>");
    }

    @Test
    @Tag("long")
    void everyFigureIsDrawnAndOnlyTheKnownClaimsFail() throws IOException {
        Command.in(folder)
                .atFullSpeed()
                .with("VOTERLAB_PYTHON", Command.venv("python"))
                .voterlab("paper --quick --out paper")
                .succeeded();

        String page = Files.readString(folder.resolve("paper/index.html"));
        assertThat(page).contains("Figure 20.", "q &lt; 1").doesNotContain("http", "q < 1");
        List<String> failing = new ArrayList<>();
        int checks = 0;
        for (String script : scripts()) {
            for (String file : List.of(script + ".png", script + ".svg", script + ".arrow")) {
                assertThat(page).contains('"' + file + '"');
                assertThat(folder.resolve("paper").resolve(file)).isNotEmptyFile();
            }
            for (JsonNode check : Json.parse(Files.readString(folder.resolve("paper/" + script + ".json")))
                    .path("checks")) {
                checks++;
                String claim = script + ": " + check.path("claim").asText();
                if (!check.path("verdict").asText().equals("pass")
                        && UNDECIDED.stream().noneMatch(claim::startsWith)) {
                    failing.add(claim.split(",", 2)[0]);
                }
            }
        }
        assertThat(checks).isEqualTo(133);
        assertThat(failing).containsExactlyInAnyOrderElementsOf(FALSE);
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
