package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.endtoend.Command;

/** Programs that were written against a release run unchanged, and print what they printed then. */
@Tag("long")
@ParameterizedClass
@ValueSource(strings = {"0.2.0", "0.3.0", "0.4.0"})
class ProgramsTest {
    /** The columns that a sweep's summary and the other tables have gained. */
    private static final String GAINED = ", '(wins_\\d+|order|final_m|settled)(_sem)?'|, ?final_m";

    /** A summary now says when its errors are rough. */
    private static final String CAUTION = "(?m)^ *warning.*would mend that\\n";

    /** A seed gives other runs in a new edition. A line that depends on them is marked with ~, and its values are not compared. */
    private static final String DRAWN = "[-~\\d.,\\[\\]\" ]|None";

    private final Path programs;

    @TempDir
    Path folder;

    ProgramsTest(String version) {
        programs = new Released(version).files().resolve("programs");
    }

    private void assertPrintsTheSame(String program, String... command) throws IOException {
        assumeTrue(Files.exists(programs.resolve(program)), "this release has no such program");
        List<String> expected = Files.readString(programs.resolve(program + ".txt"))
                .replaceAll(GAINED, "")
                .lines()
                .toList();
        List<String> found = Command.in(folder)
                .run(command)
                .succeeded()
                .out()
                .replaceAll(GAINED, "")
                .replaceAll(CAUTION, "")
                .lines()
                .toList();
        assertThat(found).hasSameSizeAs(expected);
        for (int line = 0; line < found.size(); line++) {
            String ignored = expected.get(line).startsWith("~") ? DRAWN : "";
            assertThat(found.get(line).replaceAll(ignored, ""))
                    .isEqualTo(expected.get(line).replaceAll(ignored, ""));
        }
    }

    @Test
    void inPython() throws IOException {
        assertPrintsTheSame(
                "study.py",
                Command.LAUNCHER,
                "run",
                programs.resolve("study.py").toString());
    }

    @Test
    void inTheShell() throws IOException {
        assertPrintsTheSame("study.sh", "bash", programs.resolve("study.sh").toString(), Command.LAUNCHER);
    }

    @Test
    void inJava() throws IOException {
        assertPrintsTheSame(
                "Study.java", Command.java(programs.resolve("Study.java").toString()));
    }
}
