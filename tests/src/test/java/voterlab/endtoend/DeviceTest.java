package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.endtoend.Command.Outcome;
import voterlab.kernels.launch.Kernel;
import voterlab.results.Result;
import voterlab.results.Table;

/** The tornado engine, through real TornadoVM where TORNADOVM_HOME is set, and what it says where that is not. */
class DeviceTest {
    @TempDir
    Path folder;

    private static void needsTheSdk() {
        assumeTrue(System.getenv("TORNADOVM_HOME") != null, "TORNADOVM_HOME is not set");
    }

    @Test
    void aScriptGetsTheSameTablesFromTheDeviceAndCompilesEachKernelOnce() throws IOException {
        needsTheSdk();
        List<String> graphs = new ArrayList<>(List.of("complete:n=200", "rr:n=150,k=6", "ba:n=9000,k=8"));
        if (Files.exists(Command.COLLABORATIONS)) {
            graphs.add(Command.COLLABORATIONS.toString());
        }
        List<String> words = new ArrayList<>(List.of(
                Command.LAUNCHER,
                "run",
                Command.HOME.resolve("tests/python/device_grid.py").toString()));
        words.addAll(graphs);
        Outcome outcome = Command.in(folder)
                .with("VOTERLAB_JAVA_OPTS", "-Dtornado.printKernel=True")
                .run(words.toArray(String[]::new))
                .succeeded();
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning");
        int cases = 48 * graphs.size();
        for (int number = 0; number < cases; number++) {
            Result cpu = Result.load(folder.resolve("cpu/" + number));
            Result device = Result.load(folder.resolve("tornado/" + number));
            assertThat(device.engine()).isEqualTo("tornado");
            assertSame(cpu.runs(), device.runs());
            assertSame(cpu.mean(), device.mean());
            assertSame(cpu.trajectories().orElseThrow(), device.trajectories().orElseThrow());
            assertSame(cpu.finalStates().orElseThrow(), device.finalStates().orElseThrow());
        }
        // Larger buffers need a new compilation, so a few are expected; one for each launch, batch or q is not.
        assertThat(outcome.out()
                        .lines()
                        .filter(line -> line.matches("(__kernel|extern \"C\" __global__) void.*"))
                        .count())
                .isBetween(1L, 4L * Kernel.COUNT);
        assumeTrue(graphs.size() == 4, Command.COLLABORATIONS + " is absent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--opinions 3 --t-max 300", "--update sync --t-max 20000"})
    void aBatchOnTheDeviceGoesOnFromItsSavedState(String flags) throws IOException, InterruptedException {
        needsTheSdk();
        String job = "simulate --graph er:n=3000,k=6 --q 0.5 --runs 64 --seed 1 " + flags + " --out ";
        Command.in(folder).voterlab(job + "cpu --engine cpu").succeeded();
        Process first = Command.in(folder).start(Command.words(job + "device --engine tornado --checkpoint 0.2"));
        Path state = folder.resolve("device/voterlab-work/all/0-0-64.state");
        while (first.isAlive() && !Files.exists(state)) {
            Thread.sleep(20);
        }
        first.destroyForcibly().waitFor();
        assertThat(Command.in(folder)
                        .voterlab(job + "device --engine tornado --resume")
                        .succeeded()
                        .err())
                .contains("saved state of 1 batch");
        assertSame(
                Result.load(folder.resolve("cpu")).runs(),
                Result.load(folder.resolve("device")).runs());
    }

    private static void assertSame(Table expected, Table found) {
        assertThat(found.columns()).isEqualTo(expected.columns());
        for (String column : expected.columns()) {
            assertThat(found.values(column).equals(expected.values(column)))
                    .as("%s of %s", column, found.path())
                    .isTrue();
        }
    }

    @Test
    void crossvalidatePassesOnTheDevice() {
        needsTheSdk();
        assertThat(Command.in(folder)
                        .atFullSpeed()
                        .voterlab("crossvalidate")
                        .succeeded()
                        .out())
                .contains("PASSED. The bits were compared on device")
                .doesNotContain("not run");
    }

    @Test
    void anUnknownDeviceIsRefusedWithTheList() {
        needsTheSdk();
        Outcome outcome = Command.in(folder).voterlab("simulate --graph complete:n=9 --q 1 --device 9:9 --out out");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("no --device '9:9'", "There is 0:0");
    }

    @Test
    void withoutTheSdkNothingFallsBack() {
        Outcome outcome = withoutSdk().voterlab("simulate --graph complete:n=9 --q 1 --engine tornado --out out");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("no device to run on", "TORNADOVM_HOME");
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(withoutSdk().voterlab("devices").succeeded().out()).contains("no device", "TORNADOVM_HOME");
    }

    @Test
    @Tag("long")
    void withoutTheSdkCrossvalidateSaysWhatItLeftOut() {
        assertThat(withoutSdk()
                        .atFullSpeed()
                        .voterlab("crossvalidate --out checks")
                        .succeeded()
                        .out())
                .contains("PASSED. The comparison with a device was NOT RUN.", "cpu ~ exact");
        assertThat(folder.resolve("checks/crossvalidation.arrow")).exists();
    }

    @Test
    void aFolderThatIsNoSdkIsNamed() {
        Outcome outcome =
                Command.in(folder).with("TORNADOVM_HOME", folder.toString()).voterlab("devices");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("not a TornadoVM SDK");
    }

    private Command withoutSdk() {
        return Command.in(folder).without("TORNADOVM_HOME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--runs-per-graph 1", "--precision rho=0.0005 --zealots counts:3,4"})
    void joinedGraphsAndGrowingBatchesGiveTheSameTables(String flags) {
        needsTheSdk();
        String job = "simulate --graph er:n=1200,k=6 --q 0.8 --runs 300 --times 0:4:5 --seed 1 " + flags;
        Command.in(folder).voterlab(job + " --engine cpu --out cpu").succeeded();
        Command.in(folder).voterlab(job + " --engine tornado --out device").succeeded();
        assertSame(
                Result.load(folder.resolve("cpu")).mean(),
                Result.load(folder.resolve("device")).mean());
    }

    @Test
    void benchCountsWhatEachFamilyAsksOfTheDevice() {
        needsTheSdk();
        assertThat(Command.in(folder)
                        .voterlab("bench --quick --only device")
                        .succeeded()
                        .out())
                .contains("threads in a launch", "updates per ns", "ns per run and sample")
                .doesNotContain("NaN");
    }
}
