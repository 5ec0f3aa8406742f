package voterlab.theory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Locality;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Recipe;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.theory.exact.ConservedShares;
import voterlab.theory.exact.MasterEquation;
import voterlab.theory.exact.StationaryState;
import voterlab.theory.meanfield.RateEquations;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.LinearPair;
import voterlab.theory.pair.PairApproximation;

/** What the theory says of an experiment, as far as that takes no time to speak of. It is stored with the tables. */
public final class Predictions {
    private static final int QUICK_STATES = 800;
    private static final int QUICK_NODES = 1_000_000;
    private static final int QUICK_COUNTS = 100_000;
    /** Among many zealots there are few states, but each is long. */
    private static final int QUICK_NETWORK = 5000;

    /** After this long, ρ on a network has settled from a random start. */
    private static final double SETTLING = 5;
    /** The rate equations are stepped through, so they are kept to short times. */
    private static final double QUICK_TIME = 1000;

    private static final double QUICK_WALK = 5e7;

    private static final String SURVIVING = "surviving_plateau";

    private Predictions() {}

    /** Any of: rho at the last sample time, the plateau, the surviving_plateau and log10_consensus_time, each with its _method unless it is exact; and the exact wins. */
    public static ObjectNode of(Experiment experiment, Graph graph) {
        ObjectNode json = Json.object();
        double time = experiment.times()[experiment.samples() - 1];
        boolean oneGraph = experiment.runsPerGraph().isEmpty();
        if (experiment.until().isPresent() || experiment.model().uses(Feature.START_OF_EACH_RUN)) {
            // The theory is of runs that all start alike, and stop only at consensus.
            return json;
        }
        try {
            plateaus(json, experiment, graph);
            fragmentation(json, experiment, graph);
            Optional<MasterEquation> exact = oneGraph && (graph.nodes() <= QUICK_NETWORK || !(graph instanceof Network))
                    ? MasterEquation.ifItFits(experiment, graph, QUICK_STATES)
                    : Optional.empty();
            if (exact.isPresent() && time / experiment.dt() < QUICK_NODES) {
                rho(json, exact.get().dynamics(new double[] {time}).doubles("rho")[0], "exact");
            } else if (isPlainAsync(experiment) && time > 0) {
                approximate(json, experiment, graph, time);
            }
            if (oneGraph && experiment.burnIn().isPresent() && (exact.isPresent() || graph instanceof CompleteGraph)) {
                StationaryState state = StationaryState.of(experiment, graph, QUICK_COUNTS, QUICK_STATES);
                json.set("stationary", Json.tree(state.moments()));
            }
            if (TimeAnswers.isBirthDeath(experiment) ? graph.nodes() <= QUICK_NODES : exact.isPresent()) {
                JsonNode times = Json.tree(TimeAnswers.exact(experiment, graph, QUICK_STATES));
                if (Double.isFinite(times.path("log10_mean").asDouble())) {
                    json.set("log10_consensus_time", times.path("log10_mean"));
                }
                times.optional("wins").ifPresent(wins -> json.set("wins", wins));
            } else if (json.has(SURVIVING) && graph instanceof Network network) {
                linearTime(json, experiment, network);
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

    private static boolean isPlainAsync(Experiment experiment) {
        return experiment.model().isPlain() && experiment.update() == Update.ASYNC;
    }

    /** From an uneven start, only q < 1 leads to the plateau. A lattice coarsens in its own way, and gets none. */
    private static void plateaus(ObjectNode json, Experiment experiment, Graph graph) {
        double[] shares =
                Arrays.stream(experiment.shares()).filter(share -> share > 0).toArray();
        if (!isPlainAsync(experiment) || shares.length == 1 || isLattice(experiment, graph)) {
            return;
        }
        double plateau = (shares.length - 1.0) / shares.length;
        double surviving = 1 / 3.0;
        String method = "large N";
        if (graph instanceof Network network) {
            LinearPair linear = new LinearPair(Degrees.of(graph));
            plateau = new PairApproximation(linear.degrees(), experiment.q()).plateau(shares.length);
            surviving = linear.applies() ? linear.survivingPlateau() : 0;
            method = "pair approximation" + (Locality.isClustered(network) ? ", rough on this clustered graph" : "");
        }
        if (Arrays.stream(shares).distinct().count() == 1 || experiment.q() < 1) {
            json.put("plateau", plateau).put("plateau_method", method);
        }
        if (experiment.q() == 1 && surviving > 0) {
            json.put(SURVIVING, surviving).put(SURVIVING + "_method", method);
        }
    }

    /** It is for equal shares, and the power rule. On the complete graph no link can move. */
    private static void fragmentation(ObjectNode json, Experiment experiment, Graph graph) {
        Model model = experiment.model();
        if (PairApproximation.canFragment(model)
                && Arrays.stream(experiment.shares()).distinct().count() == 1
                && graph.info().maxDegree() <= QUICK_NETWORK
                && graph.edges() < graph.nodes() * (graph.nodes() - 1L) / 2
                && !isLattice(experiment, graph)) {
            Degrees degrees = Degrees.of(graph);
            json.put("plateau", new PairApproximation(degrees, model).plateau(model.opinions()))
                    .put("plateau_method", "pair approximation, which is rough where links move")
                    .put("fragmentation", PairApproximation.fragmentation(degrees, model));
        }
    }

    /** A small lattice can be told only by its name. */
    private static boolean isLattice(Experiment experiment, Graph graph) {
        String family = experiment.graph().recipe().map(Recipe::word).orElse("");
        return family.matches("lattice|cubic|ring")
                || (graph instanceof Network network && Locality.isLattice(network));
    }

    /** It is for one component, beside which a random graph may have a few tiny ones. */
    private static void linearTime(ObjectNode json, Experiment experiment, Network network) {
        if (experiment.opinions() == 2 && network.components().degreeSum() > 0.98 * network.adjacency().length) {
            double time = new LinearPair(Degrees.of(network))
                    .consensusTime(TimeAnswers.degreeShare(experiment, () -> network), network.nodes());
            if (time > 0) {
                json.put("log10_consensus_time", StrictMath.log10(time))
                        .set("log10_consensus_time_method", json.path(SURVIVING + "_method"));
            }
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
                List<double[]> later =
                        new RateEquations(q).solve(shares, new double[] {time}, 0, new double[shares.length]);
                rho(json, RateEquations.rho(later.getFirst()), "rate equations, for large N");
            } else if (q < 1) {
                rho(json, json.path("plateau").asDouble(), "the plateau for large N" + whileAlive);
            }
        } else if (json.has("plateau")
                && time >= SETTLING
                && (q < 1 || (q == 1 && even && time < graph.nodes() / 100.0))) {
            String method = json.path("plateau_method").asText();
            rho(json, json.path("plateau").asDouble(), "the plateau" + whileAlive + ", by the " + method);
        }
    }

    private static void rho(ObjectNode json, double rho, String method) {
        json.put("rho", rho).put("rho_method", method);
    }
}
