package voterlab.engine.events;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.events.CompleteLinks;
import voterlab.events.Domains;
import voterlab.events.EventMechanism;
import voterlab.events.FirstOpinions;
import voterlab.events.Links;
import voterlab.events.NetworkLinks;
import voterlab.events.Nodes;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.events.TransitionSampler;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.kernels.Streams;
import voterlab.measurements.Need;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.Mechanism;
import voterlab.process.Model;

/** Makes {@code async} runs one at a time, event by event. It takes every model of continuous time. */
public record EventEngine(int threads) implements Engine {
    public static final String NAME = "events";

    /** What a run takes for each node, and where it has a graph of its own for each link. */
    private static final double NODE_BYTES = 64;

    private static final double LINK_BYTES = 14;

    private static List<Plugin> plugins(Experiment experiment, Run run) {
        List<Plugin> plugins = new ArrayList<>();
        for (Mechanism mechanism : experiment.model().mechanisms()) {
            if (mechanism instanceof EventMechanism ofEvents) {
                plugins.add(ofEvents.plugInto(run));
            }
        }
        if (experiment.remembers()) {
            plugins.add(new FirstOpinions(run.nodes));
        }
        if (experiment.measures(Need.DOMAINS)) {
            plugins.add(new Domains(run.nodes, run.links));
        }
        return plugins;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        Model model = experiment.model();
        model.requireOnly(
                model.with(Feature.with(Feature.OF_KERNELS, Feature.EVERY_COUNT), EventMechanism.class::isInstance),
                "The `engine` events");
        InputException.unless(
                experiment.update() == Update.ASYNC,
                "The `engine` events is for continuous time, so it cannot take sync as `update`.");
        boolean moves = model.movesLinks();
        double[] activities = IntStream.range(0, model.uses(Feature.ACTIVITY) ? graph.nodes() : 0)
                .mapToDouble(node -> model.activity().of(graph, node))
                .toArray();
        double bytes =
                (NODE_BYTES + Double.BYTES * experiment.scope().variables().size()) * graph.nodes()
                        + (moves ? LINK_BYTES * (model.actsAlone() ? 5 : 1) * (double) graph.edges() : 0);
        // A batch is lost in a crash, so a large graph gets one for each run.
        int mostRuns = Math.clamp((long) (0x1p20 / bytes), 1, 256);
        String method = "exact continuous time, one event after another";
        return new Runner(1, runs -> Math.clamp(runs / 16, 1, mostRuns), 1, bytes, method, batch -> {
            List<TransitionSampler> samplers = experiment.stages().stream()
                    .map(stage -> new TransitionSampler(stage.model(), graph.isWeighted()))
                    .toList();
            for (int number = 0; number < batch.runs(); number++) {
                int index = batch.firstRun() + number;
                UniformRandomProvider random = experiment.key().stream(Streams.EVENTS, index);
                Nodes nodes = new Nodes(model.states(), experiment.firstConfiguration(index, random));
                Links links =
                        switch (graph) {
                            case Network network -> new NetworkLinks(network, moves, nodes);
                            case CompleteGraph _ -> new CompleteLinks(nodes);
                        };
                double[] own = moves ? activities.clone() : activities;
                Run run = new Run(
                        index,
                        graph,
                        model,
                        samplers.getFirst(),
                        nodes,
                        links,
                        own,
                        random,
                        it -> plugins(experiment, it));
                new EventLoop(experiment, run, batch, number).complete(samplers);
            }
        });
    }
}
