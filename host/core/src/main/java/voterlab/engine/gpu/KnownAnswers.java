package voterlab.engine.gpu;

import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Family;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.Difference;

/**
 * A compiler for a device can go wrong without a word. So before a family's kernels are trusted, a few small experiments
 * that take all their branches must give exactly what the JVM gives.
 */
final class KnownAnswers {

    private static final Shape SHAPE = new Shape(4, 12, 2);

    private KnownAnswers() {}

    static void check(Family family, GpuDevice device, Accelerator.Info info) {
        for (Experiment.Builder example : family.examples().toList()) {
            Experiment experiment = example.trajectories(true)
                    .finalStates(!example.build().graph().isComplete())
                    .build();
            Graph graph = experiment.graph().build(0);
            Program program = Family.program(experiment, graph);
            int runs = SHAPE.capacity() * program.runsPerLane() - 1;
            Batch expected = new Batch(experiment, graph, 0, runs);
            Batch found = new Batch(experiment, graph, 0, runs);
            new CpuEngine(1).prepare(program).run(expected);
            String difference;
            try {
                device.run(program, SHAPE, found);
                difference = Difference.first(experiment, expected, found).orElse("");
            } catch (IndexOutOfBoundsException | IllegalStateException e) {
                difference = "its counts make no sense";
            }
            if (!difference.isEmpty()) {
                throw new DeviceException("The device " + info
                        + " failed its known-answer check, so it is not used: with " + program.method() + ", "
                        + difference + ". Try another driver, or set `engine` to cpu.");
            }
        }
    }
}
