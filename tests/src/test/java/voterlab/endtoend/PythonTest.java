package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.endtoend.Command.Outcome;
import voterlab.results.Result;

class PythonTest {
    @TempDir
    Path folder;

    private String script(String text) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("work")).resolve("script.py"), text);
        return "work/script.py";
    }

    @Test
    void theQuickstartWritesTables() {
        Outcome outcome = Command.in(folder)
                .run(
                        Command.LAUNCHER,
                        "run",
                        Command.HOME.resolve("scripts/examples/quickstart.py").toString())
                .succeeded();
        assertThat(outcome.out())
                .startsWith(Result.load(folder.resolve("results/quickstart")).summary());
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning");
    }

    @Test
    @Tag("long")
    void thePackagePassesItsOwnTestsAndMatchesTheCommandLine() {
        Command.in(folder)
                .voterlab(
                        "simulate --graph er:n=60,k=4 --q 0.8 --opinions 3 --runs 50 --times 0:4:5 --seed 7 --out flags")
                .succeeded();
        Outcome outcome = Command.in(folder)
                .run(
                        Command.LAUNCHER,
                        "run",
                        Command.HOME.resolve("tests/python/api_checks.py").toString())
                .succeeded();
        assertThat(outcome.out()).containsPattern("[1-9]\\d* checks passed");
        for (String table : new String[] {"runs.arrow", "mean.arrow"}) {
            assertThat(folder.resolve("keywords/" + table)).hasSameBinaryContentAs(folder.resolve("flags/" + table));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uneven_checks.py", "warning_checks.py", "type_checks.py", "own_model_checks.py"})
    @Tag("long")
    void otherModelsWorkFromAScript(String name) {
        String script = Command.HOME.resolve("tests/python/" + name).toString();
        assertThat(Command.in(folder)
                        .run(Command.words("run", script))
                        .succeeded()
                        .out())
                .containsPattern("[1-9]\\d* checks passed");
    }

    @Test
    @Tag("long")
    void theExampleOfTheExponentRisesTowardsTheExactOne() {
        String script =
                Command.HOME.resolve("scripts/examples/extinction_exponent.py").toString();
        List<Double> exponents = Command.in(folder)
                .atFullSpeed()
                .run(Command.words("run", script, "f.png", "34"))
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .map(line -> Double.valueOf(line.replaceFirst(".* (\\S+) ±.*", "$1")))
                .toList();

        // Six degrees for each of two families and of M = 2 and 3. They rise towards the complete graph's (1 - q)
        // ln(M/(M - 1)).
        assertThat(exponents).hasSize(24);
        for (int first = 0; first < exponents.size(); first += 6) {
            double complete = 0.5 * Math.log(first < 12 ? 2 : 1.5);
            assertThat(exponents.subList(first, first + 6)).isSorted();
            assertThat(exponents.get(first)).isBetween(0.0, complete / 2);
            assertThat(exponents.get(first + 5)).isBetween(0.75 * complete, complete);
        }
        assertThat(folder.resolve("f.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bilinguals", "coarsening", "directed_network"})
    @Tag("long")
    void theExamplesOfUnevenRatesDrawTheirPictures(String name) {
        Path neurons = Command.COLLABORATIONS.resolveSibling("celegansneural.gml");
        boolean reads = name.equals("directed_network");
        assumeTrue(!reads || Files.exists(neurons), neurons + " is absent");
        String script = Command.HOME.resolve("scripts/examples/" + name + ".py").toString();
        Command.in(folder)
                .run(reads ? Command.words("run", script, neurons.toString(), "value") : Command.words("run", script))
                .succeeded();
        assertThat(folder.resolve("results/" + name + "/curves.png")).isNotEmptyFile();
        assertThat(folder.resolve("results/" + name + "/states.png")).isNotEmptyFile();
    }

    @Test
    @Tag("long")
    void aScriptSeesWhatItWouldUnderCPython() throws IOException {
        String script = script("""
                import atexit, os, sys
                import sibling
                atexit.register(print, "at exit")
                print(sys.argv, __name__, os.path.isabs(__file__), os.path.basename(__file__), sibling.WORD, end=" ")
                sys.exit(7)
                """);
        Files.writeString(folder.resolve("work/sibling.py"), "WORD = '\u03c1'\n");
        Outcome outcome =
                Command.in(folder).run(Command.LAUNCHER, "run", script, "--help", "two words", "--", "@x", "-V");
        assertThat(outcome.out())
                .isEqualTo(
                        "['work/script.py', '--help', 'two words', '--', '@x', '-V'] __main__ True script.py \u03c1 at exit\n");
        assertThat(outcome.status()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raise SystemExit('gave up')                           | gave up
            x = (                                                 | SyntaxError
            import voterlab; voterlab.simulate('complete:n=9', q=0) | voterlab.InputError: `q` must be
            """)
    @Tag("long")
    void aFailureExitsWithOneAndAPythonTraceback(String line, String message) throws IOException {
        Outcome outcome = Command.in(folder).voterlab("run " + script("\n" + line + "\n"));
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(message).doesNotContain("java", "org.graalvm", "<internal>");
        if (!line.contains("SystemExit")) {
            assertThat(outcome.err()).contains("script.py\", line 2");
        }
    }

    @Test
    @Tag("long")
    void ctrlCRaisesKeyboardInterruptAndThePackageStaysUsable() throws IOException, InterruptedException {
        String script = script("""
                import voterlab as vl
                try:
                    vl.simulate("rr:n=1000,k=8", q=0.5, t_max=1e9, out="out")
                except KeyboardInterrupt:
                    print(len(vl.simulate("complete:n=9", q=1, runs=3).runs))
                    raise
                """);
        Outcome outcome = Command.in(folder).interrupt(Command.LAUNCHER, "run", script);
        assertThat(outcome.out()).isEqualTo("3\n");
        assertThat(outcome.err()).contains("KeyboardInterrupt");
        assertThat(outcome.status()).isEqualTo(130);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"partisans", "private_opinions", "communities", "coevolution", "hypergraph", "multiplex"})
    @Tag("long")
    void anExampleDrawsItsFigure(String name) {
        String script = Command.HOME.resolve("scripts/examples/" + name + ".py").toString();

        Command.in(folder).run(Command.words("run", script, "out")).succeeded();

        assertThat(folder.resolve("out/" + name + ".png")).isNotEmptyFile();
    }
}
