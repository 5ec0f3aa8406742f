package voterlab.fit;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import voterlab.input.Numbers;
import voterlab.kernels.SplitMix;
import voterlab.kernels.Streams;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.parameters.Shares;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Zealots;
import voterlab.progress.Monitor;
import voterlab.random.Key;

/** The share of each opinion at some times. A poll draws its sample with replacement. */
final class SeriesData implements Observations<double[]> {
    /** Published shares are rounded, and may add up to a little more than 1. */
    private static final double ROUNDED = 1.025;

    private static final int MOST_OPINIONS = 10;

    private final int nodes;
    private final double[] times;
    private final List<double[]> waves = new ArrayList<>();
    /** By wave, or infinite where all nodes are counted. */
    private final double[] sizes;

    private final List<String> names;

    /** {@code chosen} lists the columns of the opinions, or is missing. {@code count} is the model's number of opinions, or 0. */
    SeriesData(DataTable table, JsonNode chosen, int nodes, int count, Monitor monitor) {
        this.nodes = nodes;
        List<String> columns = columns(table, chosen);
        boolean isSampled = table.columns.contains(DataTable.SIZE);
        SortedMap<Double, List<Integer>> rows = table.waves(
                Stream.concat(columns.stream(), Stream.of(DataTable.SIZE).filter(_ -> isSampled))
                        .toList(),
                monitor);
        List<Integer> used = rows.values().stream().flatMap(List::stream).toList();
        IntFunction<double[]> cells = row -> columns.stream()
                .mapToDouble(column -> table.number(row, column))
                .toArray();
        DoubleSummaryStatistics totals = used.stream()
                .mapToDouble(row -> Arrays.stream(cells.apply(row)).sum())
                .summaryStatistics();
        double[] all = used.stream()
                .flatMapToDouble(row -> Arrays.stream(cells.apply(row)))
                .toArray();
        boolean hasRest = columns.size() == 1 || count == columns.size() + 1;
        boolean areShares = Arrays.stream(all).filter(value -> value > 1).count() * 2 < used.size();
        boolean areWhole = Arrays.stream(all).allMatch(value -> value % 1 == 0);
        boolean nearHundred = totals.getMax() <= 100 * ROUNDED
                && (isSampled ? totals.getMax() > 50 || hasRest : totals.getMin() >= 97 && nodes != 100);
        boolean fitSizes = isSampled
                && used.stream()
                        .allMatch(row -> Arrays.stream(cells.apply(row)).sum() == table.number(row, DataTable.SIZE));
        boolean areCounts = !areShares && areWhole && (fitSizes || !nearHundred);
        times = rows.keySet().stream()
                .mapToDouble(time -> time - rows.firstKey())
                .toArray();
        sizes = new double[times.length];
        names = Stream.concat(columns.stream(), Stream.of("the rest").filter(_ -> hasRest))
                .toList();
        for (List<Integer> wave : rows.values()) {
            double[] pooled = new double[names.size()];
            for (int row : wave) {
                double[] values = Arrays.copyOf(cells.apply(row), names.size());
                double sum = Arrays.stream(values).sum();
                double size = isSampled
                        ? table.number(row, DataTable.SIZE)
                        : areCounts && !hasRest && sum != nodes ? sum : Double.POSITIVE_INFINITY;
                double whole = areShares ? 1 : !areCounts ? 100 : Double.isFinite(size) ? size : nodes;
                if (sum > whole * ROUNDED
                        || Arrays.stream(values).min().orElseThrow() < 0
                        || !(size >= 1)
                        || (sum == 0 && !hasRest)) {
                    throw table.error(
                            row,
                            "the shares of " + quote(columns, 20) + " add up to " + Numbers.show(sum / whole, 3)
                                    + ". They must not be negative or add up to more than 1, and a sample must not be empty. To choose the columns, give columns={'shares': NAMES}");
                }
                if (Double.isInfinite(size)
                        && wave.size() > 1
                        && !Arrays.equals(cells.apply(row), cells.apply(wave.getFirst()))) {
                    throw table.error(
                            row, "a time has other shares than before. If these are polls, give each its sample_size");
                }
                values[names.size() - 1] += hasRest ? Math.max(0, whole - sum) : 0;
                Arrays.setAll(
                        pooled,
                        opinion -> pooled[opinion] + values[opinion] / whole * (Double.isFinite(size) ? size : 1));
                sizes[waves.size()] += size * Arrays.stream(values).sum() / whole;
            }
            waves.add(MathArrays.normalizeArray(pooled, 1));
        }
        monitor.note("took " + quote(columns, 20) + " for the "
                + (areShares ? "shares" : areCounts ? "counts" : "percentages") + " of the opinions"
                + (hasRest ? ", and the rest for one more" : areCounts ? "" : ", scaled to add up to 1"));
    }

