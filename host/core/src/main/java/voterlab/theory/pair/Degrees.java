package voterlab.theory.pair;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.observables.Doubles;

/** A degree distribution P_k, without k = 0 and renormalised: isolated nodes take no part in the dynamics. */
public final class Degrees {
    private static final int MAX_DEGREE = 10_000_000;
    /** Every degree k has a row of k rates, so a power law costs the square of its largest. */
    private static final int MAX_POWER_LAW_DEGREE = 10_000;

    private static final double NEGLIGIBLE = 1e-18;

    final int[] degrees;
    final double[] shares;

    /** The share of the nodes that are not isolated. */
    final double linkedShare;

    /** From weights by degree, which need not add up to 1. */
    public Degrees(Map<Integer, Double> weights) {
        TreeMap<Integer, Double> kept = new TreeMap<>();
        weights.forEach((k, weight) -> {
            if (k < 0 || k > MAX_DEGREE || !(weight >= 0 && Double.isFinite(weight))) {
                throw new InputException("`degrees` needs degrees from 0 to " + MAX_DEGREE
                        + " with weights that are not negative, unlike " + k + " with " + Numbers.show(weight) + ".");
            }
            if (k > 0 && weight > 0) {
                kept.put(k, weight);
            }
        });
        InputException.unless(!kept.isEmpty(), "`degrees` has no weight on any degree above 0.");
        double total = kept.values().stream().mapToDouble(weight -> weight).sum();
        linkedShare = total / (total + weights.getOrDefault(0, 0.0));
        degrees = kept.keySet().stream().mapToInt(k -> k).toArray();
        shares = kept.values().stream().mapToDouble(weight -> weight / total).toArray();
    }

    public static Degrees of(Graph graph) {
        if (!(graph instanceof Network network)) {
            return new Degrees(Map.of(graph.nodes() - 1, 1.0));
        }
        int[] counts = new int[graph.info().maxDegree() + 1];
        network.degrees().forEach(k -> counts[k]++);
        return over(0, counts.length - 1, k -> counts[k]);
    }

    /** Of the graph itself; or for a random graph with no seed, of its family. */
    public static Degrees of(GraphSpec graph) {
        Optional<Recipe> family = graph.recipe().filter(_ -> graph.isUnseeded());
        if (family.isEmpty()) {
            return of(graph.build(0));
        }

        int n = graph.nodes();
        return switch (family.get().word()) {
            case "rr" -> new Degrees(Map.of(family.get().integer("k"), 1.0));
            case "er" -> {
                double k = family.get().real("k");
                yield around(k, n - 1, new BinomialDistribution(null, n - 1, k / (n - 1))::probability);
            }
            default -> of(graph.seededWith(0).build(0));
        };
    }

    /** {@code regular:k=8}, {@code poisson:k=8}, {@code powerlaw:gamma=2.5,min=3,max=100}, or a file of k and P_k. */
    public static Degrees parse(String text) {
        return switch (Recipe.word(text)) {
            case "regular" -> new Degrees(Map.of(new Recipe(text, "regular:k=8").integer("k"), 1.0));
            case "poisson" -> {
                double k = new Recipe(text, "poisson:k=8").real("k");
                InputException.unless(
                        k > 0 && k < MAX_DEGREE / 2.0,
                        "The mean degree in " + text + " must be above 0 and below " + MAX_DEGREE / 2 + ".");
                yield around(k, MAX_DEGREE, new PoissonDistribution(null, k, 0, 0)::probability);
            }
            case "powerlaw" -> {
                Recipe law = new Recipe(text, "powerlaw:gamma=2.5,min=3,max=100");
                double gamma = law.real("gamma");
                InputException.unless(
                        law.integer("min") >= 1 && law.integer("max") <= MAX_POWER_LAW_DEGREE,
                        "The degrees of " + text + " must be from 1 to " + MAX_POWER_LAW_DEGREE + ".");
                yield over(law.integer("min"), law.integer("max"), k -> StrictMath.pow(k, -gamma));
            }
            default -> read(Path.of(text));
        };
    }

    private static Degrees read(Path path) {
        Map<Integer, Double> weights = new HashMap<>();
        List<String> weightNames = List.of("weight|pk?|probability", "count|frequency|nodes|share|n");
        Heading.read(path, "degree,weight", List.of("k|degree"), weightNames, (rows, heading) -> {
            int k = rows.integer(heading.first(), "the degree");
            if (weights.put(k, rows.real(heading.second(), "the weight")) != null) {
                throw rows.error("the degree " + k + " is listed twice.");
            }
        });
        return new Degrees(weights);
    }

    private static Degrees around(double mean, int highest, IntToDoubleFunction chance) {
        double reach = 12 * Math.sqrt(mean) + 40;
        return over((int) Math.max(0, mean - reach), (int) Math.min(highest, mean + reach), k -> {
            double weight = chance.applyAsDouble(k);
            return weight < NEGLIGIBLE ? 0 : weight;
        });
    }

    private static Degrees over(int lowest, int highest, IntToDoubleFunction weight) {
        Stream<Integer> degrees = IntStream.rangeClosed(lowest, highest).boxed();
        return new Degrees(degrees.collect(Collectors.toMap(k -> k, weight::applyAsDouble)));
    }

    public IntStream all() {
        return Arrays.stream(degrees);
    }

    /** The mean of k to a power: μ for 1. */
    public double moment(int power) {
        return Doubles.sum(Doubles.of(degrees.length, i -> shares[i] * StrictMath.pow(degrees[i], power)));
    }
}
