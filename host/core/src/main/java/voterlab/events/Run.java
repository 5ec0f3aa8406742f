package voterlab.events;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.process.Endings;
import voterlab.process.Model;
import voterlab.process.rates.Transition;

/** One run: its nodes and links, what a try does to them, and the {@link Plugin}s that plug in. */
public final class Run implements Thinning.Bounds {
    /** Its number in the experiment. */
    public final int number;

    public final Graph graph;
    public final Nodes nodes;
    public final Links links;
    public final UniformRandomProvider random;
    /** Whether a plugin has ended it. */
    public boolean isStopped;

    private Model model;

    private final Plugin[] plugins;
    private final Plugin[] pacing;
    private final boolean countsTries;
    private final boolean hasZealots;

    /** By node, or empty where all are 1. */
    private final double[] activities;

    private final NeighbourCounts neighbours;
    private final Thinning thinning;
    private final IntConsumer raiser = this::raise;
    private TransitionSampler sampler;
    private double mostNoise;
    private double mostPace;
    private boolean isTried;
    private boolean canDieOut;

    /** The time of the last event, and the opinion that a node left in it, or -1. */
    public double now;

    public int left;

    /** In place of an opinion: any may have been left. */
    public static final int ANY = -2;

    /** The plugin whose own event comes first, and the time of that. */
    private int firing;

    private double firingTime = Double.POSITIVE_INFINITY;

    /** {@code activities} becomes its own. */
    public Run(
            int number,
            Graph graph,
            Model model,
            TransitionSampler sampler,
            Nodes nodes,
            Links links,
            double[] activities,
            UniformRandomProvider random,
            Function<Run, List<Plugin>> plugs) {
        this.number = number;
        this.graph = graph;
        this.model = model;
        this.sampler = sampler;
        this.nodes = nodes;
        this.links = links;
        this.activities = activities;
        this.random = random;
        hasZealots = model.zealots().total() > 0;
        neighbours = new NeighbourCounts(nodes.inState.length);
        plugins = plugs.apply(this).toArray(Plugin[]::new);
        pacing = Stream.of(plugins).filter(Plugin::paces).toArray(Plugin[]::new);
        countsTries = Stream.of(plugins).anyMatch(Plugin::countsTries);
        double degree = links.areLocal() ? 2.0 * (double) links.count() / nodes.size() : 0;
        thinning = new Thinning(nodes.size(), random, this, countsTries ? Double.POSITIVE_INFINITY : 2 + degree);
        follow(model, sampler, 0);
        Stream.of(plugins).forEach(Plugin::start);
        if (model.actsAlone()) {
            // Its start may have changed anything.
            follow(model, sampler, 0);
        }
    }

    public Model model() {
        return model;
    }

    private void planFiring() {
        firingTime = Double.POSITIVE_INFINITY;
        for (int plugin = 0; plugin < plugins.length; plugin++) {
            double time = plugins[plugin].nextEvent(now);
            if (time < firingTime) {
                firing = plugin;
                firingTime = time;
            }
        }
    }

    /** The rates may change in it, so the try that was planned is forgotten. Where no node is ever tried, the plugin can go on by itself. */
    private void fire(double latest) {
        thinning.time = firingTime;
        now = plugins[firing].fire(isTried ? firingTime : latest);
        thinning.time = now;
        left = canDieOut ? ANY : -1;
        thinning.advance();
        planFiring();
    }

    /** From this time on, it has these rates. */
    public void follow(Model next, TransitionSampler itsSampler, double time) {
        Stream.of(plugins).forEach(Plugin::recount);
        model = next;
        sampler = itsSampler;
        mostNoise = Arrays.stream(sampler.noises).max().orElseThrow();
        mostPace = model.mostPace();
        isTried = sampler.most + mostNoise > 0;
        canDieOut = model.endings().hasEvents();
        now = time;
        Stream.of(plugins).forEach(plugin -> plugin.follow(next));
        thinning.restart(time);
        planFiring();
    }

    public double activity(int node) {
        return activities.length == 0 ? 1 : activities[node];
    }

    @Override
    public double always(int node) {
        return countsTries ? 1 : activity(node) * mostPace * sampler.most + mostNoise;
    }

    @Override
    public double now(int node) {
        return bound(node, links.areLocal() ? sampler.ceiling(links.degree(node), links.opposed(node)) : sampler.most);
    }

    private double bound(int node, double pull) {
        double rate = activity(node) * pull;
        for (Plugin plugin : pacing) {
            rate *= plugin.mostPace(node, thinning.time);
        }
        return nodes.zealots[node] ? 0 : rate + sampler.noises[nodes.states[node]];
    }

    private void refresh(int node) {
        thinning.set(node, now(node));
    }

    private void raise(int node) {
        thinning.raise(node, now(node));
    }

