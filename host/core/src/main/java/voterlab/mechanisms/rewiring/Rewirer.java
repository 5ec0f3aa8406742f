package voterlab.mechanisms.rewiring;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.events.NetworkLinks;
import voterlab.events.Nodes;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.network.DisjointSets;
import voterlab.measurements.Observation;
import voterlab.process.Model;

/** Lets a node move one of its links in place of taking up another opinion. Each step costs no more than the degrees involved. */
final class Rewirer implements Plugin {
    private static final int NOBODY = -1;

    private final Run run;
    private final Nodes nodes;
    private final NetworkLinks links;
    private final UniformRandomProvider random;
    private final Rewiring.Target target;

    /** Where partners are sought among the like-minded: by opinion those who show it, and each node's place among them. */
    private final int[][] holders;

    private final int[] places;

    /** The nodes that cannot be the partner. It is empty between two searches. */
    private final BitSet taken = new BitSet();

    private final IntArrayList friends = new IntArrayList();

    private double chance;

    Rewirer(Run run, Rewiring.Target target) {
        this.run = run;
        this.target = target;
        nodes = run.nodes;
        links = (NetworkLinks) run.links;
        random = run.random;
        boolean lists = target == Rewiring.Target.SAME;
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
                holders[to] =
                        Arrays.copyOf(holders[to], Math.min(nodes.size(), 8 + nodes.counts[to] + nodes.counts[to] / 4));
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
        if (place >= 0 && (partner != NOBODY || target == Rewiring.Target.NONE)) {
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
            case SAME -> stranger(node, nodes.counts[own], k - links.opposed(node));
            case RANDOM -> stranger(node, nodes.size(), k);
            case FRIENDS -> friendOfFriend(node);
            case NONE -> NOBODY;
        };
    }

    /** One of so many nodes, which include the node itself and so many of its neighbours. It takes on average no more draws than those are. */
    private int stranger(int node, int all, int known) {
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
        DisjointSets components = links.components();
        Rewiring.recordEnd(
                into,
                components.count(),
                components.largest(),
                links.first().inLargestComponent(),
                node -> nodes.opinions[node]);
        if (into.keepsEdges) {
            IntStream.Builder ends = IntStream.builder();
            links.forEach((one, other) -> ends.add(one).add(other));
            into.edges = ends.build().toArray();
        }
    }
}
