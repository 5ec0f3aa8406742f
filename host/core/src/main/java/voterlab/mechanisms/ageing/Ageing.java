package voterlab.mechanisms.ageing;

import static voterlab.input.InputException.unless;

import java.util.List;
import java.util.Optional;
import voterlab.events.EventMechanism;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.parameters.MechanismKind;
import voterlab.parameters.Parameter;
import voterlab.parameters.Settings;
import voterlab.process.Feature;
import voterlab.process.Model;

/**
 * A factor g on a node's imitation, by how long it has shown its opinion.
 *
 * @param countsAttempts whether the age is the number of times that the node was called since, and not the time
 */
public record Ageing(AgeCurve curve, boolean countsAttempts) implements EventMechanism {
    private static final String WHAT = "`ageing`";

    public static final Parameter<Ageing, AgeCurve> CURVE = new Parameter<>(
                    Ageing.class, "ageing", Parameter.Form.RECIPE, AgeCurve::parse, ageing -> ageing.curve.text())
            .keyed()
            .swept(7)
            .numbered(ageing -> ageing.curve.numbers())
            .option(
                    "G",
                    "A factor on a node's imitation by its age: inverse:b=1,c=2, exponential:scale=10,floor=0.1, or one for each whole age, as in 0/0.5/1.");
    public static final Parameter<Ageing, String> AGE = new Parameter<>(
                    Ageing.class, "age", Parameter.Form.WORD, Json::text, Ageing::age)
            .keyed()
            .swept(7)
            .option(
                    "A",
                    "time (default): since the last change of opinion. attempts: the calls since, which come at the rate 1.");
    public static final MechanismKind<Ageing> KIND = new MechanismKind<>(Ageing.class, List.of(CURVE, AGE), Ageing::of);
    public static final Feature FEATURE = new Feature(WHAT);

    private static Optional<Ageing> of(Settings given) {
        String age = given.get(AGE, "time");
        unless(
                List.of("time", "attempts").contains(age),
                "`age` must be time or attempts, not " + TextFile.quote(age) + ".");
        unless(given.has(CURVE) || !given.has(AGE), "`age` needs `ageing`, the factor for each age.");
        return given.get(CURVE).map(curve -> new Ageing(curve, age.equals("attempts")));
    }

    private String age() {
        return countsAttempts ? "attempts" : "time";
    }

    @Override
    public String name() {
        return WHAT;
    }

    @Override
    public String text() {
        return "ageing " + TextFile.shortened(curve.text(), 40) + " by " + age();
    }

    @Override
    public void check(Model model, GraphSpec graph) {
        String rule = "Where `age` is attempts the rates are chances, but ";
        unless(
                !countsAttempts || !model.activity().followsDegree(),
                rule + "with an `activity` by degree they have no bound.");
        unless(
                !countsAttempts || model.maxRate() <= 1 + 1e-12,
                rule + "these can add up to " + Numbers.show(model.maxRate()) + ". Scale them down with `strength`.");
    }

    @Override
    public Plugin plugInto(Run run) {
        return new Ages(curve, countsAttempts, new double[run.nodes.size()]);
    }

    @Override
    public boolean keepsEstimates() {
        return true;
    }

    @Override
    public double mostPace() {
        return curve.mostFrom(0);
    }

    @Override
    public Optional<String> whyRunsMayNotEnd() {
        return Optional.of("This `ageing` falls to 0, so consensus may never come, or have no mean time.")
                .filter(_ -> curve.floor() == 0);
    }

    /**
     * The nodes' ages in one run of the event engine.
     *
     * @param births by node: when it last turned, or minus its tries since
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ages(AgeCurve curve, boolean countsTries, double[] births) implements Plugin {
        private double age(int node, double now) {
            return (countsTries ? 0 : now) - births[node];
        }

        @Override
        public boolean paces() {
            return true;
        }

        @Override
        public double pace(int node, double now) {
            return curve.at(age(node, now));
        }

        @Override
        public double mostPace(int node, double now) {
            return curve.mostFrom(age(node, now));
        }

        @Override
        public void tried(int node) {
            births[node] -= countsTries ? 1 : 0;
        }

        @Override
        public void turned(int node, int from, int to, double now) {
            births[node] = countsTries ? 0 : now;
        }
    }
}
