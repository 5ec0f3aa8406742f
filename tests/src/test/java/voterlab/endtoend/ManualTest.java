package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the manual run as they stand. */
@Tag("long")
class ManualTest {
    /**
     * Commands that need a GPU, or would run all tests, the paper, a large Slurm job or an installation. DeviceTest,
     * PaperTest, SlurmTest and .ci/installs cover those.
     */
    private static final Pattern ELSEWHERE = Pattern.compile(
            "TORNADOVM_HOME|--engine tornado|voterlab (test|paper|crossvalidate)|/scratch/|^(pip|sdk|mvn|tar|cd|python|voterlab|source|~/)");

    private static List<String> examples(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Command.HOME.resolve(page)))
                .results()
                .map(example -> example.group(1))
                .toList();
    }

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Command.HOME.resolve("docs"))) {
            return Stream.concat(Stream.of("README.md"), docs.map(page -> "docs/" + page.getFileName()))
                    .filter(page -> page.endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theShellExamplesRun(@TempDir Path folder) throws IOException {
        int commands = 0;
        for (String page : pages()) {
            List<String> lines = String.join("", examples(page, "sh"))
                    .replace("\\\n", "")
                    .lines()
                    .filter(ELSEWHERE.asPredicate().negate())
                    .toList();
            Path clone = Files.createTempDirectory(folder, "clone");
            Files.createSymbolicLink(clone.resolve("voterlab"), Path.of(Command.LAUNCHER));
            Files.createSymbolicLink(clone.resolve("scripts"), Command.HOME.resolve("scripts"));
            Files.writeString(clone.resolve("edges.txt"), "0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n3 4\n");
            Command.in(clone).run("bash", "-euc", String.join("\n", lines)).succeeded();
            commands += lines.size();
        }
        assertThat(commands).isGreaterThanOrEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/python.md",
                "docs/graphs.md",
                "docs/campaigns.md",
                "docs/theory.md",
                "docs/pictures.md",
                "docs/rare-events.md",
                "docs/model.md",
                "docs/own-models.md",
                "docs/fitting.md",
                "docs/simulation.md",
                "docs/measurements.md"
            })
    void thePythonExamplesRun(String page, @TempDir Path folder) throws IOException {
        List<String> examples = examples(page, "python");
        assertThat(examples).isNotEmpty();
        Files.write(folder.resolve("examples.py"), examples);
        Command.in(folder).voterlab("run examples.py").succeeded();
    }

    @Test
    void theTutorialRuns(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("tutorial.py"), examples("docs/tutorial.md", "python"));
        Command.in(folder)
                .with("PYTHONPATH", Command.HOME.resolve("scripts").toString())
                .with("MPLBACKEND", "agg")
                .run(Command.venv("python"), "tutorial.py")
                .succeeded();
        assertThat(folder.resolve("rho.pdf")).isNotEmptyFile();
        assertThat(folder.resolve("karate/states.arrow")).isNotEmptyFile();
    }
}
