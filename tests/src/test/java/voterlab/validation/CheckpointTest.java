package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.engine.cpu.CpuDevice;
import voterlab.engine.families.Families;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Checkpoint;
import voterlab.observables.StateCodec;

/** A batch that is stopped at any pause goes on from its saved state to the very same end. */
@Tag("long")
class CheckpointTest {
    static IntStream numbers() {
        // Neighbouring numbers differ in their update, family and features, and so do these.
        return IntStream.range(0, RandomExperiments.COUNT).filter(number -> number % 7 < 3);
    }

    /** Saves and stops at the given pause after each start. */
    private static final class Crashing implements Checkpoint {
        private final SplittableRandom random;
        private byte[] saved = new byte[0];
        private int pausesLeft;
        private int crashes;

        Crashing(int seed) {
            random = new SplittableRandom(seed);
        }

        @Override
        public boolean restore(Predicate<StateCodec> state) {
            pausesLeft = crashes < 6 ? random.nextInt(1, 2 + 2 * crashes) : -1;
            if (saved.length > 0) {
                assertThat(state.test(StateCodec.reading(new ByteArrayInputStream(saved))))
                        .isTrue();
            }
            return saved.length > 0;
        }

        @Override
        public boolean isDue() {
            return --pausesLeft == 0;
        }

        @Override
        public void save(Consumer<StateCodec> state) {
            saved = bytes(state);
            crashes++;
            throw new CancellationException();
        }
    }

    private static byte[] bytes(Consumer<StateCodec> state) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        state.accept(StateCodec.writing(out));
        return out.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void onTheCpuAndOnADeviceWithMemoryOfItsOwn(int number) {
        Experiment experiment = RandomExperiments.number(number).build();
        Graph graph = experiment.graph().build(0);
        int runs = Math.min(Batch.mostRuns(experiment), 700);
        Batch expected = new Batch(experiment, graph, 0, runs);
        Lab.CPU.prepare(experiment, graph).run(expected);

        Program program = Families.program(experiment, graph);
        int lanes = Math.ceilDiv(runs, program.runsPerLane());
        SplittableRandom random = new SplittableRandom(number);
        // One engine makes its known-answer check once. Its memory and the host's are lost at each crash all the same.
        Set<Buffers> memory = new HashSet<>();
        SeparateMemory device = SeparateMemory.with("gpu", 1 << 30, (_, used) -> memory.add(used));
        GpuEngine gpu = new GpuEngine(device);
        List<Consumer<Batch>> engines = List.of(
                batch -> Lab.CPU.prepare(experiment, graph).run(batch),
                batch -> {
                    memory.forEach(SeparateMemory::scramble);
                    device.mirrored().forEach(SeparateMemory::scramble);
                    gpu.prepare(experiment, graph).run(batch);
                },
                // Short launches put pauses in the middle of legs, and the workers differ from one start to the next.
                batch -> new Lockstep(
                                program,
                                new CpuDevice(
                                        new Buffers(
                                                program,
                                                new Shape(
                                                        1,
                                                        lanes,
                                                        program.experiment
                                                                        .graph()
                                                                        .isComplete()
                                                                ? 1
                                                                : random.nextInt(1, 4)),
                                                Buffers.neighbours(program, 1)),
                                        2000),
                                batch)
                        .run());
        for (Consumer<Batch> engine : engines) {
            Crashing checkpoint = new Crashing(number);
            while (true) {
                Batch batch = new Batch(experiment, graph, 0, runs).inCampaign(0, checkpoint);
                try {
                    engine.accept(batch);
                } catch (CancellationException _) {
                    continue;
                }
                assertThat(checkpoint.crashes).isPositive();
                assertThat(bytes(batch::write)).isEqualTo(bytes(expected::write));
                break;
            }
        }
    }
}
