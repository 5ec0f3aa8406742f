package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import voterlab.crosscheck.CrossValidation;
import voterlab.crosscheck.Suite;
import voterlab.engine.Engine;
import voterlab.engine.gpu.DeviceException;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.ticks.FaultyEngine;
import voterlab.graph.GraphSpec;
import voterlab.kernels.Job;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.progress.Monitor;
import voterlab.results.Table;

/**
 * The host's side of the tornado engine: batches, transfers, the known-answer check and crossvalidate. The kernels run on
 * the JVM here, in memory of their own, so this says nothing of TornadoVM. That is for DeviceTest.
 */
class GpuHostTest {
    @TempDir
    Path folder;

    @Test
    void oneSetOfBuffersServesEveryBatchGraphAndExponentThatFits() {
        Lab lab = new Lab(folder);
        SeparateMemory device = SeparateMemory.sound(400_000);
        GpuEngine engine = new GpuEngine(device);
        for (int number : Lab.thinned(IntStream.range(0, 30).boxed())) {
            Experiment.Builder experiment = RandomExperiments.number(number);
            List<Table> expected = RandomExperiments.tables(lab.run(experiment, Lab.CPU));
            List<Table> found = RandomExperiments.tables(lab.run(experiment, engine));
            for (int i = 0; i < expected.size(); i++) {
                for (String column : expected.get(i).columns()) {
                    assertThat(found.get(i).values(column))
                            .isEqualTo(expected.get(i).values(column));
                }
            }
        }
        // The ledger starts small, since every leg moves it, and one of these experiments outgrows it.
        assertThat(device.mirrored())
                .extracting(buffers -> buffers.ledger.length)
                .hasSizeBetween(1, 2)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aGraphThatDoesNotFitIsRefused() {
        Experiment.Builder large =
                Experiment.builder(GraphSpec.parse("rr:n=20000,k=8"), 1).tMax(1);
        assertThatThrownBy(() -> new Lab(folder).run(large, new GpuEngine(SeparateMemory.sound(400_000))))
                .hasMessageContaining("do not fit the device");
    }

    @Test
    void aDeviceThatFailsItsKnownAnswersIsNotUsed() {
        GpuEngine engine =
                new GpuEngine(SeparateMemory.with("gpu", 1 << 30, (kernel, memory) -> memory.streams[0] ^= 1));
        assertThatThrownBy(() -> new Lab(folder).run(RandomExperiments.number(1), engine))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("failed its known-answer check");
    }

    @Test
    void crossvalidateNamesTheFirstRunAndTimeThatDiffer() {
        // Beyond the runs of the known-answer check, which therefore passes.
        SeparateMemory.Fault fault = (kernel, memory) -> {
            if (kernel == Kernel.ASYNC_NETWORK && memory.job[Job.LANES] > 40) {
                memory.state[Job.stateOf(memory.job, 37)] ^= 1;
            }
        };
        Engine device = new GpuEngine(SeparateMemory.with("gpu", 1 << 30, fault));
        CrossValidation.Report report =
                new CrossValidation(Lab.CPU, Optional.of(device), "", Monitor.SILENT).check(small().build());
        assertThat(report.passed()).isFalse();
        assertThat(report.table().toString()).contains("FAIL", "run 37 differs first at t = 0.5");
    }

    @ParameterizedTest
    @EnumSource(FaultyEngine.class)
    @Tag("long")
    void crossvalidateCatchesTheClassicMistakes(FaultyEngine faulty) {
        // One experiment of the standard set, whose rates can add up to more than 1.
        Experiment experiment = Suite.statistical().stream()
                .filter(one -> one.model().maxRate() > 1.5)
                .findFirst()
                .orElseThrow();
        CrossValidation.Report report =
                new CrossValidation(faulty, Optional.empty(), "none", Monitor.SILENT).check(experiment);
        assertThat(report.passed()).isFalse();
        assertThat(report.table().toString())
                .containsPattern("cpu ~ reference.*FAIL")
                .containsPattern("cpu ~ exact.*FAIL");
    }

    private static Experiment.Builder small() {
        return Experiment.builder(GraphSpec.parse("rr:n=100,k=4"), 0.8)
                .times(0, 0.5, 1)
                .seed(1);
    }
}
