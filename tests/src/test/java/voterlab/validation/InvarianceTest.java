package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static voterlab.validation.RandomExperiments.digest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.endtoend.Command;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.cpu.CpuDevice;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.cpu.MixedEngine;
import voterlab.engine.families.Families;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.results.Result;
import voterlab.results.Table;

/** Seeded property tests: how the work is split never changes a byte of the tables. */
class InvarianceTest {
    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

    @TempDir
    Path folder;

    static List<Integer> numbers() {
        return Lab.thinned(IntStream.range(0, RandomExperiments.COUNT).boxed());
    }

    /** The scalar kernels in wide tiles, with all runs in one batch and short launches. */
    private record Reshaped(int width, int workers, int work) implements Engine {
        @Override
        public String name() {
            return "cpu";
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public Runner prepare(Experiment experiment, Graph graph) {
            Program program = Families.program(experiment, graph);
            return new Runner(program.granule(), runs -> runs + program.granule(), 1, 0, program.method(), batch -> {
                Shape shape =
                        new Shape(width, Math.ceilDiv(batch.runs(), width * program.runsPerLane()) * width, workers);
                Buffers buffers = new Buffers(program, shape, Buffers.neighbours(program, width));
                new Lockstep(program, new CpuDevice(buffers, work), batch).run();
            });
        }
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void threadsBatchesAndLayoutDoNotMatter(int number) {
        Lab lab = new Lab(folder);
        SplittableRandom random = new SplittableRandom(-number);
        Experiment experiment = RandomExperiments.number(number).build();
        String expected = digest(lab.run(experiment, new CpuEngine(1), Integer.MAX_VALUE));
        assertThat(digest(lab.run(experiment, new CpuEngine(random.nextInt(2, 9)), random.nextInt(1, 12))))
                .isEqualTo(expected);
        assertThat(digest(lab.run(experiment, new MixedEngine(number), Integer.MAX_VALUE)))
                .isEqualTo(expected);
        Engine reshaped = new Reshaped(1 << random.nextInt(6), random.nextInt(1, 6), random.nextInt(1, 3000));
        assertThat(digest(lab.run(experiment, reshaped, Integer.MAX_VALUE)))
                .as("%s", reshaped)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("numbers")
    @Tag("long")
    void moreRunsAndFewerTablesLeaveTheEarlierRunsUnchanged(int number) {
        Lab lab = new Lab(folder);
        // With its runs on each graph, as a resume has it.
        Experiment.Builder experiment = RandomExperiments.number(number).build().toBuilder();
        int runs = experiment.build().runs();
        Table fewer = lab.run(experiment, Lab.CPU).runs();
        Table more = lab.run(
                        experiment
                                .runs(runs + 1 + number * 7)
                                .trajectories(false)
                                .finalStates(false),
                        Lab.CPU)
                .runs();
        for (String column : fewer.columns()) {
            assertThat(more.values(column).subList(0, runs)).as(column).isEqualTo(fewer.values(column));
        }
    }

    @Test
    void theReferenceEngineIsReproducibleToo() {
        Lab lab = new Lab(folder);
        Experiment experiment = RandomExperiments.number(1).build();
        Result result = lab.run(experiment, new ReferenceEngine(1), Integer.MAX_VALUE);
        assertThat(digest(lab.run(experiment, new ReferenceEngine(3), 2))).isEqualTo(digest(result));
    }

    /** Enough runs for a batch of several vectors, whose words close ranks as they finish. */
    @Test
    void compactingVectorsDoesNotMatter() {
        Lab lab = new Lab(folder);
        Experiment experiment = Experiment.builder(lab.graph("rr:n=20,k=5"), 1.5)
                .update(Update.SYNC)
                .times("0:30:61")
                .tMax(1000)
                .runs(20_000)
                .trajectories(true)
                .finalStates(true)
                .seed(1)
                .build();
        assertThat(new CpuEngine(1)
                        .prepare(experiment, experiment.graph().build(0))
                        .batchRuns()
                        .applyAsInt(20_000))
                .isGreaterThan(1024);
        assertThat(digest(lab.run(experiment, new CpuEngine(1), Integer.MAX_VALUE)))
                .isEqualTo(digest(lab.run(experiment, Lab.CPU, 64)));
    }

    @Test
    @Tag("long")
    void theVectorWidthDoesNotMatter() throws IOException {
        List<String> scalar = digests("-XX:TieredStopAtLevel=1");
        assertThat(scalar).hasSizeGreaterThan(RandomExperiments.COUNT).noneMatch(line -> line.contains("@"));
        List<String> narrowest = digests("-XX:MaxVectorSize=16");
        assertThat(hashes(narrowest)).isEqualTo(hashes(scalar));
        List<String> narrow = digests("-XX:MaxVectorSize=32");
        // This JVM has the widest, and has compiled them already.
        List<String> wide = RandomExperiments.digests(folder);
        assertThat(hashes(narrow)).isEqualTo(hashes(scalar));
        assertThat(hashes(wide)).isEqualTo(hashes(scalar));
        // Which kernels are in use must not depend on the code under test, so the processor is asked.
        String flags = Files.exists(CPU_INFO) ? Files.readString(CPU_INFO) : "";
        assumeTrue(flags.contains(" avx2 "), "This processor lacks AVX2");
        assertUsesVectors(narrowest, 128);
        assertUsesVectors(narrow, 256);
        assumeTrue(flags.contains(" avx512bw "), "This processor lacks AVX-512");
        assertUsesVectors(wide, 512);
    }

    /** Each variant must have run to its end, with vectors of that width. */
    private static void assertUsesVectors(List<String> lines, int bits) {
        Map.of(
                        "groups of 64 runs with weights", List.of(Kernel.GROUPED_TICKS),
                        "bit-sliced", bits > 128 ? List.of(Kernel.SWEEP_SLICED) : List.<Integer>of(),
                        "a byte for each run", List.of(Kernel.BYTE_SYNC, Kernel.BYTE_TALLY),
                        "copying and counting", List.of(Kernel.ASYNC_NETWORK, Kernel.CENSUS_TALLY),
                        "copying one neighbour", List.of(Kernel.ASYNC_NETWORK),
                        "proposals by random neighbours", List.of(Kernel.ASYNC_NETWORK),
                        "sampling and counting the neighbours", List.of(Kernel.ASYNC_NETWORK),
                        "counts only", List.of(Kernel.ASYNC_COMPLETE))
                .forEach((method, kernels) -> kernels.forEach(kernel -> assertThat(lines)
                        .as("kernel %d under %s", kernel, method)
                        .anyMatch(line ->
                                line.contains(method + ":") && line.contains(" " + kernel + "@" + bits + " "))));
    }

    /** A hub beyond a byte's count, and a graph large enough for threads to share its nodes. */
    @ParameterizedTest
    @CsvSource({"2,sync", "3,sync", "4,sync", "3,async"})
    void sharingTheNodesAmongThreadsDoesNotMatter(int opinions, String update) {
        Lab lab = new Lab(folder);
        Experiment experiment = Experiment.builder(lab.graph("ba:n=20000,k=8"), 0.7)
                .opinions(opinions)
                .update(Update.parse(update))
                .times(1, 3)
                .runs(7)
                .trajectories(true)
                .finalStates(true)
                .seed(1)
                .build();
        assertThat(experiment.graph().build(0).info().maxDegree()).isGreaterThan(255);
        assertThat(digest(lab.run(experiment, new CpuEngine(4), Integer.MAX_VALUE)))
                .isEqualTo(digest(lab.run(experiment, new Reshaped(1, 1, 100_000), Integer.MAX_VALUE)));
    }

    private static List<String> hashes(List<String> lines) {
        return lines.stream().map(line -> line.substring(line.lastIndexOf(' '))).toList();
    }

    private List<String> digests(String flag) {
        Command.Outcome outcome = Command.in(folder)
                .run(Command.java(
                        "-Dvoterlab.vectors=always", flag, RandomExperiments.class.getName(), folder.toString()));
        return outcome.succeeded().out().lines().toList();
    }
}
