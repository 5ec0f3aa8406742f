package voterlab.mechanisms.own;

import static voterlab.mechanisms.own.Arithmetic.require;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import voterlab.events.Nodes;
import voterlab.events.Run;
import voterlab.graph.network.Structure;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.kernels.SplitMix;

/**
 * What a user's method can do to a run. Each public method is an operation of the tree, and the compiled events are a subclass. A layer is
 * given by its number, or as -1 for the plain links.
 */
abstract class RunOperations extends PythonOperations {
    /** A sample of up to so many is drawn by rejection. */
    private static final int FEW = 8;

    /** About so many nodes fit into the cache. */
    static final int CACHED = 1 << 15;

    final Run run;
    final Layer plain;
    final Layer[] layers;
    private final Nodes nodes;
    /** SplitMix64, which is quicker here than a generator with more state. */
    private final long gamma;

    private final long pickGamma;
    private long point;
    private long pickPoint;
    private final int[] picks = new int[Waits.BLOCK];
    /** Keeps the compiler from dropping reads that only fill the cache. */
    int touched;

    private final long size;
    private final long states;
    /** Those of the table of rates, by node, and whether they are other than the user's. */
    private final short[] held;

    private final boolean hides;
    private final boolean isBinary;
    private final String[] layerNames;
    private final String[] typeWords;
    private final long[] typeNumbers;
    private final Structure structure;
    /** By variable and then by node, with one entry for a global one. A double is held as its bits. */
    final long[][] variables;

    Object[] constants = {};
    double[] numbers = {};
    String[] words = {};
    double time;

    /** The number of nodes if nothing needs to hear of each change of a state, and otherwise 0. */
    long unheard;
    /** Whether the counts of the states must then be right all the time, and not only when they are observed. */
    boolean keepsCounts;

    /** Whether the present event has changed a state or a link. */
    boolean hasChanged;

    RunOperations(Run run, long[][] variables) {
        this.run = run;
        this.variables = variables;
        nodes = run.nodes;

        point = run.random.nextLong();
        pickPoint = run.random.nextLong();
        pickGamma = SplitMix.gamma(run.random.nextLong());
        gamma = SplitMix.gamma(run.random.nextLong());
        size = nodes.size();
        held = nodes.states;
        hides = nodes.hides();
        states = run.model().states().ownStates();
        isBinary = states == 2 && !hides;
        structure = run.graph.structure();
        plain = new Layer(run.graph, false);
        Structure.Layers all =
                structure instanceof Structure.Layers found ? found : new Structure.Layers(List.of(), List.of());
        layers = all.graphs().stream()
                .map(layer -> new Layer(layer, run.model().movesLinks()))
                .toArray(Layer[]::new);
        // Words are compared by identity.
        layerNames = all.names().stream().map(String::intern).toArray(String[]::new);
        List<String> types = run.model().types().names();
        typeWords = types.stream().map(String::intern).toArray(String[]::new);
        typeNumbers = types.stream()
                .mapToLong(name ->
                        OwnModel.TRUTHS.contains(name) ? OwnModel.TRUTHS.indexOf(name) : Numbers.plainWhole(name))
                .toArray();
    }

    /** Makes the event of this number, for a node, the ends of a link, or a hyperedge. */
    abstract void fire(int number, long first, long second);

    /** A random node. These have a stream of their own, so that they can be drawn ahead. */
    final int pick() {
        pickPoint += pickGamma;
        return (int) Math.unsignedMultiplyHigh(SplitMix.mix(pickPoint), size);
    }

    /** Finds the next block of picks without using them up. What their events will read then comes into the cache together. */
    final void lookAhead() {
        long ahead = pickPoint;
        for (int made = 0; made < picks.length; made++) {
            ahead += pickGamma;
            picks[made] = (int) Math.unsignedMultiplyHigh(SplitMix.mix(ahead), size);
        }
        touched = plain.touch(picks);
        if (size > CACHED) {
            for (Layer layer : layers) {
                touched += layer.touch(picks);
            }
            for (int node : picks) {
                touched += held[node];
                for (long[] values : variables) {
                    touched += (int) values[Math.min(node, values.length - 1)];
                }
            }
        }
    }

