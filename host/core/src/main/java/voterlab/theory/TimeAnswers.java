package voterlab.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.model.limits.DeadlockCheck;
import voterlab.process.InitialDistribution;
import voterlab.theory.exact.BirthDeath;
import voterlab.theory.exact.ConservedShares;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.meanfield.ClosedForms;
import voterlab.theory.pair.QuadraticPair;

/** Mean times to consensus and to extinction, exact and estimated, and the chances to win. */
final class TimeAnswers {
    private static final double LN_10 = Math.log(10);

    /** Some tens of seconds. */
    private static final double LONG_WALK = 1e10;

    private TimeAnswers() {}

    static Object consensusTime(Question question) {
        String method = question.method("exact", "logarithmic", "symmetric", "quasi-linear", "arrhenius", "hpa");
        int nodes = question.nodes();
        if (method.equals("exact")) {
            Experiment experiment = question.exactExperiment();
            return exact(experiment, experiment.graph().build(0), MasterEquation.MAX_STATES);
        }
        Experiment experiment = question.asyncExperiment(Question.PLAIN);
        double q = experiment.q();
        boolean linear = method.equals("hpa") && q == 1;
        double x = linear ? degreeShare(experiment, () -> experiment.graph().build(0)) : question.shares(experiment)[0];
        question.require(experiment.opinions() == 2 && x > 0 && x < 1, "two opinions, both present at the start");
        question.require(method.equals("hpa") || question.isComplete(), "the complete graph");
        if (method.equals("arrhenius")) {
            question.require(q < 1, "q < 1");
            return time(ClosedForms.arrheniusExponent(q) * nodes, method);
        }
        double time =
                switch (method) {
                    case "logarithmic" -> {
                        question.require((q == 2 || q == 3) && x != 0.5, "q = 2 or 3 and an uneven `init`");
                        yield ClosedForms.logarithmicTime(x, nodes);
                    }
                    case "symmetric" -> {
                        question.require((q == 2 || q == 3) && x == 0.5, "q = 2 or 3 and an even `init`");
                        yield ClosedForms.symmetricTime(nodes);
                    }
                    case "quasi-linear" -> {
                        question.require(q > 1 && x != 0.5, "q just above 1 and an uneven `init`");
                        yield ClosedForms.quasiLinearTime(x, q, nodes);
                    }
                    default -> {
                        question.require(linear || q == 2, "q = 1 and q = 2");
                        yield linear
                                ? NetworkAnswers.linearPair(question).consensusTime(x, nodes)
                                : new QuadraticPair(question.degrees()).consensusTime(2 * x - 1, nodes);
                    }
                };
        question.require(time > 0, "a minority of many nodes");
        return time(StrictMath.log(time), method);
    }

    /** Opinion 0's share of the total degree at the start. */
    static double degreeShare(Experiment experiment, Supplier<Graph> graph) {
        return experiment.start() instanceof InitialDistribution.Given
                ? ConservedShares.wins(experiment, graph.get(), LONG_WALK)[0]
                : experiment.shares()[0];
    }

    static boolean isConserved(Experiment experiment) {
        return experiment.q() == 1 && experiment.model().usesOnly(ConservedShares.FEATURES);
    }

    static Object wins(Question question) {
        Experiment experiment = question.exactExperiment();
        Graph graph = experiment.graph().build(0);
        boolean conserved =
                isConserved(experiment) && DeadlockCheck.of(experiment, graph).isEmpty();
        String method = conserved ? question.method("conserved", "exact") : question.method("exact", "conserved");
        if (method.equals("conserved")) {
            double[] wins = ConservedShares.wins(experiment, graph, LONG_WALK);
            return Theory.values("wins", Arrays.stream(wins).boxed().toList(), "method", method);
        }
        Object wins = exact(experiment, graph, MasterEquation.MAX_STATES).get("wins");
        if (wins == null) {
            throw new InputException(
                    "The master equation has too many states here to tell which opinion wins. Use a smaller graph, or simulate.");
        }
        return Theory.values("wins", wins, "method", method);
    }

    static boolean isBirthDeath(Experiment experiment) {
        return experiment.model().isPlain()
                && experiment.graph().isComplete()
                && experiment.opinions() == 2
                && experiment.update() == Update.ASYNC;
    }

    static Map<String, Object> exact(Experiment experiment, Graph graph, int maxStates) {
        if (!isBirthDeath(experiment)) {
            MasterEquation equation = new MasterEquation(experiment, graph, maxStates);
            Map<String, Object> values = waited(equation.consensus());
            equation.components().ifPresent(mean -> values.put("components", mean));
            return values;
        }
        BirthDeath chain = new BirthDeath(graph.nodes(), experiment.q());
        Optional<int[]> counts = experiment.fixedCounts();
        double[] wins = counts.map(n -> chain.wins(n[0])).orElse(new double[] {-Math.log(2), -Math.log(2)});
        Map<String, Object> values =
                time(chain.meanTime(counts.map(n -> BirthDeath.at(n[0])).orElse(chain.binomial())), "exact");
        values.put("wins", List.of(StrictMath.exp(wins[0]), StrictMath.exp(wins[1])));
        values.put("log10_wins", List.of(wins[0] / LN_10, wins[1] / LN_10));
        return values;
    }

    static Object extinctionTime(Question question) {
        Experiment experiment = question.exactExperiment();
        Graph graph = experiment.graph().build(0);
        if (isBirthDeath(experiment)) {
            Map<String, Object> values = exact(experiment, graph, 0);
            values.keySet().removeIf(name -> name.endsWith("wins"));
            return values;
        }
        return waited(new MasterEquation(experiment, graph, MasterEquation.MAX_STATES).firstExtinction());
    }

    static Object exponent(Question question) {
        Experiment experiment = question.experiment(Question.PLAIN);
        String method = question.method("exact", "arrhenius");
        question.require(experiment.q() < 1, "q < 1, where times grow exponentially with N");
        question.require(method.equals("exact") || experiment.opinions() == 2, "two opinions");
        double exponent = method.equals("exact")
                ? ClosedForms.exponent(experiment.q(), experiment.opinions())
                : ClosedForms.arrheniusExponent(experiment.q());
        return Theory.values("exponent", exponent, "method", method);
    }

    private static Map<String, Object> waited(MasterEquation.Wait wait) {
        Map<String, Object> values = time(StrictMath.log(wait.mean()), "exact");
        values.put("sd", wait.sd());
        if (!wait.wins().isEmpty()) {
            values.put("wins", wait.wins());
        }
        return values;
    }

    private static Map<String, Object> time(double logarithm, String method) {
        return Theory.values("log10_mean", logarithm / LN_10, "mean", StrictMath.exp(logarithm), "method", method);
    }
}
