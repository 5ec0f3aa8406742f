package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Device;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.JoinedGraphs;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.kernels.launch.LaunchGrid;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Batches;
import voterlab.observables.Difference;

/** The kernels as a GPU runs them, with their threads in a random order, give the bits of the CPU's plain loops. It needs no TornadoVM. */
class TeamsTest {
    private record Shuffled(ShuffledThreads threads, long workPerThread) implements Device {
        @Override
        public Buffers buffers() {
            return threads.b();
        }

        @Override
        public void launch(int kernel) {
            threads.launch(kernel, LaunchGrid.threads(kernel, buffers().job));
        }
    }

    private static final List<Experiment> EXPERIMENTS = RandomExperiments.withExamples().stream()
            .filter(experiment -> !experiment.graph().isComplete())
            .toList();

    static List<Integer> numbers() {
        return Lab.thinned(IntStream.range(0, EXPERIMENTS.size()).boxed());
    }

    private static void assertSameAsOnTheCpu(Experiment experiment, SplittableRandom random, int team, boolean racing) {
        int runs = Math.min(experiment.runs(), 150);
        List<Graph> graphs = IntStream.range(0, Math.min(9, Math.ceilDiv(runs, Batch.mostRuns(experiment))))
                .mapToObj(experiment.graph()::build)
                .toList();
        List<Program> programs = graphs.stream()
                .map(graph -> Families.program(experiment, graph))
                .toList();
        List<Batch> expected = Batches.of(experiment, graphs, 0, runs);
        List<Batch> found = Batches.of(experiment, graphs, 0, runs);
        for (int i = 0; i < graphs.size(); i++) {
            new CpuEngine(1).prepare(programs.get(i)).run(expected.get(i));
        }
        assertThat(programs).allMatch(other -> JoinedGraphs.canJoin(programs.getFirst(), other));

        Program program = JoinedGraphs.join(programs, found);
        boolean reserves = program.sharesTicks() && !program.sweepsNodes();
        int width = reserves ? 1 : Math.min(team, 1 << random.nextInt(4));
        Shape shape = new Shape(
                width,
                Math.ceilDiv(program.lanes(runs), width) * width,
                random.nextInt(1, 40),
                team,
                team / width * (reserves || random.nextBoolean() ? 1 : 3),
                random.nextInt(20, 3000));
        Buffers buffers = new Buffers(program, shape, Buffers.neighbours(program, width));
        Arrays.fill(buffers.marks, -7);
        new Lockstep(
                        program,
                        new Shuffled(new ShuffledThreads(buffers, random, racing), random.nextInt(50, 30_000)),
                        new Batches(found))
                .run();
        for (int i = 0; i < graphs.size(); i++) {
            assertThat(Difference.first(experiment, expected.get(i), found.get(i)))
                    .as("%s in %s", program.method(), shape)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void theOrderOfTheThreadsDoesNotMatter(int number) {
        SplittableRandom random = new SplittableRandom(number);
        assertSameAsOnTheCpu(EXPERIMENTS.get(number), random, 2 << random.nextInt(5), false);
    }

    /** On so few nodes many threads want one slot. A full team has more nodes than slots. */
    @ParameterizedTest
    @CsvSource({"'er:n=40,k=3',32,false", "'er:n=40,k=3',32,true", "'ba:n=9000,k=6',256,false"})
    void aLostRaceChangesNothing(String recipe, int team, boolean directed) {
        GraphSpec graph = directed ? Examples.arcs(recipe, false) : GraphSpec.parse(recipe);
        Experiment experiment = Experiment.builder(graph, 1.5)
                .opinions(3)
                .grouped(true)
                .times(0, 3000.0 / graph.nodes())
                .runs(64)
                .trajectories(true)
                .finalStates(true)
                .seed(1)
                .build();
        assertSameAsOnTheCpu(experiment, new SplittableRandom(1), team, true);
    }
}
