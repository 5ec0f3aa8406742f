package voterlab.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Update;

/**
 * What every contender does in each of its runs: from a balanced start, observe ρ after each of so many steps of time.
 *
 * @param zealots how many each opinion has
 * @param endless whether the runs then go on to consensus
 * @param grouped whether voterlab's runs are
 */
record Work(
        String graph,
        double q,
        int opinions,
        Update update,
        double step,
        int samples,
        double noise,
        int zealots,
        boolean endless,
        boolean grouped,
        Variant variant) {
    private static final int GRAPH_SEED = 1;

    Work(String graph, double q, int opinions, Update update, double step, int samples) {
        this(graph, q, opinions, update, step, samples, 0, 0, false, false, Variant.PLAIN);
    }

    /** {@code share} of the nodes are zealots. */
    Work with(double noise, double share) {
        int each = (int) (share * spec().nodes() / opinions);
        return new Work(graph, q, opinions, update, step, samples, noise, each, endless, grouped, variant);
    }

    Work toConsensus() {
        return new Work(graph, q, opinions, update, step, samples, noise, zealots, true, grouped, variant);
    }

    Work inGroups() {
        return new Work(graph, q, opinions, update, step, samples, noise, zealots, endless, true, variant);
    }

    Work as(Variant other) {
        return new Work(graph, q, opinions, update, step, samples, noise, zealots, endless, grouped, other);
    }

    GraphSpec spec() {
        return variant.of(GraphSpec.parse(graph).seededWith(GRAPH_SEED));
    }

    /** The parameters other than the graph, by name, as the command line takes them. */
    ObjectNode parameters() {
        ObjectNode json = Json.object()
                .put("q", q)
                .put("opinions", opinions)
                .put("update", update.toString())
                .put("times", step + ":" + step * samples + ":" + samples)
                .put("noise", noise)
                .put("zealots", "counts:" + String.join(",", Collections.nCopies(opinions, Integer.toString(zealots))))
                .put("grouped", grouped);
        return variant.settings().apply(endless ? json.put("t_max", "inf") : json);
    }

    Experiment.Builder experiment() {
        return ExperimentJson.builder(parameters(), spec());
    }

    /** One time unit is N of them. */
    double updatesPerRun() {
        return spec().nodes() * step * samples;
    }

    /** The Python peers are slow to start, so they are timed on the regular graph only. */
    boolean isLinearAndBinary() {
        boolean isPlain = noise + zealots == 0 && variant.equals(Variant.PLAIN);
        return isPlain && q == 1 && opinions == 2 && !endless && graph.startsWith("rr:");
    }

    @Override
    public String toString() {
        return GraphSpec.shortName(graph) + " " + (grouped ? "grouped " : "") + update + " q=" + Numbers.show(q) + " M="
                + opinions
                + (variant.equals(Variant.PLAIN) ? "" : " " + variant.name())
                + (noise > 0 ? " noise=" + Numbers.show(noise) : "") + (zealots > 0 ? " zealots" : "")
                + (endless ? " to consensus" : " t=" + Numbers.show(step * samples));
    }
}
