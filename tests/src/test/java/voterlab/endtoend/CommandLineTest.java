package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;
import voterlab.cli.Main;
import voterlab.endtoend.Command.Outcome;
import voterlab.input.Json;
import voterlab.results.Result;

class CommandLineTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void build(@TempDir Path folder) {
        Command.in(folder).voterlab("--version").succeeded();
    }

    @Test
    void worksThroughASymlinkFromAnyFolderAndLocaleWithoutWarnings() throws IOException {
        Files.createSymbolicLink(folder.resolve("first"), Path.of(Command.LAUNCHER));
        Path link = Files.createSymbolicLink(folder.resolve("second"), Path.of("first"));
        Outcome outcome = Command.in(folder)
                .with("LC_ALL", "C")
                .run(
                        link.toString(),
                        "simulate",
                        "--graph",
                        "rr:n=50,k=4",
                        "--q",
                        "2",
                        "--update",
                        "sync",
                        "--t-max",
                        "5",
                        "--out",
                        "my results")
                .succeeded();
        assertThat(outcome.err().lines()).hasSize(2).allMatch(line -> line.startsWith("voterlab: "));
        assertThat(outcome.err()).contains("bit-sliced");
        assertThat(outcome.out())
                .isEqualTo(Result.load(folder.resolve("my results")).summary() + "\n");
    }

    @Test
    void aFolderThatIsNoJdk25IsNamed() {
        Outcome outcome =
                Command.in(folder).with("VOTERLAB_JDK", folder.toString()).voterlab("--version");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("no JDK 25 was found in " + folder);
    }

    /** Asks the launcher for a JDK on a machine that has none, and has this stand-in for micromamba, if any. */
    private Outcome findJdk(String micromamba) throws IOException {
        Path program = Files.writeString(folder.resolve("micromamba"), "#!/bin/sh\n" + micromamba);
        assertThat(program.toFile().setExecutable(true)).isTrue();
        String script = """
                set -euo pipefail
                fail() { echo "$@" >&2; exit 2; }
                . "$0/host/launcher/jdk.sh"
                is_jdk_25() { false; }
                [ -n "$1" ] || find_conda() { false; }
                find_jdk
                """;
        return Command.in(folder)
                .without("VOTERLAB_JDK")
                .with("MAMBA_EXE", program.toString())
                .with("XDG_CACHE_HOME", folder.toString())
                .run("bash", "-c", script, Command.HOME.toString(), micromamba);
    }

    @Test
    void aMissingJdkIsFetchedOnceOrItsCommandIsPrinted() throws IOException {
        assertThat(findJdk("").err())
                .contains("no JDK 25 was found. Run this command")
                .contains("install");
        assertThat(findJdk("mkdir -p $5/lib/jvm; exit 1").err()).contains("openjdk.log says why");

        Outcome fetched = findJdk("echo $@; mkdir -p $5/lib/jvm").succeeded();
        assertThat(fetched.err()).contains("from conda-forge into " + folder);
        assertThat(folder.resolve("voterlab/openjdk.log")).content().contains("--channel conda-forge openjdk=25");
        assertThat(findJdk("exit 1").succeeded()).isEqualTo(new Outcome(0, fetched.out(), ""));
    }

    @Test
    void graphInfoPrintsOneJsonValue() {
        Outcome outcome = Command.in(folder)
                .voterlab("graph-info complete:n=100000 --json")
                .succeeded();
        assertThat(Json.parse(outcome.out()).path("edges").asLong()).isEqualTo(4_999_950_000L);
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void theTheoryPrintsJsonAndWritesCurves() {
        String out = Command.in(folder)
                .voterlab("theory consensus-time --graph complete:n=9000 --q 0.5 --json")
                .succeeded()
                .out();
        assertThat(Json.parse(out).path("log10_mean").asDouble()).isBetween(1350.0, 1355.0);
        assertThat(Json.parse(out).path("mean").isNull()).isTrue();
        Command.in(folder).voterlab("theory potential --q 2 --out curves").succeeded();
        assertThat(folder.resolve("curves/potential.arrow")).exists();
    }

    /** No time is asserted, only that the contenders run and simulate the same thing. */
    @Test
    @Tag("long")
    void theBenchmarkRunsAndItsPeersAgree() {
        String out = Command.in(folder)
                .atFullSpeed()
                .voterlab("bench --quick --only complete,general,threads,quiet,theory --out .")
                .succeeded()
                .out();
        assertThat(out).contains("rho agrees", "ms per run").doesNotContain("DISAGREES");
        assertThat(folder.resolve("bench.arrow")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --graph complete:n=10 --q 1 --dt 0.5      | --dt applies only when --update is sync
            --graph complete:n=1000 --q 0.5           | never end
            --graph complete:n=10 --q abc             | --q must be a number
            --graph complete:n=10 --q 1 --rusn 3      | Unknown option
            --graph complete:n=10 --q 1 --threads 0   | --threads must be from 1
            --graph complete:n=10 --q 1 --engine gpu  | --engine must be
            --graph nothing.txt --q 1                 | no such file
            --graph er:n=1e9,k=2 --q 1 --t-max 1      | GB of memory
            --q 1                                     | An experiment needs --graph
            """)
    void aMistakeExitsWithTwoInALineOrTwoAndLeavesNothing(String flags, String cause) {
        Outcome outcome =
                Command.in(folder).with("VOTERLAB_JAVA_OPTS", "-Xmx1g").voterlab("simulate " + flags + " --out out");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
        assertThat(outcome.err().lines()).hasSizeBetween(1, 2);
        assertThat(outcome.out()).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aSweepThatCannotFitIsRefusedBeforeItsPointsAreMade() {
        String qs = IntStream.rangeClosed(1, 5000).mapToObj(i -> i + "e-3").collect(Collectors.joining(","));
        Outcome outcome = Command.in(folder)
                .with("VOTERLAB_JAVA_OPTS", "-Xmx256m")
                .voterlab("simulate --graph ring:n=10 --times 0:1:10000 --out out --q " + qs);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("A sweep of 5000 points", "memory");
    }

    @Test
    void theStartUpCacheHoldsNoMachineCode() {
        Outcome outcome = Command.in(folder)
                .without("TORNADOVM_HOME")
                .with("VOTERLAB_JAVA_OPTS", "-Xlog:aot,aot+codecache*=debug -XX:+AOTAdapterCaching")
                .voterlab("--version")
                .succeeded();

        assertThat(outcome.out()).contains("Opened AOT cache", "AOT Code Cache is empty");
    }

    @Test
    void ctrlCStopsTheRunsAndLeavesNothing() throws IOException, InterruptedException {
        Outcome outcome = Command.in(folder)
                .interrupt(
                        Command.LAUNCHER,
                        "simulate",
                        "--graph",
                        "rr:n=1000,k=8",
                        "--q",
                        "0.5",
                        "--t-max",
                        "1e9",
                        "--out",
                        "out");
        assertThat(outcome.status()).isEqualTo(130);
        assertThat(outcome.err()).doesNotContain("Exception");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void everyCommandHasAnExampleAndIsCompleted() {
        String completion =
                Command.in(folder).voterlab("completion").succeeded().out();
        Command.in(folder).run("bash", "-n", "-c", completion).succeeded();
        assertThat(completion).contains("--largest-component");
        CommandSpec main = Main.commandLine("").getCommandSpec();
        assertThat(main.subcommands().values())
                .filteredOn(command -> !command.getCommandSpec().usageMessage().hidden())
                .hasSizeGreaterThan(10)
                .allSatisfy(command -> {
                    assertThat(command.getUsageMessage())
                            .containsPattern("(?s)Examples?:.*voterlab " + command.getCommandName());
                    assertThat(completion).contains(command.getCommandName());
                });
    }
}
