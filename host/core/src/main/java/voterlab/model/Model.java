package voterlab.model;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Json;

/** The process on a graph: who can change to what, and how fast. Immutable. */
public final class Model {
    /** A final state holds each opinion in a short. */
    private static final int MAX_OPINIONS = Short.MAX_VALUE;

    private final double q;
    private final Rates rates;
    private final Zealots zealots;
    private final int opinions;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);

    Model(Experiment.Builder given, GraphSpec graph, InitialState init) {
        q = given.get(Parameter.Q, Double.NaN);
        rates = new Rates(Imitation.of(given.get(Parameter.RULE, Json.NULL), q), given.get(Parameter.NOISE, 0.0));
        zealots = Zealots.of(given.get(Parameter.ZEALOTS, Json.NULL), graph);
        opinions = given.get(Parameter.OPINIONS, Math.max(init.impliedOpinions(), zealots.impliedOpinions()));
        InputException.unless(
                opinions >= 2 && opinions <= MAX_OPINIONS,
                "`opinions` must be from 2 to " + MAX_OPINIONS + ", not " + opinions + ".");
        InputException.unless(
                zealots.impliedOpinions() <= opinions,
                "`zealots` has " + zealots.impliedOpinions() + " opinions, and `opinions` is " + opinions + ".");
        Stream.of(Feature.values())
                .filter(feature -> feature.isUsedBy.test(this))
                .forEach(features::add);
    }

    /** NaN if the rule needs none, and none was given. */
    public double q() {
        return q;
    }

    boolean usesQ() {
        return !uses(Feature.THRESHOLD) && !uses(Feature.CUSTOM_RULE);
    }

    public Rates rates() {
        return rates;
    }

    public Zealots zealots() {
        return zealots;
    }

    public int opinions() {
        return opinions;
    }

    /** Λ on any graph: the most that the rates of a node add up to. */
    public double maxRate() {
        return rates.most(opinions - 1, _ -> true);
    }

    /** Λ on this graph, where it may be less. */
    public double maxRate(Graph graph) {
        if (isPlain()) {
            // A node sees no more other opinions than it has neighbours.
            return rates.most(Math.min(opinions - 1, graph.info().maxDegree()), _ -> true);
        }
        BitSet degrees = new BitSet();
        (graph instanceof Network network ? network.degrees() : IntStream.of(graph.nodes() - 1)).forEach(degrees::set);
        double most = rates.most(opinions - 1, degrees::get);
        return most > 0 ? most : 1;
    }

    /** Whether a dead opinion can come back, so that neither extinction nor consensus is final. */
    public boolean revives() {
        return uses(Feature.NOISE);
    }

    /** Whether a run with so many active links has ended for good. */
    public boolean isAbsorbed(double activeLinks) {
        return activeLinks == 0 && !revives();
    }

    /** Whether no run can ever end. */
    boolean isEndless() {
        return revives() || zealots.areDivided();
    }

    public boolean uses(Feature feature) {
        return features.contains(feature);
    }

    /** Whether it is the paper's model, with no feature. */
    public boolean isPlain() {
        return features.isEmpty();
    }

    public boolean usesOnly(Set<Feature> supported) {
        return supported.containsAll(features);
    }

    /** Refuses any other feature by name. {@code who} starts the message. */
    public void requireOnly(Set<Feature> supported, String who) {
        if (!usesOnly(supported)) {
            throw refusal(supported, who);
        }
    }

    public InputException refusal(Set<Feature> supported, String who) {
        return new InputException(features.stream()
                .filter(feature -> !supported.contains(feature))
                .map(feature -> feature.words)
                .collect(Collectors.joining(" or ", who + " does not cover a model with ", ".")));
    }
}
