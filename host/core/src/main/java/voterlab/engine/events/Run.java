package voterlab.engine.events;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.measurements.Observation;
import voterlab.model.Change;
import voterlab.model.Endings;
import voterlab.model.Model;

/** One run: its nodes and links, what a try does to them, and the {@link Part}s that plug in. */
final class Run implements Tries.Bounds {
    final Nodes nodes;
    final Links links;
    final UniformRandomProvider random;
    Model model;

    private final Part[] parts;
    private final Part[] pacing;
    private final boolean countsTries;
    private final boolean hasZealots;

    /** By node, or empty where all are 1. */
    private final double[] activities;

    private final Around around;
    private final Tries tries;
    private final IntConsumer raiser = this::raise;
    private Choices choices;
    private double mostNoise;
    private double mostPace;

    /** The time of the last event, and the opinion that a node left in it, or -1. */
    double now;

    int left;

    /** {@code activities} becomes its own. */
    Run(
            Model model,
            Choices choices,
            Nodes nodes,
            Links links,
            double[] activities,
            UniformRandomProvider random,
            Function<Run, List<Part>> plugs) {
        this.model = model;
        this.choices = choices;
        this.nodes = nodes;
        this.links = links;
        this.activities = activities;
        this.random = random;
        hasZealots = model.zealots().total() > 0;
        around = new Around(nodes.inState.length);
        parts = plugs.apply(this).toArray(Part[]::new);
        pacing = Stream.of(parts).filter(Part::paces).toArray(Part[]::new);
        countsTries = Stream.of(parts).anyMatch(Part::countsTries);
        double degree = links.areLocal() ? 2.0 * (double) links.count() / nodes.size() : 0;
        tries = new Tries(nodes.size(), random, this, countsTries ? Double.POSITIVE_INFINITY : 2 + degree);
        follow(model, choices, 0);
    }

    /** From this time on, it has these rates. */
    void follow(Model next, Choices itsChoices, double time) {
        model = next;
        choices = itsChoices;
        mostNoise = Arrays.stream(choices.noises).max().orElseThrow();
        mostPace = model.mostPace();
        now = time;
        tries.restart(time);
    }

    private double activity(int node) {
        return activities.length == 0 ? 1 : activities[node];
    }

    @Override
    public double always(int node) {
        return countsTries ? 1 : activity(node) * mostPace * choices.most + mostNoise;
    }

    @Override
    public double now(int node) {
        return bound(node, links.areLocal() ? choices.ceiling(links.degree(node), links.opposed(node)) : choices.most);
    }

    private double bound(int node, double pull) {
        double rate = activity(node) * pull;
        for (Part part : pacing) {
            rate *= part.mostPace(node, tries.time);
        }
        return nodes.zealots[node] ? 0 : rate + choices.noises[nodes.states[node]];
    }

    private void refresh(int node) {
        tries.set(node, now(node));
    }

    private void raise(int node) {
        tries.raise(node, now(node));
    }

    /** A part has cut or made one of the node's links. */
    void relinked(int node) {
        if (model.activity().followsDegree()) {
            activities[node] = model.activity().ofDegree(links.degree(node));
            tries.allowFor(node);
        }
        if (tries.followsNodes()) {
            refresh(node);
        }
    }

    /** Whether no try comes by this time. */
    boolean isIdleUntil(double time) {
        return tries.time > time || tries.time == Double.POSITIVE_INFINITY;
    }

    /** Makes the next try, and says whether it has changed anything. */
    boolean step() {
        int node = tries.pick();
        boolean succeeded = attempt(node, tries.mark, tries.time);
        for (Part part : pacing) {
            part.tried(node);
        }
        tries.next(succeeded);
        return succeeded;
    }

    /** The mark lies in the stretch of the noise, or next in that of imitation, or beyond. */
    private boolean attempt(int node, double mark, double time) {
        if (hasZealots && nodes.zealots[node]) {
            return false;
        }
        int from = nodes.states[node];
        double rest = mark - choices.noises[from];
        if (rest < 0) {
            change(node, choices.byNoise(from, mark), time);
            return true;
        }
        double factor = activity(node);
        for (Part part : pacing) {
            factor *= part.pace(node, time);
        }
        double pull = choices.ceiling(links.degree(node), links.opposed(node));
        if (rest < factor * pull) {
            int to = choices.areTight ? 1 - from : choose(node, from, rest / factor);
            if (to >= 0) {
                imitate(node, from, to, time);
                return true;
            }
            pull = choices.pull;
        }
        if (tries.followsNodes()) {
            tries.set(node, bound(node, links.areLocal() ? pull : choices.most));
        }
        return false;
    }

    private int choose(int node, int from, double mark) {
        around.clear();
        links.tally(node, around);
        return choices.byImitation(from, around, mark);
    }

    private void imitate(int node, int from, int to, double time) {
        if (nodes.numbers.shows(to) != nodes.opinions[node]) {
            for (Part part : parts) {
                if (part.diverts(node, from, to)) {
                    now = time;
                    left = -1;
                    return;
                }
            }
        }
        change(node, to, time);
    }

    private void change(int node, int state, double time) {
        int from = nodes.opinions[node];
        nodes.set(node, state);
        int to = nodes.opinions[node];
        now = time;
        left = from == to ? -1 : from;
        if (from != to) {
            links.turned(node, from, to);
            for (Part part : parts) {
                part.turned(node, from, to, time);
            }
        }
        if (tries.followsNodes()) {
            refresh(node);
            links.forListeners(node, raiser);
        }
    }

    Change change(int from, int to) {
        return choices.change(from, to);
    }

    /** Whether it has reached consensus. */
    boolean hasEnded() {
        Endings endings = model.endings();
        return links.active() == 0
                && endings.hasEnded(
                        nodes.inState,
                        0,
                        () -> IntStream.range(0, nodes.size())
                                .allMatch(node -> nodes.zealots[node]
                                        || endings.isAtRest(nodes.states[node], links.degree(node), activity(node))));
    }

    void observe(Observation into, boolean isLast) {
        nodes.observe(into);
        into.activeLinks = links.active();
        into.links = links.count();
        links.countPairs(into.pairLinks);
        for (Part part : parts) {
            part.observe(into);
            if (isLast) {
                part.finish(into);
            }
        }
    }
}