    /** Without a choice, those that voterlab's own tables have, or else all that hold numbers. */
    private static List<String> columns(DataTable table, JsonNode chosen) {
        List<String> numeric = table.columns.stream()
                .filter(name -> !name.equals(DataTable.TIME) && !name.equals(DataTable.SIZE))
                .filter(name -> table.numbers.stream().anyMatch(row -> row.containsKey(name)))
                .toList();
        List<String> own = numeric.stream()
                .filter(name -> name.matches("[xn]_\\d+"))
                .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
        List<String> columns =
                chosen.isArray() ? chosen.valueStream().map(JsonNode::asText).toList() : own.isEmpty() ? numeric : own;
        unless(
                !columns.isEmpty() && numeric.containsAll(columns),
                "The data need the columns node and opinion, or a share or a count for each opinion. "
                        + (numeric.isEmpty()
                                ? "These have no such values."
                                : "Those with numbers are " + quote(numeric, 30) + "."));
        return columns;
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public List<double[]> waves() {
        return waves;
    }

    @Override
    public int opinions() {
        return names.size();
    }

    @Override
    public String text() {
        return "a series of " + Numbers.count(times.length, "wave")
                + (Double.isFinite(sizes[0]) ? ", with sampling errors" : "");
    }

    @Override
    public boolean followsNodes() {
        return false;
    }

    @Override
    public boolean isWhole(Experiment experiment) {
        return experiment.graph().isComplete() && Arrays.stream(sizes).allMatch(Double::isInfinite);
    }

    /** The free nodes lie in one random order, which each run turns by its own amount. A poll's start is as uncertain as the poll. */
    @Override
    public InitialDistribution.Each starts(Model model, IntUnaryOperator wave, Key key) {
        Zealots zealots = model.zealots();
        int free = nodes - zealots.total();
        int[] order = PermutationSampler.natural(free);
        PermutationSampler.shuffle(key.stream(Streams.ARRANGEMENT, -1), order);
        int[] next = {0};
        int[] ranks = IntStream.range(0, nodes)
                .map(node -> zealots.at(node) >= 0 ? -1 : order[next[0]++])
                .toArray();
        Map<Integer, int[]> known = new ConcurrentHashMap<>();
        IntFunction<int[]> freeCounts =
                run -> known.computeIfAbsent(Double.isFinite(sizes[0]) ? run : wave.applyAsInt(run), _ -> {
                    double[] shares =
                            sampled(waves.get(wave.applyAsInt(run)), sizes[0], key.stream(Streams.ARRANGEMENT, run));
                    double[] rest = new double[model.states().ownStates()];
                    IntStream.range(0, shares.length)
                            .forEach(opinion -> rest[Observations.stateOf(model, opinion)] = shares[opinion] * nodes);
                    Arrays.setAll(rest, state -> Math.max(0, rest[state] - zealots.of(state)));
                    return Shares.round(MathArrays.normalizeArray(rest, 1), free, "the data");
                });
        return new InitialDistribution.Each() {
            @Override
            public int state(int run, int node) {
                if (zealots.at(node) >= 0) {
                    return zealots.at(node);
                }
                int[] counts = freeCounts.apply(run);
                int state = 0;
                for (long rest = Math.floorMod(ranks[node] + SplitMix.mix(run) / 2, free);
                        rest >= counts[state];
                        state++) {
                    rest -= counts[state];
                }
                return state;
            }

            @Override
            public int[] counts(int run, int all, int states) {
                return IntStream.range(0, states)
                        .map(state -> freeCounts.apply(run)[state] + zealots.of(state))
                        .toArray();
            }
        };
    }

    /** One uniform number gives each count, so that a small change of the shares changes the sample little. */
    private static double[] sampled(double[] shares, double size, UniformRandomProvider random) {
        if (Double.isInfinite(size)) {
            return shares;
        }
        double[] found = new double[shares.length];
        double left = Math.rint(Math.max(1, size));
        double rest = 1;
        for (int opinion = 0; opinion < shares.length - 1; rest -= shares[opinion++]) {
            found[opinion] =
                    binomial(left, rest > 0 ? Math.clamp(shares[opinion] / rest, 0, 1) : 0, random.nextDouble());
            left -= found[opinion];
        }
        found[shares.length - 1] = left;
        return MathArrays.normalizeArray(found, 1);
    }

    /** The quantile u. Where more than 50 are expected on both sides, it is that of a normal distribution with the same skew. */
    private static double binomial(double n, double p, double u) {
        if (p > 0.5) {
            return n - binomial(n, 1 - p, 1 - u);
        }
        if (n * p > 50) {
            double z = Math.sqrt(2) * Erf.erfInv(Math.clamp(2 * u - 1, -1 + 1e-15, 1 - 1e-15));
            return Math.clamp(Math.rint(n * p + z * Math.sqrt(n * p * (1 - p)) + (1 - 2 * p) * (z * z - 1) / 6), 0, n);
        }
        int count = 0;
        double term = StrictMath.exp(n * StrictMath.log1p(-p));
        for (double rest = u - term; rest > 0 && count < n && term > 0; rest -= term) {
            term *= (n - count) / ++count * p / (1 - p);
        }
        return count;
    }

    @Override
    public double[] observe(Model model, Batch batch, int run, int sample, int wave, UniformRandomProvider random) {
        double[] shares = new double[model.opinions()];
        Arrays.setAll(
                shares,
                opinion -> (double) batch.trajectories[run][sample * batch.shape.width() + batch.shape.count(opinion)]
                        / nodes);
        return Arrays.copyOf(sampled(shares, sizes[wave], random), opinions());
    }

    /** In waves. Sampling errors hide the change over one. */
    private int[] lags(boolean inSteps) {
        return IntStream.iterate(1, lag -> lag == 1 || (!inSteps && 8 * lag <= times.length), lag -> 3 * lag)
                .toArray();
    }

    @Override
    public List<Statistic> statistics(boolean inSteps) {
        // Half a node's change in one of all the steps is as good as none.
        DoubleUnaryOperator log = value -> StrictMath.log(value + 0.25 / nodes / nodes / times.length);
        List<Statistic> all = new ArrayList<>();
        Arrays.stream(lags(inSteps))
                .forEach(lag -> all.add(new Statistic("mean squared change", "waves apart", lag, log, 0)));
        all.add(new Statistic("squared change in order", log));
        Stream.of("drift to order", "the same in order").forEach(name -> all.add(new Statistic(name, value -> value)));
        if (!inSteps) {
            all.add(new Statistic("order", value -> StrictMath.asin(Math.sqrt(Math.min(1, value)))));
        }
        names.stream()
                .limit(Math.min(MOST_OPINIONS, opinions() - 1))
                .forEach(name -> all.add(new Statistic("share of " + name, value -> value)));
        Arrays.stream(times)
                .skip(1)
                .forEach(time ->
                        all.add(new Statistic("share of " + names.getFirst() + " in time", "t", time, null, 0)));
        return all;
    }

    /** The order of a wave is its squared distance from equal shares. A drift is the slope of the change against that direction. */
    @Override
    public double[] measure(List<double[]> before, List<double[]> after, boolean inSteps) {
        DoubleStream.Builder values = DoubleStream.builder();
        int steps = after.size();
        for (int lag : lags(inSteps)) {
            values.add(IntStream.rangeClosed(0, steps - lag)
                    .mapToDouble(
                            step -> StrictMath.pow(MathArrays.distance(before.get(step), after.get(step + lag - 1)), 2))
                    .average()
                    .orElseThrow());
        }
        double[] sums = new double[5];
        for (int step = 0; step < steps; step++) {
            double order = 1e-9;
            double drift = 0;
            double square = 0;
            for (int opinion = 0; opinion < opinions(); opinion++) {
                double excess = before.get(step)[opinion] - 1.0 / opinions();
                double change = after.get(step)[opinion] - before.get(step)[opinion];
                order += excess * excess;
                drift += excess * change;
                square += change * change;
            }
            double[] terms = {order, order * square, drift, order * drift, order * order};
            Arrays.setAll(sums, term -> sums[term] + terms[term]);
        }
        values.add(sums[1] / sums[0]).add(sums[2] / sums[0]).add(sums[3] / sums[4]);
        if (!inSteps) {
            values.add(sums[0] / steps);
        }
        IntStream.range(0, Math.min(MOST_OPINIONS, opinions() - 1))
                .forEach(opinion -> values.add(after.stream()
                        .mapToDouble(wave -> wave[opinion])
                        .average()
                        .orElseThrow()));
        after.forEach(wave -> values.add(wave[0]));
        return values.build().toArray();
    }
}
