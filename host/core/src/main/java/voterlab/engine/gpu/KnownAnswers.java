package voterlab.engine.gpu;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import voterlab.engine.cpu.CpuRunner;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Scheme;
import voterlab.engine.ticks.Shape;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.observables.Batch;
import voterlab.observables.Difference;

/**
 * A compiler for a device can go wrong without a word. So before a scheme's kernels are trusted, a few small experiments
 * that take all their branches must give exactly what the JVM gives.
 */
final class KnownAnswers {
    private static final int NODES = 70;
    private static final int QUIET_NODES = 1024;
    private static final Shape SHAPE = new Shape(4, 12, 2);

    private KnownAnswers() {}

    static void check(Scheme scheme, GpuDevice device, Accelerator.Info info) {
        for (Experiment experiment : experiments(scheme)) {
            Graph graph = experiment.graph().build(0);
            Program program = Program.of(experiment, graph);
            Batch expected = new Batch(experiment, graph, 0, experiment.runs());
            Batch found = new Batch(experiment, graph, 0, experiment.runs());
            new CpuRunner(program, 1).run(expected);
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

    private static List<Experiment> experiments(Scheme scheme) {
        if (scheme.isGeneral()) {
            return List.of(
                    builder(scheme, 1.5, 3, InitialState.parse("random"))
                            .noise(0.02)
                            .build(),
                    builder(scheme, 2, 3, InitialState.parse("balanced"))
                            .zealots("counts:20,0,0")
                            .build(),
                    builder(scheme, 0.6, 2, InitialState.parse("random"))
                            .zealots("counts:3,9")
                            .noise(0.1)
                            .build());
        }
        InitialState balanced = InitialState.parse("balanced");
        InitialState random = InitialState.parse("random");
        InitialState lopsided = InitialState.parse("counts:" + (NODES - 9) + ",9");
        InitialState given = InitialState.byNode(
                IntStream.range(0, NODES).map(node -> node % 3 % 2).toArray());
        int many = scheme == Scheme.SLICED ? 2 : 11;
        int few = scheme == Scheme.SLICED ? 2 : 3;
        List<Experiment> experiments = new ArrayList<>(List.of(
                experiment(scheme, 0.6, many, balanced),
                experiment(scheme, 1, many, random),
                experiment(scheme, 0.8, few, random),
                experiment(scheme, 2.5, 2, lopsided),
                experiment(scheme, 2, few, balanced),
                experiment(scheme, 0.5, 2, given)));
        if (scheme == Scheme.ASYNC_NETWORK || scheme == Scheme.SLICED) {
            experiments.add(builder(scheme, 3, 2, lopsided).noise(0.001).build());
        }
        if (scheme == Scheme.ASYNC_NETWORK) {
            // These runs go quiet at once.
            InitialState dissent = InitialState.byNode(IntStream.range(0, QUIET_NODES)
                    .map(node -> Math.max(0, node - (QUIET_NODES - 3)))
                    .toArray());
            experiments.add(
                    builder(scheme, "ba:k=2,n=" + QUIET_NODES, 1.1, 3, dissent).build());
        }
        return experiments;
    }

    private static Experiment experiment(Scheme scheme, double q, int opinions, InitialState init) {
        return builder(scheme, q, opinions, init).build();
    }

    private static Experiment.Builder builder(Scheme scheme, double q, int opinions, InitialState init) {
        return builder(scheme, (scheme.isComplete() ? "complete:n=" : "ba:k=6,n=") + NODES, q, opinions, init);
    }

    private static Experiment.Builder builder(Scheme scheme, String graph, double q, int opinions, InitialState init) {

        Experiment.Builder builder = Experiment.builder(GraphSpec.parse(graph), q)
                .opinions(opinions)
                .init(init)
                .update(scheme.isAsync() ? Update.ASYNC : Update.SYNC)
                .runs(SHAPE.capacity() * scheme.runsPerLane() - 1)
                .times(0, 1, 4, 8, 12, 16, 24)
                .trajectories(true)
                .finalStates(!scheme.isComplete())
                .seed(1);
        if (scheme == Scheme.SYNC_NETWORK) {
            // Two opinions take this scheme only when each graph has few runs.
            builder.runsPerGraph(1);
        }
        return builder;
    }
}
