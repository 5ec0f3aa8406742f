package voterlab.mechanisms.rewiring;

import static voterlab.input.InputException.unless;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import voterlab.events.EventMechanism;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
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
            .option("P", "The chance that a node moves a link, where it would have taken up another opinion.");
    public static final Parameter<Rewiring, Target> TARGET = Parameter.text(
                    Rewiring.class,
                    "rewire_to",
                    Parameter.Form.WORD,
                    Target::parse,
                    rewiring -> rewiring.target.toString())
            .keyed()
            .swept(7)
            .option("WHOM", "Whom it then links to: same (default), random, friends or none.");
    public static final MechanismKind<Rewiring> KIND =
            new MechanismKind<>(Rewiring.class, List.of(CHANCE, TARGET), Rewiring::of);
    public static final Feature FEATURE = new Feature("`rewire`");

    private static final EndValue COMPONENTS = EndValue.recorded("components", EndValue.Kind.COUNT);
    private static final EndValue LARGEST_COMPONENT = EndValue.recorded("largest_component", EndValue.Kind.REAL);
    private static final EndValue FRAGMENTED = EndValue.recorded("fragmented", EndValue.Kind.OUTCOME);

    /** To whom it then links, among the nodes that are neither itself nor its neighbours. */
    public enum Target {
        SAME,
        RANDOM,
        FRIENDS,
        NONE;

        static Target parse(String word) {
            return Stream.of(values())
                    .filter(target -> target.toString().equals(word))
                    .findAny()
                    .orElseThrow(() -> new InputException(
                            "`rewire_to` must be same, random, friends or none, not " + TextFile.quote(word) + "."));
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
        return List.of(COMPONENTS, LARGEST_COMPONENT, FRAGMENTED);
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

    @Override
    public void summarise(Report report) {
        report.line(
                "final network",
                "components = " + report.mean(COMPONENTS) + ", share of the nodes in the largest = "
                        + report.mean(LARGEST_COMPONENT));
        if (!report.isStationary()) {
            String bound = " (a lower bound: " + Numbers.count(report.censored(), "run") + " did not come to an end)";
            report.line(
                    "fragmented",
                    "share of the runs whose largest component split by opinion = " + report.mean(FRAGMENTED)
                            + (report.censored() > 0 ? bound : ""));
        }
        report.predicted("fragmentation")
                .ifPresent(critical -> report.line(
                        "  theory",
                        "it fragments above rewire = " + Numbers.show(critical, 3) + ", and here the plateau is "
                                + Numbers.show(report.predicted("plateau").orElseThrow(), 3) + " ("
                                + report.methodOf("plateau") + ")"));
    }
}
