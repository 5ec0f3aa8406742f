package voterlab.requests;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.mechanisms.Mechanisms;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;
import voterlab.parameters.Parameter;
import voterlab.theory.pair.Degrees;

/** Finds the degrees for which a user's function must be tabulated as a rule. */
public final class RuleDegrees {
    /** The keys of an experiment on which its degrees depend. */
    public static final List<String> KEYS = Stream.concat(
                    Stream.of("graph", "graph_options", "seed", "runs_per_graph"),
                    Mechanisms.parameters().filter(Parameter::setsDegrees).map(parameter -> parameter.name))
            .toList();

    private static final int DRAWS = 32;

    /** Above this, a table has only the degrees that were seen. */
    private static final int MOST_FORESEEN = 2000;

    private static final long MAX_RATES = 5_000_000;

    /** Where links move, the degrees go up to this at least. */
    private static final int LEAST_FORESEEN = 300;

    private RuleDegrees() {}

    /** The degrees, and the seed that their graphs were drawn from unless that is swept. */
    public static Object forRuns(Sweep sweep) {
        Set<List<Object>> met = new HashSet<>();
        IntStream degrees = sweep.points().stream()
                .map(Sweep.Point::experiment)
                .filter(one -> met.add(List.of(
                        one.graph().toString(),
                        one.graph().options(),
                        one.runsPerGraph().isPresent(),
                        one.model().movesLinks())))
                .flatMapToInt(RuleDegrees::degrees);
        JsonNode seed = sweep.json().path("seed");
        return Map.of("degrees", checked(degrees), "seed", seed.isMissingNode() ? List.of() : List.of(seed.asLong()));
    }

    /** Where graphs are redrawn, it takes all degrees up to well above the largest in the first few, whatever the runs. */
    private static IntStream degrees(Experiment experiment) {
        GraphSpec graph = experiment.graph();
        if (experiment.model().movesLinks()) {
            int most = Math.max(LEAST_FORESEEN, 2 * graph.degrees().length());
            return IntStream.rangeClosed(1, Math.min(graph.nodes() - 1, most));
        }
        if (experiment.runsPerGraph().isEmpty()) {
            return Degrees.of(graph).all();
        }
        BitSet seen = new BitSet();
        for (int number = 0; number < DRAWS; number++) {
            Degrees.of(graph.build(number)).all().forEach(seen::set);
        }
        int foreseen = seen.cardinality() == 1 ? 0 : Math.min(MOST_FORESEEN, 2 * (seen.length() - 1) + 10);
        return IntStream.concat(seen.stream(), IntStream.rangeClosed(1, Math.min(graph.nodes() - 1, foreseen)));
    }

    public static List<Integer> forTheory(JsonNode parameters, @Nullable GraphSpec graph) {
        return checked(TheoryRequest.degrees(parameters, graph));
    }

    private static List<Integer> checked(IntStream degrees) {
        List<Integer> all = degrees.distinct().sorted().boxed().toList();
        long rates = all.stream().mapToLong(k -> k + 1L).sum();
        InputException.unless(
                rates <= MAX_RATES,
                "A function as `rule` is stored as a table, which takes up to " + Numbers.count(MAX_RATES, "rate")
                        + ", and these degrees need " + rates + ".");
        return all;
    }
}
