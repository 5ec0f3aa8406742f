package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import voterlab.campaign.Campaign;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.AutoChoice;
import voterlab.engine.gpu.GpuEngine;
import voterlab.graph.GraphSpec;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;

/** Which engine and which device a job gets when the user names none. */
class AutoChoiceTest {
    private static final long GB = 1 << 30;
    private static final String JOB = "'graph': 'rr:n=10000,k=4,seed=1', 'q': 0.8, 'seed': 1, 'times': [0, 1000], ";

    private final GpuEngine gpu = new GpuEngine(SeparateMemory.gpu("OpenCL", 8, GB, false));

    @TempDir
    Path folder;

    private Engine choice(String job, String settings, Engine cpu, GpuEngine... present) {
        Campaign campaign = new Campaign(folder, Requests.settings(Ask.json(settings)), Monitor.SILENT);
        Sweep sweep = Requests.sweep(Ask.json(JOB + job), GraphSpec::parse, campaign);
        Sweep.Point point = sweep.points().getFirst();
        return AutoChoice.between(
                cpu,
                () -> new Accelerators(List.of(present), ""),
                point.experiment(),
                campaign.runsAtOnce(sweep, point),
                Monitor.SILENT);
    }

    @Test
    void onlyARealGpuIsTakenAndOnlyForALargeJob() {
        GpuEngine processor = new GpuEngine(SeparateMemory.with("cpu", 1024 * GB, (_, _) -> {}));
        assertThat(choice("'runs': 1000000", "", Lab.CPU, processor, gpu)).isSameAs(gpu);
        assertThat(choice("'runs': 1000000", "", Lab.CPU, processor)).isSameAs(Lab.CPU);
        assertThat(choice("'runs': 10, 't_max': 1e9", "", Lab.CPU, gpu)).isSameAs(Lab.CPU);
        GpuEngine roomy = new GpuEngine(SeparateMemory.gpu("OpenCL", 8, 8 * GB, false));
        assertThat(choice("'graph': 'rr:n=500,k=4', 'runs': 10000, 'runs_per_graph': 1", "", Lab.CPU, roomy))
                .isSameAs(roomy);
    }

    @Test
    void aJobCountsOnlyWithTheRunsThatThisProcessIsSureToMake() {
        assertThat(choice("'precision': 'rho=0.01'", "", Lab.CPU, gpu)).isSameAs(Lab.CPU);
        assertThat(choice("'runs': 100000", "'shard': '1/2'", Lab.CPU, gpu)).isSameAs(gpu);
        assertThat(choice("'runs': 100000", "'shard': '1/200'", Lab.CPU, gpu)).isSameAs(Lab.CPU);
        // The 32 graphs of a recipe are shared among all the shards.
        assertThat(choice("'graph': 'rr:n=10000,k=4', 'runs': 100000", "'shard': '1/200'", Lab.CPU, gpu))
                .isSameAs(Lab.CPU);
    }

    @Test
    void manyCoresAreNotGivenUpForASmallGpu() {
        Engine many = new CpuEngine(128);
        GpuEngine large = new GpuEngine(SeparateMemory.gpu("OpenCL", 108, 40 * GB, false));
        assertThat(choice("'runs': 1000000", "", many, gpu)).isSameAs(many);
        assertThat(choice("'runs': 1000000", "", many, large)).isSameAs(large);
    }

    @Test
    void aDiscreteGpuComesBeforeAnIntegratedOneWithMoreMemory() {
        GpuEngine integrated = new GpuEngine(SeparateMemory.gpu("OpenCL", 24, 32 * GB, true));
        assertThat(new Accelerators(List.of(integrated, gpu), "").pick(null)).isSameAs(gpu);
        assertThat(new Accelerators(List.of(integrated), "").bestGpu()).containsSame(integrated);
    }

    @Test
    void aGpuIsJudgedByTheLaunchThatItsMemoryAllows() {
        String job = "'runs': 1000000, 'graph': 'ring:n=20000'";
        assertThat(choice(job, "", Lab.CPU, gpu)).isSameAs(gpu);
        assertThat(choice(job, "", Lab.CPU, new GpuEngine(SeparateMemory.gpu("OpenCL", 8, GB / 4, false))))
                .isSameAs(Lab.CPU);
    }

    @Test
    void aCardIsTakenThroughCudaAndNeverThroughPtx() {
        SeparateMemory ptx = SeparateMemory.gpu("PTX", 8, 2 * GB, false);
        List<SeparateMemory> all =
                List.of(ptx, SeparateMemory.gpu("CUDA", 8, GB, false), SeparateMemory.gpu("OpenCL", 8, GB + 1, false));
        assertThat(Accelerators.of(all).pick(null).info().backend()).isEqualTo("CUDA");
        assertThatThrownBy(() -> Accelerators.of(List.of(ptx)).pick(null)).hasMessageContaining("assembler rejects");
    }
}