    /** Makes a block of one event on nodes. */
    final void fireAtNodes(int number) {
        lookAhead();
        pickPoint += picks.length * pickGamma;
        for (int node : picks) {
            event++;
            fire(number, node, 0);
        }
    }

    private int node(long node) {
        if (Long.compareUnsigned(node, size) >= 0) {
            throw new InputException("there is no node " + node + ": they are numbered from 0 to " + (size - 1));
        }
        return (int) node;
    }

    private int checked(long state) {
        if (Long.compareUnsigned(state, states) >= 0) {
            throw new InputException("there is no state " + state + ": they are numbered from 0 to " + (states - 1)
                    + ". For more, give `opinions`");
        }
        return (int) state;
    }

    final double number(int parameter) {
        return numbers[parameter];
    }

    final String word(int parameter) {
        return words[parameter];
    }

    final Sequence constant(int number) {
        return (Sequence) constants[number];
    }

    final long variable(int variable, long node) {
        return variables[variable][(int) place(node, variables[variable].length)];
    }

    final void setVariable(int variable, long node, long bits) {
        variables[variable][(int) place(node, variables[variable].length)] = bits;
    }

    public final double time() {
        return time;
    }

    public final long nodes() {
        return size;
    }

    public final long opinions() {
        return states;
    }

    public final void stop() {
        run.isStopped = true;
    }

    public final long state(long node) {
        return hides ? nodes.own((int) place(node, size)) : held[(int) place(node, size)];
    }

    public final void setState(long index, long state) {
        int node = (int) place(index, size);
        if (unheard > 0) {
            setUnheard(node, checked(state));
        } else if (checked(state) != nodes.own(node) && !nodes.isZealot(node)) {
            run.change(node, nodes.stateFor(node, (int) state), time);
            hasChanged = true;
        }
    }

    private void setUnheard(int node, int state) {
        if (keepsCounts) {
            nodes.counts[held[node]]--;
            nodes.counts[state]++;
            hasChanged = true;
        }
        held[node] = (short) state;
    }

    /** Where {@code holds} is 1 and not 0. A jump that depends on chance costs as much as all the rest of an event, so this has none. */
    public final void setStateIf(long holds, long node, long state) {
        if (Long.compareUnsigned(node, unheard) < 0 && Long.compareUnsigned(state, states) < 0) {
            int old = held[(int) node];
            setUnheard((int) node, old ^ ((old ^ (int) state) & (int) -holds));
        } else if (holds != 0) {
            setState(node, state);
        }
    }

    public final void setStateIf(long holds, long node, double state) {
        if (holds != 0) {
            setState(node, Arithmetic.whole(state));
        }
    }

    public final long typeNumber(long node) {
        return typeNumbers[nodes.type((int) place(node, size))];
    }

    public final String typeWord(long node) {
        return typeWords[nodes.type((int) place(node, size))];
    }

    public final long countAll(long state) {
        return nodes.countOwn(checked(state));
    }

    public final long count(long state, Sequence among) {
        int wanted = checked(state);
        if (among instanceof Sequence.Row row) {
            int[] ids = row.nodes();
            fuel -= ids.length;
            int count = 0;
            if (isBinary) {
                for (int node : ids) {
                    count += held[node];
                }
                return count + ((ids.length - 2L * count) & (wanted - 1));
            }
            for (int node : ids) {
                count += ((nodes.own(node) ^ wanted) - 1) >>> 31;
            }
            return count;
        }
        if (among instanceof Sequence.Others others) {
            return countAll(state) - (nodes.own(others.node()) == wanted ? 1 : 0);
        }
        return countEach(wanted, among);
    }

    private long countEach(int state, Sequence among) {
        long count = 0;
        for (long index = 0; index < among.size(); index++) {
            spend(1, line);
            count += state(Arithmetic.whole(among.real(index))) == state ? 1 : 0;
        }
        return count;
    }

    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // They are interned.
    public final long layer(String name) {
        for (int layer = 0; layer < layerNames.length; layer++) {
            if (layerNames[layer] == name) {
                return layer;
            }
        }
        throw new InputException(missingLayer(name, List.of(layerNames)));
    }

