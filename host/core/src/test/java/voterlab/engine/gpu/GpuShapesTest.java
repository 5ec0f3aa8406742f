package voterlab.engine.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Program;
import voterlab.graph.GraphSpec;
import voterlab.kernels.Job;
import voterlab.kernels.launch.LaunchGrid;
import voterlab.model.Experiment;
import voterlab.model.Update;

class GpuShapesTest {
    private static final Accelerator.Info H100 =
            new Accelerator.Info("0:0", "H100", "gpu", "CUDA", 132, 80L << 30, 80L << 30, false);

    @ParameterizedTest
    @CsvSource({"ASYNC,true,10000,16384", "SYNC,true,10000,16384", "SYNC,false,10000,16384", "SYNC,true,1000000,200000"
    })
    void aFewThousandRunsFillALargeCard(Update update, boolean grouped, int nodes, int threads) {
        Experiment experiment = Experiment.builder(GraphSpec.parse("ring:n=" + nodes + ",k=8"), 0.8)
                .update(update)
                .grouped(grouped)
                .runs(4096)
                .tMax(1)
                .seed(1)
                .build();
        Program program = Families.program(experiment, experiment.graph().build(0));
        int[] job = program.job(new GpuShapes(H100, program).of(program.lanes(4096)));
        job[Job.LANES] = program.lanes(4096);
        assertThat(LaunchGrid.threads(program.tickKernel(job), job)).isGreaterThanOrEqualTo(threads);
    }
}
