package voterlab.mechanisms.rewiring;

import static voterlab.input.InputException.unless;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.events.EventMechanism;
import voterlab.events.NetworkLinks;
import voterlab.events.Nodes;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.DisjointSets;
import voterlab.graph.network.Graph;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.measurements.EndValue;
import voterlab.measurements.Observation;
import voterlab.parameters.MechanismKind;
import voterlab.parameters.Parameter;
import voterlab.parameters.Settings;
import voterlab.process.Feature;
import voterlab.process.Model;

/**
 * A node that imitation would bring to another opinion may keep its own, and move one of the links that were counted.
 *
 * @param chance that it does so
 */
public record Rewiring(double chance, Target target) implements EventMechanism {
    public static final Parameter<Rewiring, Double> CHANCE = Parameter.real(Rewiring.class, "rewire", Rewiring::chance)
            .keyed()
            .swept(9)
            .changing(0.0)
            .settingDegrees()
            .option("P", "The chance that a node moves a link, where it would have taken up another opinion.");
    public static final Parameter<Rewiring, Target> TARGET = Parameter.text(
                    Rewiring.class, "rewire_to", Parameter.Form.WORD, Target::parse, r -> String.valueOf(r.target))
            .keyed()
            .swept(7)
            .option("WHOM", "Whom it then links to: same (default), random, friends or none.");
    public static final MechanismKind<Rewiring> KIND =
            new MechanismKind<>(Rewiring.class, List.of(CHANCE, TARGET), Rewiring::of);
    public static final Feature FEATURE = new Feature("`rewire`");

    private static final EndValue COMPONENTS = EndValue.recorded("components", EndValue.Kind.COUNT);
    private static final EndValue LARGEST_COMPONENT = EndValue.recorded("largest_component", EndValue.Kind.REAL);
    private static final EndValue FRAGMENTED = EndValue.recorded("fragmented", EndValue.Kind.OUTCOME);
    public static final List<EndValue> END_VALUES = List.of(COMPONENTS, LARGEST_COMPONENT, FRAGMENTED);

    /** To whom it then links, among the nodes that are neither itself nor its neighbours. */
    public enum Target {
        SAME,
        RANDOM,
        FRIENDS,
        NONE;

