package voterlab.engine.gpu;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
import voterlab.engine.families.lanes.JoinedProgram;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Batches;
import voterlab.observables.Difference;

/**
 * A compiler for a device can go wrong without a word. So before a family's kernels are trusted, a few small experiments that take all their branches must give exactly what the JVM gives.
 */
final class KnownAnswers {
    /** It has workers enough that some share a block of the examples' graphs. */
    private static final Shape SHAPE = new Shape(4, 12, 5, true);

    private KnownAnswers() {}

    static void check(Family family, GpuDevice device, Accelerator.Info info) {
        for (Experiment.Builder example : family.examples().toList()) {
            Experiment experiment = example.trajectories(true)
                    .finalStates(!example.build().graph().isComplete())
                    .build();
            Program program = Families.program(experiment, experiment.graph().build(0));
            int runs = SHAPE.capacity() * program.runsPerLane() - 1;
            int count = family.joinsGraphs(experiment) ? Math.ceilDiv(runs, Batch.mostRuns(experiment)) : 1;
            List<Program> programs = IntStream.range(0, count)
                    .mapToObj(i -> i == 0
                            ? program
                            : Families.program(experiment, experiment.graph().build(i)))
                    .toList();
            Supplier<List<Batch>> batches = () -> count == 1
                    ? List.of(new Batch(experiment, program.graph, 0, runs))
                    : Batches.of(
                            experiment,
                            programs.stream().map(each -> each.graph).toList(),
                            0,
                            runs);
            List<Batch> expected = batches.get();
            List<Batch> found = batches.get();
            IntStream.range(0, count)
                    .forEach(i -> new CpuEngine(1).prepare(programs.get(i)).run(expected.get(i)));
            Optional<String> difference;
            try {
                device.run(count == 1 ? program : new JoinedProgram(programs, found), SHAPE, new Batches(found));
                difference = IntStream.range(0, count)
                        .boxed()
                        .flatMap(i -> Difference.first(experiment, expected.get(i), found.get(i)).stream())
                        .findFirst();
            } catch (IndexOutOfBoundsException | IllegalStateException | CompletionException e) {
                difference = Optional.of("its counts make no sense");
            }
            if (difference.isPresent()) {
                throw new DeviceException("The device " + info
                        + " failed its known-answer check, so it is not used: with " + program.method() + ", "
                        + difference.get() + ". Try another driver, or set `engine` to cpu.");
            }
        }
    }
}
