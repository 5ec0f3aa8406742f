package voterlab.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.endtoend.Command;

/** Programs that were written against 0.2.0 run unchanged, and print what they printed then. */
class ProgramsTest {
    /** The columns that a sweep's summary has gained at its end. */
    private static final String GAINED = ", 'wins_\\d+(_sem)?'";

    private static final Path PROGRAMS = Released.FILES.resolve("programs");

    @TempDir
    Path folder;

    private void assertPrintsTheSame(String program, String... command) {
        assertThat(PROGRAMS.resolve(program + ".txt"))
                .hasContent(Command.in(folder).run(command).succeeded().out().replaceAll(GAINED, ""));
    }

    @Test
    void inPython() {
        assertPrintsTheSame(
                "study.py",
                Command.LAUNCHER,
                "run",
                PROGRAMS.resolve("study.py").toString());
    }

    @Test
    void inTheShell() {
        assertPrintsTheSame("study.sh", "bash", PROGRAMS.resolve("study.sh").toString(), Command.LAUNCHER);
    }

    @Test
    void inJava() {
        assertPrintsTheSame(
                "Study.java", Command.java(PROGRAMS.resolve("Study.java").toString()));
    }
}
