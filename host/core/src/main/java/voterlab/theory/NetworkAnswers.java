package voterlab.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import voterlab.input.Numbers;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.model.Experiment;
import voterlab.process.Feature;
import voterlab.theory.pair.ApproximateMasterEquation;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.LinearPair;
import voterlab.theory.pair.PairApproximation;
import voterlab.theory.pair.QuadraticPair;

/** The stationary predictions of the network theories. */
final class NetworkAnswers {
    private NetworkAnswers() {}

    static Object plateau(Question question) {
        String method = question.isComplete()
                ? question.method("mean-field", "hpa", "ldpa", "ame", "closed-form", "surviving")
                : question.method("hpa", "ldpa", "ame", "closed-form", "mean-field", "surviving");
        Experiment experiment = question.experiment(method.equals("hpa") ? PairApproximation.FEATURES : Question.PLAIN);
        int opinions = experiment.opinions();
        double q = experiment.q();
        double rho =
                switch (method) {
                    case "mean-field" -> (opinions - 1.0) / opinions;
                    case "hpa" -> question.pairs(experiment).plateau(opinions);
                    case "ldpa" -> {
                        double mean = question.degrees().moment(1);
                        question.require(
                                mean >= 2 * q, "a mean degree of at least 2q, and here it is " + Numbers.show(mean));
                        yield PairApproximation.largeDegreePlateau(mean, q, opinions);
                    }
                    case "surviving" -> {
                        question.require(q == 1, "q = 1");
                        yield question.isComplete()
                                ? 1 / 3.0
                                : linearPair(question).survivingPlateau();
                    }
                    case "ame" -> {
                        question.require(opinions == 2, "two opinions");
                        yield new ApproximateMasterEquation(question.degrees(), q).plateau();
                    }
                    default -> {
                        question.require(q == 1 || q == 2, "q = 1 and q = 2");
                        Degrees degrees = question.degrees();
                        // At q = 1 the pair approximation is its large-degree form exactly.
                        yield q == 2
                                ? new QuadraticPair(degrees).plateau(opinions)
                                : PairApproximation.largeDegreePlateau(Math.max(2, degrees.moment(1)), 1, opinions);
                    }
                };
        return Theory.values("rho", rho, "method", method);
    }

    static Object fragmentation(Question question) {
        String method = question.method("hpa", "ldpa");
        Experiment experiment = question.experiment(
                Feature.with(method.equals("hpa") ? Feature.RULES : Question.PLAIN, Rewiring.FEATURE));
        if (method.equals("hpa")) {
            double critical = PairApproximation.fragmentation(question.degrees(), experiment.model());
            return Theory.values("rewire", critical, "method", method);
        }
        Rewiring rewiring = experiment.model().mechanism(Rewiring.class).orElseThrow();
        question.require(rewiring.target() == Rewiring.Target.SAME, "same as `rewire_to`");
        double spare = Math.max(0, question.degrees().moment(1) - 2 * experiment.q());
        return Theory.values("rewire", spare / (1 + spare), "method", method);
    }

    static LinearPair linearPair(Question question) {
        LinearPair pair = new LinearPair(question.degrees());
        question.require(pair.applies(), "a mean degree above 2 when q = 1");
        return pair;
    }

    static Object pairConstants(Question question) {
        QuadraticPair pair = new QuadraticPair(question.degrees());
        Map<String, Object> values =
                Theory.values("mean_degree", pair.mean(), "mean_inverse_degree", pair.inverseMean());
        values.putAll(Theory.values("c1", pair.c1(), "c2", pair.c2(), "c3", pair.c3(), "c4", pair.c4()));
        List<String> notes = new ArrayList<>();
        if (pair.plateau(2) > 0) {
            values.putAll(Theory.values(
                    "saddle_rho", pair.plateau(2), "lambda_m", pair.unstableRate(), "lambda_rho", pair.stableRate()));
        } else {
            notes.add("there is no saddle with active links at such low degrees");
        }
        pair.alpha()
                .ifPresentOrElse(
                        alpha -> values.putAll(Theory.values("alpha", alpha, "decay_time", pair.decayTime())),
                        () -> notes.add("alpha and decay_time are undefined at such low degrees"));
        if (!notes.isEmpty()) {
            values.put("note", String.join("; ", notes));
        }
        return values;
    }
}
