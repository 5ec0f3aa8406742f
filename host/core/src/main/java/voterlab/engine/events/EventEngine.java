package voterlab.engine.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.kernels.Streams;
import voterlab.measurements.Need;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Model;
import voterlab.model.RunStart;
import voterlab.model.Update;

/** Makes {@code async} runs one at a time, event by event. It takes every model of continuous time. */
public record EventEngine(int threads) implements Engine {
    public static final String NAME = "events";

    private static final Set<Feature> FEATURES =
            Feature.with(Feature.OF_KERNELS, Feature.EVERY_COUNT, Feature.REWIRING, Feature.AGEING);

    /** What a run takes for each node, and where it has a graph of its own for each link. */
    private static final double NODE_BYTES = 64;

    private static final double LINK_BYTES = 14;

    /** The one list of the parts. */
    private static List<Part> parts(Experiment experiment, BitSet largestComponent, Run run) {
        List<Part> parts = new ArrayList<>();
        run.model.rewiring().ifPresent(_ -> parts.add(new Rewirer(run, largestComponent, experiment.finalStates())));
        run.model.ageing().ifPresent(ageing -> parts.add(new Ages(ageing, run.nodes.size())));
        if (experiment.remembers()) {
            parts.add(new FirstOpinions(run.nodes));
        }
        if (experiment.measures(Need.DOMAINS)) {
            parts.add(new Domains(run.nodes, run.links));
        }
        return parts;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        Model model = experiment.model();
        model.requireOnly(FEATURES, "The `engine` events");
        InputException.unless(
                experiment.update() == Update.ASYNC,
                "The `engine` events is for continuous time, so it cannot take sync as `update`.");
        boolean moves = model.rewiring().isPresent();
        Optional<Neighbours.Lists> shared = graph instanceof Network network && !moves
                ? Optional.of(Neighbours.Lists.of(network))
                : Optional.empty();
        BitSet largestComponent = moves ? ((Network) graph).inLargestComponent() : new BitSet();
        double[] activities = IntStream.range(0, model.uses(Feature.ACTIVITY) ? graph.nodes() : 0)
                .mapToDouble(node -> model.activity().of(graph, node))
                .toArray();
        double bytes = NODE_BYTES * graph.nodes() + (moves ? LINK_BYTES * (double) graph.edges() : 0);
        // A batch is lost in a crash, so a large graph gets one for each run.
        int mostRuns = Math.clamp((long) (0x1p20 / bytes), 1, 256);
        return new Runner(
                1,
                runs -> Math.clamp(runs / 16, 1, mostRuns),
                1,
                bytes,
                "exact continuous time, one event after another",
                batch -> {
                    List<Choices> choices = experiment.stages().stream()
                            .map(stage -> new Choices(stage.model(), graph.isWeighted()))
                            .toList();
                    for (int number = 0; number < batch.runs(); number++) {
                        UniformRandomProvider random =
                                experiment.key().stream(Streams.EVENTS, batch.firstRun() + number);
                        Nodes nodes =
                                new Nodes(model.states(), RunStart.of(experiment, batch.firstRun() + number, random));
                        Links links = graph instanceof Network network
                                ? new Neighbours(network, shared.orElseGet(() -> Neighbours.Lists.of(network)), nodes)
                                : new AllPairs(nodes);
                        Run run = new Run(
                                model,
                                choices.getFirst(),
                                nodes,
                                links,
                                moves ? activities.clone() : activities,
                                random,
                                own -> parts(experiment, largestComponent, own));
                        new Course(experiment, choices, run, batch, number).complete();
                    }
                });
    }
}
