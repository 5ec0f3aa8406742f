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

    private Command python() {
        return Command.in(folder)
                .with("PYTHONPATH", Command.HOME.resolve("scripts").toString());
    }

    private static void assertPasses(Command python, String script) {
        assertThat(python.cpython(script).succeeded().out()).containsPattern("[1-9]\\d* checks passed");
    }

    @Test
    void thePackagePassesItsOwnTests() {
        assertPasses(python(), "api_checks.py");
    }

    @Test
    void modelsOfOnesOwnWork() {
        assertPasses(python(), "own_model_checks.py");
    }

    @ParameterizedTest
    @ValueSource(strings = {"quickstart.py", "sweep.py", "own_model.py", "fit.py"})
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
    @ValueSource(
            strings = {
                "cpython_checks.py",
                "uneven_checks.py",
                "frame_checks.py",
                "warning_checks.py",
                "type_checks.py",
                "noise_checks.py",
                "study_checks.py",
                "own_model_property.py",
                "fit_checks.py"
            })
    @Tag("long")
    void thePackagePassesItsOtherTests(String script) {
        assertPasses(python(), script);
    }

    /** .ci/installs runs notebook_checks.py, against the wheel. */
    @ParameterizedTest
    @ValueSource(strings = {"published_checks.py", "default_checks.py", "own_model_science.py", "public_programs.py"})
    @Tag("long")
    void theScienceHoldsFromPython(String script) {
        assertPasses(python().atFullSpeed(), script);
    }

    @Test
    @Tag("long")
    void sponetAgreesOnAsymmetricRatesAndAlpha() {
        assertThat(python().cpython("sponet_agreement.py").succeeded().out()).contains("alpha = 1 agrees");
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
