package voterlab.engine.gpu;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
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
    /** Two warps, so that they can race. */
    private static final int TEAM = 64;

    private static final int WORKERS = 5;

    /** Few, since the ledger must have room for them in any job. */
    private static final int MOST_RUNS = 128;

    private static final int MOST_LANES = 12;

    private KnownAnswers() {}

    /** The family's examples that take their ticks by this kernel alone, so that no other has to be compiled. */
    private static List<Experiment> examples(Family family, int kernel) {
        return family.examples()
                .map(example -> example.trajectories(true)
                        .finalStates(!example.build().graph().isComplete())
                        .build())
                .filter(example -> Families.program(example, example.graph().build(0))
                        .tickKernels()
                        .equals(Set.of(kernel)))
                .toList();
    }

    static void check(Family family, int kernel, GpuDevice device, Accelerator.Info info) {
        List<Experiment> examples = examples(family, kernel);
        if (examples.isEmpty()) {
            throw new IllegalStateException(family + " has no example for the kernel " + kernel);
        }
        for (int number = 0; number < examples.size(); number++) {
            Experiment experiment = examples.get(number);
            Optional<String> difference;
            try {
                difference = difference(experiment, device, number % 2 == 0);
            } catch (IndexOutOfBoundsException | IllegalStateException e) {
                difference = Optional.of("its counts make no sense");
            }
            if (difference.isPresent()) {
                throw new DeviceException("The device " + info
                        + " failed its known-answer check, so it is not used: with "
                        + Families.program(experiment, experiment.graph().build(0))
                                .method() + ", " + difference.get() + ". Try another driver, or set `engine` to cpu.");
            }
        }
    }

    /** A {@code sync} tick has one team for each tile, or else three. */
    private static Optional<String> difference(Experiment experiment, GpuDevice device, boolean oneTeam) {
        Program first = Families.program(experiment, experiment.graph().build(0));
        int perLane = first.runsPerLane();
        int lanes = Math.min(MOST_LANES, MOST_RUNS / perLane);
        int perGraph = experiment.runsPerGraph().orElse(lanes * perLane - 1);
        List<Program> programs = Stream.concat(
                        Stream.of(first),
                        IntStream.range(1, lanes / Math.ceilDiv(perGraph, perLane))
                                .mapToObj(i -> Families.program(
                                        experiment, experiment.graph().build(i))))
                .toList();
        Supplier<List<Batch>> batches = () -> IntStream.range(0, programs.size())
                .mapToObj(i -> new Batch(experiment, programs.get(i).graph, i * perGraph, perGraph))
                .toList();
        List<Batch> expected = batches.get();
        List<Batch> found = batches.get();
        IntStream.range(0, programs.size())
                .forEach(i -> new CpuEngine(1).prepare(programs.get(i)).run(expected.get(i)));

        boolean reserves = first.sharesTicks() && !first.sweepsNodes();
        int width = reserves ? 1 : Math.min(4, lanes);
        int tickWorkers = first.sharesTicks() ? TEAM / width * (oneTeam || reserves ? 1 : 3) : 1;
        device.run(
                Program.join(programs, found),
                new Shape(width, lanes, WORKERS, TEAM, tickWorkers, 30 * TEAM),
                new Batches(found));
        return IntStream.range(0, programs.size())
                .boxed()
                .flatMap(i -> Difference.first(experiment, expected.get(i), found.get(i)).stream())
                .findFirst();
    }
}
