package voterlab.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import voterlab.measurements.Names;
import voterlab.model.Experiment;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.process.Feature;
import voterlab.process.Types;
import voterlab.process.rates.MultiOpinionRule;
import voterlab.process.rates.Rates;
import voterlab.theory.exact.BirthDeath;
import voterlab.theory.exact.CellShares;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.meanfield.ClosedForms;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.meanfield.TableEquations;
import voterlab.theory.pair.ApproximateMasterEquation;
import voterlab.theory.pair.PairApproximation;

/** Curves in time. Their columns have the names that mean.arrow's have. */
final class DynamicsAnswers {
    private DynamicsAnswers() {}

    static Object dynamics(Question question) {
        String method = question.isComplete()
                ? question.method("mean-field", "exact", "closed-form", "quasi-linear", "decay", "hpa", "ame")
                : question.method("hpa", "ame", "exact", "mean-field");
        if (method.equals("exact")) {
            Experiment experiment = question.exactExperiment();
            return new MasterEquation(experiment, experiment.graph().build(0), MasterEquation.MAX_STATES)
                    .dynamics(question.times(experiment));
        }
        Experiment experiment = question.asyncExperiment(
                switch (method) {
                    case "mean-field" -> TableEquations.FEATURES;
                    case "hpa" -> PairApproximation.FEATURES;
                    default -> Question.PLAIN;
                });
        Types types = experiment.model().types();
        if (method.equals("mean-field")) {
            question.require(
                    question.isComplete() || !types.areListed(), "the complete graph where `types` are listed");
        } else {
            question.require(!types.exist(), "models without `types`");
        }
        double[] times = question.times(experiment);
        double[] shares = question.shares(experiment);
        double q = experiment.q();
        boolean two = shares.length == 2;

        return switch (method) {
            case "mean-field" -> {
                question.require(
                        question.isComplete() || !experiment.model().uses(Feature.ACTIVITY),
                        "the complete graph where the nodes have an `activity`");
                question.requireMeanField(experiment);
                Rates rates = experiment.model().rates();
                boolean jumps = rates.anyRule(rule -> rule instanceof MultiOpinionRule && rule.canFreeze());
                question.require(!jumps, "a `rule` whose rates do not jump");
                yield ofCells(experiment, times, TableEquations.solve(experiment, times));
            }
            case "hpa" -> {
                question.require(experiment.pairs() > 0, "up to 16 opinions");
                yield curves(shares.length, times, question.pairs(experiment).solve(shares, times));
            }
            case "ame" -> {
                question.require(two, "two opinions");
                yield curves(2, times, new ApproximateMasterEquation(question.degrees(), q).solve(shares[0], times));
            }
            case "quasi-linear" -> {
                question.require(two, "two opinions");
                DoubleFunction<double[]> state = t -> Doubles.map(shares, x -> ClosedForms.quasiLinearShare(x, q, t));
                yield curves(2, times, Arrays.stream(times).mapToObj(state).toList());
            }
            case "closed-form" -> {
                question.require(two && (q == 2 || q == 3), "two opinions with q = 2 or 3");
                yield rhoOnly(times, t -> ClosedForms.quadraticRho(RateEquations.rho(shares), t));
            }
            default -> {
                question.require(q == 1 || (q < 1 && two), "q = 1, or two opinions with q < 1");
                question.nodes();
                yield rhoOnly(times, decay(experiment));
            }
        };
    }

    /** The mean ρ on the complete graph: exact for q = 1, and for q < 1 the plateau times the chance to be still on it. */
    static DoubleUnaryOperator decay(Experiment experiment) {
        int nodes = experiment.graph().nodes();
        if (experiment.q() == 1) {
            Optional<double[]> counts = experiment.fixedCounts().map(n -> Doubles.of(n.length, a -> n[a]));
            double start = counts.isPresent()
                    ? RateEquations.rho(counts.get()) / nodes / (nodes - 1)
                    : RateEquations.rho(experiment.shares());
            return t -> start * StrictMath.exp(-t / ClosedForms.linearDecayTime(nodes));
        }
        double rate = StrictMath.exp(-new BirthDeath(nodes, experiment.q()).meanTime(BirthDeath.at(nodes / 2)));
        return t -> StrictMath.exp(-t * rate) / 2;
    }

    private static Frame ofCells(Experiment experiment, double[] times, List<double[]> byCell) {
        Frame frame = new Frame(Stream.concat(Stream.of("t", "rho", "m"), CellShares.names(experiment).stream())
                .toList());
        for (int i = 0; i < times.length; i++) {
            double[] shares = CellShares.of(experiment, clipped(byCell.get(i)));
            double rho = RateEquations.rho(Arrays.copyOf(shares, experiment.opinions()));
            frame.add(times[i], rho, shares[0] - shares[1], shares);
        }
        return frame;
    }

    private static Frame rhoOnly(double[] times, DoubleUnaryOperator rho) {
        Frame frame = new Frame("t", "rho");
        Arrays.stream(times).forEach(t -> frame.add(t, rho.applyAsDouble(t)));
        return frame;
    }

    /** Each state has the shares, and after them the link densities if the theory follows those. */
    private static Frame curves(int opinions, double[] times, List<double[]> states) {
        int links = states.getFirst().length - opinions;
        List<String> names = new ArrayList<>(List.of("t", "rho", "m"));
        names.addAll(Names.perOpinion("x", opinions));
        names.addAll(Names.pairs(links));
        Frame frame = new Frame(names);
        for (int i = 0; i < times.length; i++) {
            double[] state = clipped(states.get(i));
            double rho =
                    links > 0 ? Arrays.stream(state, opinions, state.length).sum() : RateEquations.rho(state);
            frame.add(times[i], rho, state[0] - state[1], state);
        }
        return frame;
    }

    /** The integrator's error can leave a share that has died slightly below zero. */
    private static double[] clipped(double[] values) {
        return Doubles.map(values, value -> Math.max(0, value));
    }
}
