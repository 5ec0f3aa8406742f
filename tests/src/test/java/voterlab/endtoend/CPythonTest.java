package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static voterlab.endtoend.Folders.assertSameFiles;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same package and the same scripts under CPython. */
class CPythonTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "api_checks.py",
                "cpython_checks.py",
                "uneven_checks.py",
                "frame_checks.py",
                "warning_checks.py",
                "default_checks.py",
                "type_checks.py"
            })
    void thePackagePassesItsOwnTests(String script) {
        Command.Outcome outcome = Command.in(folder)
                .with("PYTHONPATH", Command.HOME.resolve("scripts").toString())
                .cpython(script);
        assertThat(outcome.succeeded().out()).containsPattern("[1-9]\\d* checks passed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"quickstart.py", "sweep.py"})
    @Tag("long")
    void anExampleGivesTheSameFilesAndPrintsTheSameOnBothPythons(String example) {
        String script =
                Command.HOME.resolve("scripts/examples").resolve(example).toString();
        String embedded = Command.in(folder)
                .run(Command.words("run", script, "graalpy"))
                .succeeded()
                .out();
        String usual = Command.in(folder)
                .with("VOTERLAB_PYTHON", Command.venv("python"))
                .run(Command.words("run", script, "cpython"))
                .succeeded()
                .out();
        assertThat(usual).isEqualTo(embedded.replace("graalpy", "cpython"));
        assertSameFiles(folder.resolve("cpython"), folder.resolve("graalpy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise_checks.py", "notebook_checks.py", "study_checks.py", "published_checks.py"})
    @Tag("long")
    void thePackagePassesItsSlowTests(String script) {
        thePackagePassesItsOwnTests(script);
    }

    @Test
    @Tag("long")
    void sponetAgreesOnAsymmetricRatesAndAlpha() {
        assertThat(Command.in(folder)
                        .with("PYTHONPATH", Command.HOME.resolve("scripts").toString())
                        .cpython("sponet_agreement.py")
                        .succeeded()
                        .out())
                .contains("alpha = 1 agrees");
    }

    @Test
    void theApiPageAndTheNotebookAreUpToDate() {
        Command.in(folder)
                .run(
                        Command.venv("python"),
                        Command.HOME.resolve("scripts/manual.py").toString(),
                        "--check")
                .succeeded();
    }
}
