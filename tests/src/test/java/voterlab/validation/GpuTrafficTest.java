package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.campaign.Campaign;
import voterlab.campaign.Status;
import voterlab.engine.Engine;
import voterlab.engine.gpu.DeviceException;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.gpu.Traffic;
import voterlab.engine.ticks.Buffers;
import voterlab.graph.GraphSpec;
import voterlab.kernels.launch.Kernel;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.results.Result;

/** What the host asks of a device, and what it does when the device silently stops. */
class GpuTrafficTest {
    private static final long GB = 1 << 30;

    @TempDir
    Path folder;

    private Result run(String name, String job, Engine engine) {
        Campaign campaign =
                new Campaign(folder.resolve(name), Requests.settings(Ask.json("'resume': true")), Monitor.SILENT);
        campaign.run(
                Requests.sweep(
                        Ask.json("'q': 0.8, 'seed': 1, 'times': [1, 2, 3, 4], " + job), GraphSpec::parse, campaign),
                engine);
        return Result.load(folder.resolve(name));
    }

    private static void assertSame(Result found, Result expected) {
        expected.mean()
                .columns()
                .forEach(column -> assertThat(found.mean().values(column))
                        .isEqualTo(expected.mean().values(column)));
    }

    /** Of the second of two equal jobs, which has no known-answer check. */
    private Traffic traffic(String job, SeparateMemory device) throws IOException {
        GpuEngine engine = new GpuEngine(device);
        Path place = Files.createTempDirectory(folder, "job");
        run(place + "/first", job, engine);
        engine.takeTraffic();
        device.moved().clear();
        assertSame(run(place + "/device", job, engine), run(place + "/cpu", job, Lab.CPU));
        return engine.takeTraffic();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'update': 'async'", "'update': 'sync'", "'grouped': true"})
    @Tag("long")
    void aDeviceThatStopsFailsTheJobAndTheFinishedRunsAreKept(String scheme) {
        String job = "'graph': 'er:n=200,k=6', 'runs': 1280, " + scheme;
        // The number of launches follows the device's speed, so the stop is timed by the batches that have begun.
        AtomicInteger begun = new AtomicInteger();
        SeparateMemory counting =
                SeparateMemory.with("gpu", GB, (kernel, _) -> begun.addAndGet(kernel == Kernel.START_STREAMS ? 1 : 0));
        run("whole", job, new SmallBatches(new GpuEngine(counting), 64));

        int last = begun.getAndSet(0);
        SeparateMemory stopping = counting.dropping(() -> begun.get() == last);
        assertThatThrownBy(() -> run("out", job, new SmallBatches(new GpuEngine(stopping), 64)))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("lost a launch");
        Status status = Status.of(folder.resolve("out"));
        assertThat(status.state()).isEqualTo("failed");
        assertThat(status.runs()).isBetween(640L, 1279L);
        assertSame(run("out", job, Lab.CPU), run("cpu", job, Lab.CPU));
    }

    @Test
    @Tag("long")
    void noSingleLaunchOrTransferIsLostUnnoticed() {
        String job = "'graph': 'er:n=50,k=6', 'runs': 16, 'update': 'sync', 'final_states': true";
        AtomicInteger left = new AtomicInteger();
        SeparateMemory device = SeparateMemory.sound(GB).dropping(() -> left.decrementAndGet() == 0);
        for (int lost = 1; ; lost++) {
            GpuEngine engine = new GpuEngine(device);
            run("trust" + lost, job, engine);
            left.set(lost);
            try {
                run("out" + lost, job, engine);
            } catch (DeviceException e) {
                assertThat(e).hasMessageContaining("lost a launch");
                continue;
            }
            assertThat(left.get())
                    .as("the steps by which the job ended before the loss")
                    .isPositive();
            assertThat(lost).isGreaterThan(15);
            return;
        }
    }

    @Test
    @Tag("long")
    void batchesThatGrowUnderAPrecisionCompileNothingAgain() {
        SeparateMemory device = SeparateMemory.gpu("OpenCL", 8, GB, false);
        Result result =
                run("out", "'graph': 'er:n=300,k=6', 'precision': 'rho=1e-9', 'runs': 10000", new GpuEngine(device));
        assertThat(result.runs().values("run")).hasSize(10000);
        assertThat(device.mirrored()).hasSize(1);
    }

    @Test
    void runsOnGraphsOfTheirOwnShareALaunch() throws IOException {
        assertThat(traffic("'graph': 'er:n=300,k=6', 'runs': 200, 'runs_per_graph': 1", SeparateMemory.sound(GB))
                        .workItems)
                .isGreaterThan(100);
    }

    @Test
    void metalGetsMoreThreadsThanItsOneComputeUnitSuggests() throws IOException {
        String job = "'graph': 'complete:n=20', 'runs': 20000";
        assertThat(traffic(job, SeparateMemory.gpu("OpenCL", 1, GB, true)).workItems)
                .isEqualTo(2048);
        assertThat(traffic(job, SeparateMemory.gpu("Metal", 1, GB, true)).workItems)
                .isEqualTo(20000);
    }

    @Test
    @Tag("long")
    void noStatesAreSentToStartEvenWithZealots() throws IOException {
        SeparateMemory device = SeparateMemory.sound(GB);
        Traffic traffic = traffic("'graph': 'er:n=5000,k=4', 'runs': 1000, 'zealots': [3, 5]", device);
        assertThat(device.moved()).containsOnly(Buffers.Part.START, Buffers.Part.LEDGER);
        assertThat(traffic.startBytes).isLessThan(5000L * 1000 * Integer.BYTES);
    }
}