        static Target parse(String word) {
            unless(
                    word.matches("same|random|friends|none"),
                    "`rewire_to` must be same, random, friends or none, not " + TextFile.quote(word) + ".");
            return valueOf(word.toUpperCase(Locale.ROOT));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static Optional<Rewiring> of(Settings given) {
        unless(given.has(CHANCE) || !given.has(TARGET), "`rewire_to` needs `rewire`, the chance to rewire.");
        return given.get(CHANCE).map(chance -> {
            unless(chance >= 0 && chance <= 1, "`rewire` is a chance from 0 to 1, not " + Numbers.show(chance) + ".");
            return new Rewiring(chance + 0.0, given.get(TARGET, Target.SAME));
        });
    }

    @Override
    public String name() {
        return FEATURE.words();
    }

    @Override
    public String text() {
        return "rewire = " + Numbers.show(chance) + " to " + target;
    }

    @Override
    public void check(Model model, GraphSpec graph) {
        unless(
                !graph.isDirected(),
                "`rewire` cannot go with a `directed` graph, since a new link would have no direction.");
        unless(!graph.isWeighted(), "`rewire` cannot go with `weights`, since a new link would have none.");
    }

    @Override
    public Plugin plugInto(Run run) {
        return new Rewirer(run, target);
    }

    @Override
    public boolean movesLinks() {
        return true;
    }

    @Override
    public boolean isMemorylessFrom(double time) {
        return true;
    }

    @Override
    public boolean keepsEstimates() {
        return true;
    }

    /** Links that are only cut run out, and from the pair approximation's critical chance on the network surely falls apart. */
    @Override
    public boolean endsCoexistence(Graph graph) {
        double k = graph.info().meanNonzeroDegree();
        return chance > (target == Target.NONE ? 0 : (k - 2) / (k - (target == Target.SAME ? 1 : 1.9)));
    }

    @Override
    public Optional<String> whyRunsMayNotEnd() {
        return Optional.of("Where `rewire` is 1, a run can freeze with links still active.")
                .filter(_ -> chance == 1);
    }

    @Override
    public List<EndValue> endValues() {
        return END_VALUES;
    }

    /**
     * Records the graph that a run has ended on, with so many components and so many nodes in the largest. The run has fragmented if no
     * link is active, and 1% or more of the initially largest component hold another opinion than the commonest there.
     */
    public static void recordEnd(
            Observation last, int components, int largest, BitSet firstComponent, IntUnaryOperator opinion) {
        int[] holders = new int[last.counts.length];
        firstComponent.stream().forEach(node -> holders[opinion.applyAsInt(node)]++);
        int size = firstComponent.cardinality();
        double dissent = (double) (size - Arrays.stream(holders).max().orElseThrow()) / size;
        last.endValues.put(COMPONENTS.column(), (double) components);
        last.endValues.put(LARGEST_COMPONENT.column(), (double) largest / last.nodes);
        last.endValues.put(FRAGMENTED.column(), last.hasEnded && last.activeLinks == 0 && dissent >= 0.01 ? 1.0 : 0.0);
    }

    /** The same for a run of the event engine, with its edges if they are kept. */
    public static void recordEnd(Run run, Observation last) {
        NetworkLinks links = (NetworkLinks) run.links;
        DisjointSets components = links.components();
        BitSet first = links.first().inLargestComponent();
        recordEnd(last, components.count(), components.largest(), first, node -> run.nodes.opinions[node]);
        if (last.keepsEdges) {
            IntStream.Builder ends = IntStream.builder();
            links.forEach((one, other) -> ends.add(one).add(other));
            last.edges = ends.build().toArray();
        }
    }

    @Override
    public void summarise(Report report) {
        summariseNetwork(report);
    }

    public static void summariseNetwork(Report report) {
        String largest = ", share of the nodes in the largest = " + report.mean(LARGEST_COMPONENT);
        report.line("final network", "components = " + report.mean(COMPONENTS) + largest);
        if (!report.isStationary()) {
            String bound = " (a lower bound: " + Numbers.count(report.censored(), "run") + " did not come to an end)";
            String share = "share of the runs whose largest component split by opinion = " + report.mean(FRAGMENTED);
            report.line("fragmented", share + (report.censored() > 0 ? bound : ""));
        }
        report.predicted("fragmentation")
                .ifPresent(critical -> report.line(
                        "  theory",
                        "it fragments above rewire = " + Numbers.show(critical, 3) + ", and here the plateau is "
                                + Numbers.show(report.predicted("plateau").orElseThrow(), 3) + " ("
                                + report.methodOf("plateau") + ")"));
    }

    /** Lets a node move one of its links in place of taking up another opinion. Each step costs no more than the degrees involved. */
    private static final class Rewirer implements Plugin {
        private static final int NOBODY = -1;

        private final Run run;
        private final Nodes nodes;
        private final NetworkLinks links;
        private final UniformRandomProvider random;
        private final Target target;

        /** Where partners are sought among the like-minded: by opinion those who show it, and each node's place among them. */
        private final int[][] holders;

        private final int[] places;

        /** The nodes that cannot be the partner. It is empty between two searches. */
        private final BitSet taken = new BitSet();

        private final IntArrayList friends = new IntArrayList();

        private double chance;

        Rewirer(Run run, Target target) {
            this.run = run;
            this.target = target;
            nodes = run.nodes;
            links = (NetworkLinks) run.links;
            random = run.random;
            boolean lists = target == Target.SAME;
            holders = Arrays.stream(nodes.counts)
                    .mapToObj(count -> new int[lists ? count : 0])
                    .toArray(int[][]::new);
            places = new int[lists ? nodes.size() : 0];
            int[] filled = new int[holders.length];
            for (int node = 0; node < places.length; node++) {
                places[node] = filled[nodes.opinions[node]]++;
                holders[nodes.opinions[node]][places[node]] = node;
            }
            // A bit beyond the nodes spares it from shrinking and growing all the time.
            taken.set(nodes.size());
        }

        @Override
        public void follow(Model model) {
            chance = model.mechanism(Rewiring.class).orElseThrow().chance();
        }

        @Override
        public void turned(int node, int from, int to, double now) {
            if (places.length > 0) {
                int last = holders[from][nodes.counts[from]];
                holders[from][places[node]] = last;
                places[last] = places[node];
                if (nodes.counts[to] > holders[to].length) {
                    holders[to] = Arrays.copyOf(
                            holders[to], Math.min(nodes.size(), 8 + nodes.counts[to] + nodes.counts[to] / 4));
                }
                places[node] = nodes.counts[to] - 1;
                holders[to][places[node]] = node;
            }
        }

        @Override
        public boolean diverts(int node, int from, int to) {
            if (random.nextDouble() >= chance) {
                return false;
            }
            int place = counted(node, run.transition(from, to).counted());
            int partner = place < 0 ? NOBODY : partner(node);
            if (place >= 0 && (partner != NOBODY || target == Target.NONE)) {
                int former = links.neighbour(node, place);
                links.cut(node, place);
                if (partner != NOBODY) {
                    links.link(node, partner);
                    run.relinked(partner);
                }
                run.relinked(former);
                run.relinked(node);
            }
            return true;
        }

        /** The place of a random one of the neighbours who are in these states, or -1. */
        private int counted(int node, int[] states) {
            int k = links.degree(node);
            int count = 0;
            for (int place = 0; place < k; place++) {
                count += among(states, nodes.states[links.neighbour(node, place)]);
            }
            int place = -1;
            for (int left = count == 0 ? -1 : below(count); left >= 0; ) {
                left -= among(states, nodes.states[links.neighbour(node, ++place)]);
            }
            return place;
        }

        /** 1 or 0. */
        private static int among(int[] states, int state) {
            return states.length == 1 ? ((states[0] ^ state) - 1) >>> 31 : ~Arrays.binarySearch(states, state) >>> 31;
        }

        private int below(int bound) {
            return (int) Math.unsignedMultiplyHigh(random.nextLong(), bound);
        }

        private int partner(int node) {
            int k = links.degree(node);
            int own = nodes.opinions[node];
            return switch (target) {
                case SAME -> nonNeighbour(node, nodes.counts[own], k - links.opposed(node));
                case RANDOM -> nonNeighbour(node, nodes.size(), k);
                case FRIENDS -> friendOfFriend(node);
                case NONE -> NOBODY;
            };
        }

        /** One of so many nodes, which include the node itself and so many of its neighbours. It takes on average no more draws than those are. */
        private int nonNeighbour(int node, int all, int known) {
            if (all - known == 1) {
                return NOBODY;
            }
            int found = candidate(node, all);
            if (found == node || links.placeOf(node, found) >= 0) {
                mark(node, true);
                while (taken.get(found)) {
                    found = candidate(node, all);
                }
                mark(node, false);
            }
            return found;
        }

        private int candidate(int node, int all) {
            return places.length > 0 ? holders[nodes.opinions[node]][below(all)] : below(all);
        }

        private void mark(int node, boolean isTaken) {
            taken.set(node, isTaken);
            for (int place = 0; place < links.degree(node); place++) {
                taken.set(links.neighbour(node, place), isTaken);
            }
        }

        /** Each counts once, however many neighbours it has in common with the node. */
        private int friendOfFriend(int node) {
            mark(node, true);
            friends.elementsCount = 0;
            for (int place = 0; place < links.degree(node); place++) {
                int friend = links.neighbour(node, place);
                for (int further = 0; further < links.degree(friend); further++) {
                    int other = links.neighbour(friend, further);
                    if (!taken.get(other)) {
                        taken.set(other);
                        friends.add(other);
                    }
                }
            }
            for (int i = 0; i < friends.size(); i++) {
                taken.clear(friends.get(i));
            }
            mark(node, false);
            return friends.isEmpty() ? NOBODY : friends.get(below(friends.size()));
        }

        @Override
        public void finish(Observation into) {
            recordEnd(run, into);
        }
    }
}
