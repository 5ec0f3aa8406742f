package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.endtoend.Command;

/** Programs that were written against a release run unchanged, and print what they printed then. */
@ParameterizedClass
@ValueSource(strings = {"0.2.0", "0.3.0"})
class ProgramsTest {
    /** The columns that a sweep's summary has gained at its end. */
    private static final String GAINED = ", 'wins_\\d+(_sem)?'";

    private final Path programs;

    @TempDir
    Path folder;

    ProgramsTest(String version) {
        programs = new Released(version).files().resolve("programs");
    }

    private void assertPrintsTheSame(String program, String... command) {
        assertThat(programs.resolve(program + ".txt"))
                .hasContent(Command.in(folder).run(command).succeeded().out().replaceAll(GAINED, ""));
    }

    @Test
    void inPython() {
        assertPrintsTheSame(
                "study.py",
                Command.LAUNCHER,
                "run",
                programs.resolve("study.py").toString());
    }

    @Test
    void inTheShell() {
        assertPrintsTheSame("study.sh", "bash", programs.resolve("study.sh").toString(), Command.LAUNCHER);
    }

    @Test
    void inJava() {
        assertPrintsTheSame(
                "Study.java", Command.java(programs.resolve("Study.java").toString()));
    }
}
