package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python examples of the manual run as they stand. */
class ManualTest {
    private static final Pattern EXAMPLE = Pattern.compile("```python\\n(.*?)```", Pattern.DOTALL);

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
                "docs/neighbouring-models.md"
            })
    void theExamplesRun(String page, @TempDir Path folder) throws IOException {
        List<String> examples = EXAMPLE.matcher(Files.readString(Command.HOME.resolve(page)))
                .results()
                .map(example -> example.group(1))
                .toList();
        assertThat(examples).isNotEmpty();
        Files.write(folder.resolve("examples.py"), examples);
        Command.in(folder).voterlab("run examples.py").succeeded();
    }
}
