package voterlab.theory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Optional;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.theory.exact.ConservedShares;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.PairApproximation;

/** What the theory says of an experiment, as far as that takes no time to speak of. It is stored with the tables. */
public final class Predictions {
    private static final int QUICK_STATES = 800;
    private static final int QUICK_NODES = 1_000_000;
    /** Among many zealots there are few states, but each is long. */
    private static final int QUICK_NETWORK = 5000;

    /** After this long, ρ on a network has settled from a random start. */
    private static final double SETTLING = 5;
    /** The rate equations are stepped through, so they are kept to short times. */
    private static final double QUICK_TIME = 1000;

    private static final double QUICK_WALK = 5e7;

    private Predictions() {}

    /** Any of: rho at the last sample time and the plateau, each with its _method, the exact log10_consensus_time, and the exact wins. */
    public static ObjectNode of(Experiment experiment, Graph graph) {
        ObjectNode json = Json.object();
        double time = experiment.times()[experiment.samples() - 1];
        boolean oneGraph = experiment.runsPerGraph().isEmpty();
        try {
            plateau(json, experiment, graph);
            Optional<MasterEquation> exact = oneGraph && (graph.nodes() <= QUICK_NETWORK || !(graph instanceof Network))
                    ? MasterEquation.ifItFits(experiment, graph, QUICK_STATES)
                    : Optional.empty();
            if (exact.isPresent() && time / experiment.dt() < QUICK_NODES) {
                rho(json, exact.get().dynamics(new double[] {time}).doubles("rho")[0], "exact");
            } else if (experiment.update() == Update.ASYNC
                    && time > 0
                    && experiment.model().isPlain()) {
                approximate(json, experiment, graph, time);
            }
            if (TimeAnswers.isBirthDeath(experiment) ? graph.nodes() <= QUICK_NODES : exact.isPresent()) {
                JsonNode times = Json.tree(TimeAnswers.exact(experiment, graph, QUICK_STATES));
                if (Double.isFinite(times.path("log10_mean").asDouble())) {
                    json.set("log10_consensus_time", times.path("log10_mean"));
                }
                times.optional("wins").ifPresent(wins -> json.set("wins", wins));
            }
        } catch (InputException _) {
            // Such as a mean time beyond the range of doubles. A prediction that cannot be made is left out.
        }
        try {
            if (oneGraph && TimeAnswers.isConserved(experiment)) {
                json.set("wins", Json.tree(ConservedShares.wins(experiment, graph, QUICK_WALK)));
            }
        } catch (InputException _) {
            // Some runs may have no winner, or finding out would take long.
        }
        return json;
    }

    /** From an uneven start, only q < 1 leads to the plateau. */
    private static void plateau(ObjectNode json, Experiment experiment, Graph graph) {
        double[] shares =
                Arrays.stream(experiment.shares()).filter(share -> share > 0).toArray();
        boolean even = Arrays.stream(shares).distinct().count() == 1;
        if (!experiment.model().isPlain()
                || experiment.update() == Update.SYNC
                || shares.length == 1
                || !(even || experiment.q() < 1)) {
            return;
        }
        if (graph instanceof Network) {
            json.put("plateau", new PairApproximation(Degrees.of(graph), experiment.q()).plateau(shares.length))
                    .put("plateau_method", "pair approximation");
        } else {
            json.put("plateau", (shares.length - 1.0) / shares.length).put("plateau_method", "large N");
        }
    }

    private static void approximate(ObjectNode json, Experiment experiment, Graph graph, double time) {
        double q = experiment.q();
        double[] shares = experiment.shares();
        int alive = (int) Arrays.stream(shares).filter(share -> share > 0).count();
        boolean even = Arrays.stream(shares).distinct().count() == 1;
        String whileAlive = " while " + alive + " opinions live";
        if (alive == 1) {
            return;
        }
        if (!(graph instanceof Network)) {
            if (q == 1) {
                rho(json, DynamicsAnswers.decay(experiment).applyAsDouble(time), "exact");
            } else if (!even && time <= QUICK_TIME) {
                rho(
                        json,
                        RateEquations.rho(new RateEquations(q)
                                .solve(shares, new double[] {time})
                                .getFirst()),
                        "rate equations, for large N");
            } else if (q < 1) {
                rho(json, json.path("plateau").asDouble(), "the plateau for large N" + whileAlive);
            }
        } else if (time >= SETTLING && (q < 1 || (q == 1 && even && time < graph.nodes() / 100.0))) {
            rho(json, json.path("plateau").asDouble(), "the pair approximation's plateau" + whileAlive);
        }
    }

    private static void rho(ObjectNode json, double rho, String method) {
        json.put("rho", rho).put("rho_method", method);
    }
}
