package voterlab.fit;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Sampling;
import voterlab.observables.Frame;
import voterlab.observables.Measured;
import voterlab.progress.Monitor;

/** One fit. It remembers what it has simulated, so that asking for the result again costs nothing. */
public final class Fit {
    public static final String TIME_SCALE = "time_scale";
    private static final int MOST_FREE = 8;
    private static final int STARTS = 4;
    /** A model whose p-value is below this gets wider intervals. */
    private static final double MISFIT = 0.001;

    private final List<Free> free = new ArrayList<>();
    private final Function<Map<String, Double>, JsonNode> models;
    private final Replicates<?> replicates;
    private final long seed;
    private final String unit;
    private final Map<List<Double>, Simulated> known = new HashMap<>();
    private double made;

    /** A parameter within its bounds. If they are positive, the search is even in its logarithm. */
    private record Free(String name, double low, double high) {
        double at(double place) {
            double stretch = low > 0 ? StrictMath.log(high / low) : 1e-6;
            return place >= 1
                    ? high
                    : low + (high - low) * StrictMath.expm1(stretch * place) / StrictMath.expm1(stretch);
        }
    }

    /** {@code facts} has the p_value, the seed, the warnings and the text for people. */
    public record Found(Frame estimates, Frame statistics, ObjectNode facts) {}

    /**
     * {@code request} has the data, the bounds under free, and any of columns, seed and threads. {@code models} gives the parameters of the
     * experiment, with any time_scale, for values of the free ones. {@code any} is one of those.
     */
    public Fit(
            GraphSpec asked,
            JsonNode request,
            JsonNode any,
            Function<Map<String, Double>, JsonNode> models,
            Monitor monitor) {
        this.models = models;
        request.path("free")
                .forEachEntry((name, bounds) -> free.add(
                        new Free(name, bounds.path(0).asDouble(), bounds.path(1).asDouble())));
        Numbers.inRange("free", free.size(), 1, MOST_FREE);
        seed = request.hasNonNull("seed") ? Json.whole(request.path("seed"), "`seed`") : Sampling.freshSeed();
        int threads = request.hasNonNull("threads")
                ? Json.integer(request.path("threads"), "`threads`")
                : Runtime.getRuntime().availableProcessors();
        EngineChoice.requireThreads(threads);
        DataTable table = new DataTable(request.path("data"), request.path("columns"));
        unit = table.hasDates ? ", with time in days" : "";
        GraphSpec graph = asked.seededWith(seed);
        if (table.columns.contains(DataTable.OPINION) && table.columns.contains(DataTable.NODE)) {
            unless(!asked.isUnseeded(), "A panel is of one network, and this random graph has no seed.");
            boolean hasCount =
                    Stream.of("opinions", "shows", "strength", "transitions").anyMatch(any::hasNonNull);
            PanelData panel = new PanelData(table, graph, graph.build(0), hasCount, monitor);
            unless(
                    panel.names.isEmpty() || any.path("zealots").valueStream().allMatch(JsonNode::isNumber),
                    "Give the `zealots` their opinions as numbers from 0, in the order " + quote(panel.names, 20)
                            + ".");
            replicates = new Replicates<>(panel, graph, withoutScale(any), seed, threads);
        } else {
            SeriesData series = new SeriesData(
                    table,
                    request.path("columns").path("shares"),
                    graph.nodes(),
                    any.path("opinions").asInt(),
                    monitor);
            replicates = new Replicates<>(series, graph, withoutScale(any), seed, threads);
        }
    }

    private static JsonNode withoutScale(JsonNode model) {
        return Json.object().<ObjectNode>setAll((ObjectNode) model).without(TIME_SCALE);
    }

    private record Simulated(RealMatrix values, RealMatrix stabilised) {}

    /** A rate whose bounds start at 0 may lie anywhere within some powers of ten. */
    private double[] spread(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(
                        at -> free.get(at).low == 0 ? StrictMath.expm1(7 * point[at]) / StrictMath.expm1(7) : point[at])
                .toArray();
    }

    /** At least so many replicates. The first are the same, however many there are. */
    private Simulated simulated(double[] point, int count, Monitor monitor) {
        List<Double> key = Arrays.stream(point).boxed().toList();
        Simulated found = known.get(key);
        if (found == null || found.values.getRowDimension() < count) {
            Map<String, Double> values = new LinkedHashMap<>();
            free.forEach(one -> values.put(one.name, one.at(point[values.size()])));
            JsonNode model = models.apply(values);
            // How much is left is not known, so this follows a typical fit and never arrives.
            double share = -Math.expm1(-made / (1500.0 * free.size()));
            double scale = model.hasNonNull(TIME_SCALE) ? Json.real(model.path(TIME_SCALE), "`time_scale`") : 1;
            double[][] rows = replicates.simulate(withoutScale(model), scale, count, () -> monitor.progress(share));
            double[][] stable = Stream.of(rows).map(this::stabilised).toArray(double[][]::new);
            found = new Simulated(new Array2DRowRealMatrix(rows, false), new Array2DRowRealMatrix(stable, false));
            known.put(key, found);
            made += count;
        }
        return found;
    }

    private double[] stabilised(double[] values) {
        return IntStream.range(0, values.length)
                .takeWhile(at -> replicates.statistics.get(at).stabiliser() != null)
                .mapToDouble(at -> Objects.requireNonNull(
                                replicates.statistics.get(at).stabiliser())
                        .applyAsDouble(values[at]))
                .toArray();
    }