    /** A plugin has cut or made one of the node's links. */
    public void relinked(int node) {
        if (model.activity().followsDegree()) {
            activities[node] = model.activity().ofDegree(links.degree(node));
            thinning.allowFor(node);
        }
        if (thinning.followsNodes()) {
            refresh(node);
        }
    }

    /**
     * Whether, under the present rates, a plugin may write the nodes' states directly. That is so if no node is ever tried and nothing measures single
     * changes. The links then stop following the nodes, unless they are {@code watched}.
     */
    public boolean isUnheard(boolean watched) {
        boolean isDeaf = !isTried && !watched;
        if (links instanceof NetworkLinks network) {
            network.setDeaf(isDeaf);
        }
        return isDeaf && !nodes.hides() && !hasZealots && Stream.of(plugins).noneMatch(Plugin::hearsTurns);
    }

    /** Makes a link that is absent, or cuts one that is present. */
    public void toggle(int node, int other) {
        NetworkLinks network = (NetworkLinks) links;
        int place = network.placeOf(node, other);
        if (place < 0) {
            network.link(node, other);
        } else {
            network.cut(node, place);
        }
        relinked(node);
        relinked(other);
    }

    /** Whether no try comes by this time. */
    public boolean isIdleUntil(double time) {
        double next = firingTime < thinning.time ? firingTime : thinning.time;
        return next > time || next == Double.POSITIVE_INFINITY;
    }

    /** Makes the next try, or some events of a plugin up to a time, and says whether it has changed anything. */
    public boolean step(double latest) {
        if (firingTime < thinning.time) {
            fire(latest);
            return true;
        }
        int node = thinning.pick();
        int opinion = nodes.opinions[node];
        boolean succeeded = attempt(node, thinning.mark, thinning.time);
        for (Plugin plugin : pacing) {
            if (nodes.opinions[node] == opinion) {
                plugin.tried(node);
            }
        }
        thinning.next(succeeded);
        return succeeded;
    }

    /** The mark lies in the stretch of the noise, or next in that of imitation, or beyond. */
    private boolean attempt(int node, double mark, double time) {
        if (hasZealots && nodes.zealots[node]) {
            return false;
        }
        int from = nodes.states[node];
        double rest = mark - sampler.noises[from];
        if (rest < 0) {
            change(node, sampler.byNoise(from, mark), time);
            return true;
        }
        double factor = activity(node);
        for (Plugin plugin : pacing) {
            factor *= plugin.pace(node, time);
        }
        double pull = sampler.ceiling(links.degree(node), links.opposed(node));
        if (rest < factor * pull) {
            int to = sampler.areTight ? 1 - from : choose(node, from, rest / factor);
            if (to >= 0) {
                imitate(node, from, to, time);
                return true;
            }
            pull = sampler.pull;
        }
        if (thinning.followsNodes()) {
            thinning.set(node, bound(node, links.areLocal() ? pull : sampler.most));
        }
        return false;
    }

    private int choose(int node, int from, double mark) {
        neighbours.clear();
        links.tally(node, neighbours);
        return sampler.byImitation(from, neighbours, mark);
    }

    private void imitate(int node, int from, int to, double time) {
        if (nodes.numbers.shows(to) != nodes.opinions[node]) {
            for (Plugin plugin : plugins) {
                if (plugin.diverts(node, from, to)) {
                    now = time;
                    left = -1;
                    planFiring();
                    return;
                }
            }
        }
        change(node, to, time);
    }

    /** Puts a node into a state of the table of rates. */
    public void change(int node, int state, double time) {
        int from = nodes.opinions[node];
        nodes.set(node, state);
        int to = nodes.opinions[node];
        now = time;
        left = from == to ? -1 : from;
        if (from != to) {
            links.turned(node, from, to);
            for (Plugin plugin : plugins) {
                plugin.turned(node, from, to, time);
            }
        }
        if (thinning.followsNodes()) {
            refresh(node);
            links.forListeners(node, raiser);
        }
    }

    public Transition transition(int from, int to) {
        return sampler.change(from, to);
    }

    /** Whether it has reached consensus. */
    public boolean hasEnded() {
        Endings endings = model.endings();
        return links.watched() == 0
                && endings.hasEnded(
                        nodes.inState,
                        0,
                        () -> IntStream.range(0, nodes.size())
                                .allMatch(node -> nodes.zealots[node]
                                        || endings.isAtRest(nodes.states[node], links.degree(node), activity(node))));
    }

    public void observe(Observation into, boolean isLast) {
        Stream.of(plugins).forEach(Plugin::recount);
        nodes.observe(into);
        into.activeLinks = links.active();
        into.links = links.count();
        links.countPairs(into.pairLinks);
        for (Plugin plugin : plugins) {
            plugin.observe(into);
            if (isLast) {
                plugin.finish(into);
            }
        }
    }
}
