package voterlab.engine.gpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.JoinedGraphs;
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

    /** It takes the family's examples whose ticks are all by this kernel, so that no other has to be compiled. */
    static void check(Family family, int kernel, GpuDevice device, Accelerator.Info info) {
        List<Program> examples = family.examples()
                .map(example -> example.finalStates(!example.build().graph().isComplete()))
                .map(example -> Families.program(example.trajectories(true).build(), 0))
                .filter(example -> example.tickKernels().equals(Set.of(kernel)))
                .toList();
        if (examples.isEmpty()) {
            throw new IllegalStateException("There is no example for the kernel " + kernel);
        }
        for (int number = 0; number < examples.size(); number++) {
            Program example = examples.get(number);
            String failed = "The device " + info + " failed its known-answer check, so it is not used: with ";
            Optional<String> difference;
            try {
                difference = difference(example, device, number % 2 == 0);
            } catch (IndexOutOfBoundsException | IllegalStateException e) {
                difference = Optional.of("its counts make no sense");
            }
            if (difference.isPresent()) {
                throw new DeviceException(failed + example.method() + ", " + difference.get()
                        + ". Try another driver, or set `engine` to cpu.");
            }
        }
    }

    /** A {@code sync} tick has one team for each tile, or else three. */
    private static Optional<String> difference(Program first, GpuDevice device, boolean oneTeam) {
        Experiment experiment = first.experiment;
        int perLane = first.runsPerLane();
        int lanes = Math.min(MOST_LANES, MOST_RUNS / perLane);
        int perGraph = experiment.runsPerGraph().orElse(lanes * perLane - 1);
        List<Program> programs = new ArrayList<>();
        List<Batch> expected = new ArrayList<>();
        List<Batch> found = new ArrayList<>();
        for (int i = 0; i < Math.max(1, lanes / Math.ceilDiv(perGraph, perLane)); i++) {
            Program program = i == 0 ? first : Families.program(experiment, i);
            programs.add(program);
            expected.add(new Batch(experiment, program.graph, i * perGraph, perGraph));
            found.add(new Batch(experiment, program.graph, i * perGraph, perGraph));
            new CpuEngine(1).prepare(program).run(expected.get(i));
        }
        boolean reserves = first.sharesTicks() && !first.sweepsNodes();
        int width = reserves ? 1 : Math.min(4, lanes);
        int tickWorkers = first.sharesTicks() ? TEAM / width * (oneTeam || reserves ? 1 : 3) : 1;
        Shape shape = new Shape(width, lanes, WORKERS, TEAM, tickWorkers, 30 * TEAM);
        device.run(JoinedGraphs.join(programs, found), shape, new Batches(found));
        return IntStream.range(0, programs.size())
                .boxed()
                .flatMap(i -> Difference.first(experiment, expected.get(i), found.get(i)).stream())
                .findFirst();
    }
}