    public final long layer(long name) {
        return layer(Long.toString(name).intern());
    }

    static String missingLayer(String name, List<String> known) {
        return "the graph has no layer " + TextFile.quote(name) + ". "
                + (known.isEmpty()
                        ? "Give it layers with vl.graphs.multiplex, or read it with `layers`"
                        : "It has " + TextFile.quote(known, 20));
    }

    final Layer numbered(long layer) {
        return layer < 0 ? plain : layers[(int) layer];
    }

    @Gives(kind = Type.Kind.TEXT, depth = 1)
    public final Sequence layers() {
        return new Sequence.Computed(layerNames.length, layer -> layerNames[(int) layer]);
    }

    @Gives(depth = 1)
    public final Sequence neighbours(long node, long layer) {
        return numbered(layer).neighbours(node(node));
    }

    @Gives(depth = 1)
    public final Sequence listeners(long node, long layer) {
        return numbered(layer).listeners(node(node));
    }

    public final long degree(long node, long layer) {
        return neighbours(node, layer).size();
    }

    public final boolean linked(long node, long other, long layer) {
        return numbered(layer).linked(node(node), node(other));
    }

    public final double weight(long node, long other, long layer) {
        return numbered(layer).weight(node(node), node(other));
    }

    @Gives(depth = 2)
    public final Sequence links(long layer) {
        return numbered(layer).links(event, steps -> spend(steps, line));
    }

    public final void link(long node, long other, long layer) {
        if (!linked(node, other, layer) && node != other) {
            toggle((int) node, (int) other, layer);
        }
    }

    public final void unlink(long node, long other, long layer) {
        if (linked(node, other, layer)) {
            toggle((int) node, (int) other, layer);
        }
    }

    /** The plain links follow the layers. {@link #plain} hears of them from the run, as it does of rewiring. */
    private void toggle(int node, int other, long layer) {
        require(layer >= 0 || layers.length == 0, "on a multiplex network, a link needs the name of its layer");
        spend(COSTLY + degree(node, -1) + degree(other, -1), line);
        hasChanged = true;
        if (layer >= 0) {
            numbered(layer).toggle(node, other, event);
            if (Stream.of(layers).anyMatch(one -> one.linked(node, other)) == plain.linked(node, other)) {
                return;
            }
        }
        run.toggle(node, other);
    }

    public final boolean hasHyperedges() {
        return structure instanceof Structure.Hyperedges;
    }

    @Gives(depth = 1)
    public final Sequence members(long hyperedge) {
        return new Sequence.Row(((Structure.Hyperedges) structure).members()[(int) hyperedge]);
    }

    @Gives(depth = 2)
    public final Sequence hyperedges(long node) {
        require(hasHyperedges(), "the graph has no hyperedges");
        int[] own = ((Structure.Hyperedges) structure).ofNodes()[node(node)];
        return new Sequence.Computed(own.length, place -> members(own[(int) place]));
    }

    final long bits() {
        point += gamma;
        return SplitMix.mix(point);
    }

    public final double random() {
        return (double) (bits() >>> 11) * 0x1p-53;
    }

    /** A random whole number from 0. */
    public final long below(long bound) {
        return Math.unsignedMultiplyHigh(bits(), bound);
    }

    /** In random order. There must be enough items. */
    public final Sequence sample(Sequence items, long count) {
        require(count >= 0 && count <= items.size(), "a sample cannot have a negative size");
        Sequence.Items drawn = new Sequence.Items();
        if (count <= FEW) {
            long[] places = new long[(int) count];
            while (drawn.size < count) {
                places[drawn.size] = below(items.size());
                if (ArrayUtils.indexOf(places, places[drawn.size]) == drawn.size) {
                    drawn.addFrom(items, places[drawn.size]);
                }
            }
            return drawn;
        }
        // The first steps of a shuffle, of which only the changes are kept.
        LongLongHashMap swapped = new LongLongHashMap();
        for (long step = 0; step < count; step++) {
            long place = step + below(items.size() - step);
            changed(drawn).addFrom(items, swapped.getOrDefault(place, place));
            swapped.put(place, swapped.getOrDefault(step, step));
        }
        return drawn;
    }
}
