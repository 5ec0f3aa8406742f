package voterlab.theory;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.parameters.Shares;
import voterlab.process.Feature;
import voterlab.process.rates.Rates;
import voterlab.theory.exact.BirthDeath;
import voterlab.theory.meanfield.FixedPoints;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.meanfield.TableEquations;

/** The fixed points, the flow, the potential and the quasi-stationary distribution on the complete graph. */
final class CompleteAnswers {
    private static final int MAX_POINTS = 1_000_000;

    private CompleteAnswers() {}

    static Object fixedPoints(Question question) {
        Experiment experiment = question.experiment(Set.of(Feature.STRENGTH));
        int opinions = experiment.opinions();
        InputException.unless(
                opinions <= FixedPoints.MAX_OPINIONS,
                "There are 2^M - 1 fixed points, so `opinions` must be at most " + FixedPoints.MAX_OPINIONS + ".");
        Rates rates = experiment.model().rates();
        double[] strengths =
                Doubles.of(opinions, to -> rates.change(to == 0 ? 1 : 0, to).strength());
        IntPredicate isOfOpinion = to -> strengths[to] > 0
                && IntStream.range(0, opinions)
                        .allMatch(from -> from == to || rates.change(from, to).strength() == strengths[to]);
        boolean byOpinion = IntStream.range(0, opinions).allMatch(isOfOpinion);
        question.require(byOpinion, "a `strength` above 0 for each opinion, and no matrix");
        return FixedPoints.of(experiment.q(), strengths);
    }

    static Object flow(Question question) {
        double[] shares = Question.needed(question.shares(), "`shares`");
        Shares.requireShares(shares, "`shares`");

        double[] flow = TableEquations.flow(question.experiment(TableEquations.FEATURES), shares);
        return Theory.values("flow", Arrays.stream(flow).boxed().toList());
    }

    static Object potential(Question question) {
        question.require(question.isComplete(), "the complete graph");
        RateEquations equations =
                new RateEquations(question.experiment(Question.PLAIN).q());
        int points = Numbers.inRange("points", question.points(), 2, MAX_POINTS);
        double nodes = question.graph() != null ? question.nodes() : 1;
        Frame curve = new Frame("x", "potential", "drift", "diffusion");
        for (int i = 0; i < points; i++) {
            double x = i / (points - 1.0);
            double drift = equations.flow(new double[] {x, 1 - x})[0];
            curve.add(x, equations.potential(x), drift, equations.diffusionTimesN(x) / nodes);
        }
        return curve;
    }

    static Object quasiStationary(Question question) {
        question.require(question.isComplete(), "the complete graph");
        int nodes = question.nodes();
        Memory.require(200.0 * nodes, "A table with a row for every count");
        double[] weights =
                new BirthDeath(nodes, question.experiment(Question.PLAIN).q()).quasiStationary();
        Frame curve = new Frame("n", "x", "probability", "log10_probability");
        for (int n = 1; n < nodes; n++) {
            curve.add(n, (double) n / nodes, StrictMath.exp(weights[n]), weights[n] / Math.log(10));
        }
        return curve;
    }
}