    /** A model that seems to be rejected may be in a local minimum, so the search is made again from other points. */
    private Estimator estimated(Monitor monitor) {
        double[] observed = stabilised(replicates.observed);
        double[] least = replicates.statistics.stream()
                .limit(observed.length)
                .mapToDouble(Observations.Statistic::leastVariance)
                .toArray();
        IntFunction<Estimator> from = start -> new Estimator(
                (point, count) ->
                        simulated(point, count, monitor).stabilised.getSubMatrix(0, count - 1, 0, observed.length - 1),
                observed,
                least,
                free.size(),
                this::spread,
                start);
        Estimator found = from.apply(0);
        for (int start = 1; start < STARTS && !(found.pValue() > 0.02 && found.hasConverged); start++) {
            Estimator other = from.apply(start);
            boolean settles = other.hasConverged && !found.hasConverged;
            found = other.distance() < found.distance() + (settles ? 2 : -2) ? other : found;
        }
        return found;
    }

    public Found result(Monitor monitor) {
        Estimator found = estimated(monitor);
        double p = found.pValue();
        double dispersion = p < MISFIT ? found.distance() / found.freedom() : 1;
        List<List<double[]>> ends = IntStream.range(0, free.size())
                .mapToObj(at -> List.of(
                        found.end(at, -1, dispersion).point(),
                        found.end(at, 1, dispersion).point()))
                .toList();
        Frame estimates = new Frame("parameter", "estimate", "error", "low", "high");
        List<String> warnings = new ArrayList<>();
        List<String> lines = new ArrayList<>(List.of("data      " + replicates.data.text() + unit + "; seed " + seed));
        for (int at = 0; at < free.size(); at++) {
            Free one = free.get(at);
            Optional<String> doubt = doubt(found, at, ends.get(at), dispersion);
            doubt.ifPresent(warnings::add);
            double low = one.at(doubt.isPresent() ? 0 : ends.get(at).getFirst()[at]);
            double high = one.at(doubt.isPresent() ? 1 : ends.get(at).getLast()[at]);
            double estimate = one.at(found.best[at]);
            boolean isCut = low == one.low || high == one.high;
            double error = doubt.isPresent()
                    ? Double.NaN
                    : (isCut ? Math.max(estimate - low, high - estimate) : (high - low) / 2) / 1.96;
            estimates.add(one.name, estimate, error, low, high);
            lines.add(String.format(
                    Locale.ROOT,
                    "%-9s %s",
                    one.name,
                    doubt.isPresent()
                            ? "not known; the search ended at " + Numbers.show(estimate, 3)
                            : new Measured(estimate, error) + ", and with 95% confidence from " + Numbers.show(low, 3)
                                    + " to " + Numbers.show(high, 3) + (isCut ? ", which reaches a bound" : "")));
        }
        String verdict = p < MISFIT
                ? "the model does not reproduce the data, and the errors are widened for that"
                : p < 0.05 ? "the model reproduces the data poorly" : "the data's statistics agree with the model";
        lines.add("fit       "
                + (Double.isNaN(p)
                        ? "cannot be tested, as no statistic is left over"
                        : (p < 1e-6 ? "p < 0.000001" : "p = " + Numbers.show(p, 2)) + ": " + verdict));
        lines.add("method    simulated moments, "
                + (replicates.inSteps
                        ? "each step from the wave before it"
                        : "from the first wave on, since a wave is not the model's whole state"));
        List<String> distinct = warnings.stream().distinct().toList();
        distinct.forEach(warning -> lines.add("warning   " + warning));
        ObjectNode facts = Json.object()
                .put("p_value", Double.isNaN(p) ? null : p)
                .put("seed", seed)
                .put("text", String.join("\n", lines));
        return new Found(
                estimates,
                statistics(simulated(found.best, Estimator.MANY, monitor).values),
                facts.set("warnings", Json.tree(distinct)));
    }

    /** Why a parameter gets no interval but its bounds, if it does not. {@code ends} are the points at the ends of its interval. */
    private Optional<String> doubt(Estimator found, int at, List<double[]> ends, double dispersion) {
        String name = free.get(at).name;
        double width = ends.getLast()[at] - ends.getFirst()[at];
        boolean reachesFace = ends.stream().flatMapToDouble(Arrays::stream).anyMatch(place -> place <= 0 || place >= 1);
        if (reachesFace && width > 6 * Math.sqrt(dispersion) * found.conditionalWidth(at) && free.size() > 1) {
            int other = IntStream.range(0, free.size())
                    .filter(one -> one != at)
                    .boxed()
                    .max(Comparator.comparingDouble(one -> Math.abs(ends.getLast()[one] - ends.getFirst()[one])))
                    .orElseThrow();
            return Optional.of("the data cannot tell " + free.get(Math.min(at, other)).name + " and "
                    + free.get(Math.max(at, other)).name + " apart. Fix one of them");
        }
        if (width >= 1) {
            return Optional.of("the data do not determine " + name + " within its bounds");
        }
        if (!found.hasConverged) {
            return Optional.of("the search did not converge. Try narrower bounds, or fewer free parameters");
        }
        return Optional.of("the estimate of " + name + " is at a bound. Widen that, or fix " + name)
                .filter(_ -> found.best[at] <= 0 || found.best[at] >= 1);
    }

    /** Each statistic of the data, beside the mean and the middle 95% of the fitted model's. */
    private Frame statistics(RealMatrix values) {
        Frame table = new Frame("statistic", "against", "x", "observed", "mean", "low", "high");

        for (int at = 0; at < replicates.observed.length; at++) {
            Observations.Statistic one = replicates.statistics.get(at);
            double[] own = values.getColumn(at);
            table.add(
                    one.name(),
                    one.axis(),
                    one.x(),
                    replicates.observed[at],
                    StatUtils.mean(own),
                    StatUtils.percentile(own, 2.5),
                    StatUtils.percentile(own, 97.5));
        }
        return table;
    }
}
