package voterlab.fit;

import static voterlab.input.InputException.unless;
import static voterlab.input.TextFile.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.Numbers;
import voterlab.kernels.SplitMix;
import voterlab.model.Experiment;
import voterlab.model.OpinionNumbering;
import voterlab.observables.Batch;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.rates.States;
import voterlab.progress.Monitor;
import voterlab.random.Key;

/** The opinions of single nodes at some times. */
final class PanelData implements Observations<PanelData.Wave> {
    private static final short MISSING = -1;
    /** The class of a share of neighbours who disagree, by its twentieths, rounded up. A class with few cases joins the one before. */
    private static final byte[] CLASSES = {0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5};

    private static final int KINDS = 6;
    private static final int FEW = 30;
    private static final int MOST_OPINIONS = 6;

    private final Graph graph;
    private final double[] times;
    private final List<Wave> waves = new ArrayList<>();
    private final int opinions;
    final List<String> names;
    /** By class, the one that it is counted in. By that, the cases in the data and the sum of their shares. */
    private final int[] merged = new int[KINDS];

    private final double[] cases = new double[KINDS];
    private final double[] shares = new double[KINDS];
    private final int classes;
    /** The degree above which a node is a hub, or none where there are hardly any. */
    private final OptionalInt hubs;

    /** By node: its opinion, the share of its observed neighbours who disagree, and the class of that. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Wave(short[] opinions, float[] opposed, byte[] classes) {}

    /** {@code hasCount} is whether the model says how many opinions there are. */
    PanelData(DataTable table, GraphSpec spec, Graph graph, boolean hasCount, Monitor monitor) {
        this.graph = graph;
        SortedMap<Double, List<Integer>> rows = table.waves(List.of(DataTable.NODE, DataTable.OPINION), monitor);
        times = rows.keySet().stream()
                .mapToDouble(time -> time - rows.firstKey())
                .toArray();
        Map<String, Integer> nodes = new HashMap<>();
        spec.labels().all().forEach(label -> nodes.put(spec.labels().meant(label), nodes.size()));
        Predicate<String> isKnown = spec.knownLabels();
        Stream<String> written =
                table.rows.stream().map(row -> row.get(DataTable.OPINION)).filter(Objects::nonNull);
        OpinionNumbering.Numbered numbers =
                OpinionNumbering.of(written.distinct().toList(), hasCount, monitor::note);
        names = numbers.names();
        opinions = Math.max(2, Collections.max(numbers.byText().values()) + 1);
        for (List<Integer> wave : rows.values()) {
            short[] held = new short[graph.nodes()];
            Arrays.fill(held, MISSING);
            for (int row : wave) {
                String label = table.rows.get(row).getOrDefault(DataTable.NODE, "");
                int node = nodes.getOrDefault(spec.labels().meant(label), -1);
                int opinion = numbers.byText().getOrDefault(table.rows.get(row).get(DataTable.OPINION), 0);
                if (node < 0 ? !isKnown.test(label) : held[node] != MISSING && held[node] != opinion) {
                    throw table.error(
                            row,
                            "the node " + quote(label)
                                    + (node < 0 ? " is not in the graph" : " has a second opinion at one time"));
                } else if (node >= 0) {
                    held[node] = (short) opinion;
                }
            }
            waves.add(wave(held));
        }
        classes = mergeClasses();
        int twice = (int) (2 * graph.info().meanDegree());
        long many = IntStream.range(0, graph.nodes())
                .filter(node -> graph.degree(node) > twice)
                .count();
        hubs = many * (times.length - 1) >= FEW ? OptionalInt.of(twice) : OptionalInt.empty();
    }

    private int mergeClasses() {
        int last = 0;
        for (int own = 0; own < KINDS; own++) {
            double count = 0;
            double sum = 0;
            for (int step = 1; step < times.length; step++) {
                Wave before = waves.get(step - 1);
                for (int node = 0; node < graph.nodes(); node++) {
                    if (before.classes[node] == own
                            && Math.min(before.opinions[node], waves.get(step).opinions[node]) >= 0) {
                        count++;
                        sum += before.opposed[node];
                    }
                }
            }
            last += count >= FEW && cases[last] >= FEW ? 1 : 0;
            merged[own] = last;
            cases[last] += count;
            shares[last] += sum;
        }
        unless(cases[0] > 0, "No node is in two waves in a row. Give all the nodes of a wave the same t.");
        return last + 1;
    }

    private Wave wave(short[] held) {
        Wave wave = new Wave(held, new float[held.length], new byte[held.length]);
        int[][] rows = graph instanceof Network network ? network.heard() : new int[0][];
        int[] counts = new int[Short.MAX_VALUE * (graph instanceof Network ? 0 : 1) + 1];
        for (int node = 0; node < held.length && counts.length > 1; node++) {
            counts[held[node] + 1]++;
        }
        for (int node = 0; node < held.length; node++) {
            double seen = 0;
            double opposed = 0;
            if (graph.isWeighted()) {
                int[] row = rows[node];
                for (int place = 0; place < row.length; place++) {
                    seen += held[row[place]] < 0 ? 0 : graph.weight(node, place);
                    opposed += held[row[place]] < 0 || held[row[place]] == held[node] ? 0 : graph.weight(node, place);
                }
            } else if (rows.length > 0) {
                int own = held[node];
                int absent = 0;
                int others = 0;
                // A branch here would be mispredicted half of the time.
                for (int other : rows[node]) {
                    absent += held[other] >>> 31;
                    others += -((held[other] ^ own) & 0xffff) >>> 31;
                }
                seen = rows[node].length - absent;
                opposed = own < 0 ? 0 : others - absent;
            } else {
                seen = held.length - counts[0] - 1;
                opposed = seen + 1 - counts[held[node] + 1];
            }
            double share = seen > 0 ? opposed / seen : 0;
            wave.opposed[node] = (float) share;
            wave.classes[node] = CLASSES[(int) (20 * share + 1 - 1e-9)];
        }
        return wave;
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public List<Wave> waves() {
        return waves;
    }

    @Override
    public int opinions() {
        return opinions;
    }

    private long missing() {
        return waves.stream()
                .mapToLong(wave -> IntStream.range(0, graph.nodes())
                        .filter(node -> wave.opinions[node] < 0)
                        .count())
                .sum();
    }

    @Override
    public String text() {
        return "a panel of " + Numbers.count(graph.nodes(), "node") + " in " + Numbers.count(times.length, "wave")
                + (missing() > 0 ? ", with " + Numbers.count(missing(), "opinion") + " missing" : "");
    }

    @Override
    public boolean followsNodes() {
        return true;
    }

    @Override
    public boolean isWhole(Experiment experiment) {
        return missing() == 0;
    }

    /** A missing node takes the opinion of a random observed one whose neighbours look alike, which is a hot deck. */
    @Override
    public InitialDistribution.Each starts(Model model, IntUnaryOperator wave, Key key) {
        short[] first = waves.getFirst().opinions;
        List<Long> kinds = IntStream.range(0, missing() > 0 ? first.length : 0)
                .mapToObj(node -> surroundings(node, first))
                .toList();
        Map<Long, List<Short>> donors = new HashMap<>();
        IntStream.range(0, kinds.size())
                .filter(node -> first[node] >= 0)
                .forEach(node -> Stream.of(kinds.get(node), -1L)
                        .forEach(kind -> donors.computeIfAbsent(kind, _ -> new ArrayList<>())
                                .add(first[node])));
        int[] states = IntStream.range(0, opinions)
                .map(opinion -> Observations.stateOf(model, opinion))
                .toArray();
        int[] zealots =
                IntStream.range(0, first.length).map(model.zealots()::at).toArray();
        return (run, node) -> {
            int opinion = waves.get(wave.applyAsInt(run)).opinions[node];
            if (opinion < 0) {
                List<Short> alike = Objects.requireNonNull(donors.getOrDefault(kinds.get(node), donors.get(-1L)));
                opinion = alike.get(Math.floorMod(
                        SplitMix.mix(SplitMix.mix(key.low() + ((long) run << 32)) + node), alike.size()));
            }
            return zealots[node] >= 0 ? zealots[node] : states[opinion];
        };
    }

    /** The commonest opinion among a node's observed neighbours, and its share in eighths. */
    private long surroundings(int node, short[] held) {
        int[] counts = new int[opinions];
        (graph instanceof Network ? graph.neighbours(node) : IntStream.empty())
                .filter(other -> held[other] >= 0)
                .forEach(other -> counts[held[other]]++);
        int most = Arrays.stream(counts).max().orElseThrow();
        return 9L * ArrayUtils.indexOf(counts, most)
                + Math.round(8.0 * most / Math.max(1, Arrays.stream(counts).sum()));
    }

    @Override
    public Wave observe(Model model, Batch batch, int run, int sample, int wave, UniformRandomProvider random) {
        short[] held = batch.states[run][sample].clone();
        short[] seen = waves.get(wave).opinions;
        States states = model.states();
        for (int node = 0; node < held.length; node++) {
            held[node] = seen[node] < 0
                    ? MISSING
                    : states.cells() == states.opinions()
                            ? held[node]
                            : (short) states.shows(states.ofCell(held[node]));
        }
        return wave(held);
    }

    @Override
    public List<Statistic> statistics(boolean inSteps) {
        DoubleUnaryOperator arcsine = share -> StrictMath.asin(Math.sqrt(share));
        List<Statistic> all = new ArrayList<>();
        for (int own = 0; own < classes; own++) {
            double count = cases[own];
            // Anscombe's form holds where hardly any node changes. No variance is taken to be much below the binomial
            // one.
            DoubleUnaryOperator anscombe = share -> arcsine.applyAsDouble((share * count + 0.375) / (count + 0.75));
            all.add(new Statistic(
                    "share who changed",
                    "share of neighbours who disagreed",
                    shares[own] / count,
                    anscombe,
                    0.2 / count));
        }
        Stream.of("disagreement", "its square", "disagreement after a change")
                .forEach(name -> all.add(new Statistic(name, arcsine)));
        for (int opinion = 1; opinion < Math.min(opinions, MOST_OPINIONS); opinion++) {
            all.add(new Statistic("changes from " + opinion, arcsine));
            if (opinions > 2) {
                all.add(new Statistic("changes to " + opinion, arcsine));
            }
        }
        hubs.ifPresent(_ -> all.add(new Statistic("changes of hubs", arcsine)));
        Arrays.stream(times)
                .skip(1)
                .forEach(time -> all.add(new Statistic("mean share of neighbours who disagree", "t", time, null, 0)));
        return all;
    }

    @Override
    public double[] measure(List<Wave> before, List<Wave> after, boolean inSteps) {
        // Each has its cases, and then the sum over them.
        double[][] byClass = new double[classes][2];
        double[][] from = new double[opinions][2];
        double[][] to = new double[opinions][2];
        double[][] ends = new double[3][2];
        double[] ofHubs = new double[2];
        double[] curve = new double[after.size()];
        for (int step = 0; step < after.size(); step++) {
            Wave old = before.get(step);
            Wave now = after.get(step);
            double[] ofWave = new double[2];
            for (int node = 0; node < graph.nodes(); node++) {
                if (now.opinions[node] < 0) {
                    continue;
                }
                double share = now.opposed[node];
                add(ofWave, 1, share);
                add(ends[1], 1, share * share);
                if (old.opinions[node] >= 0) {
                    int changed = -(old.opinions[node] ^ now.opinions[node]) >>> 31;
                    add(byClass[merged[old.classes[node]]], 1, changed);
                    add(from[Math.min(opinions - 1, old.opinions[node])], 1, changed);
                    add(ends[2], changed, share);
                    to[Math.min(opinions - 1, now.opinions[node])][1] += changed;
                    add(ofHubs, hubs.isPresent() && graph.degree(node) > hubs.getAsInt() ? 1 : 0, changed);
                }
            }
            curve[step] = ofWave[1] / ofWave[0];
            add(ends[0], ofWave[0], curve[step]);
        }
        List<double[]> all = new ArrayList<>(List.of(byClass));
        all.addAll(List.of(ends));
        for (int opinion = 1; opinion < Math.min(opinions, MOST_OPINIONS); opinion++) {
            to[opinion][0] = ends[2][0];
            all.addAll(opinions > 2 ? List.of(from[opinion], to[opinion]) : List.<double[]>of(from[opinion]));
        }
        hubs.ifPresent(_ -> all.add(ofHubs));
        return DoubleStream.concat(
                        all.stream().mapToDouble(sums -> sums[1] / Math.max(1, sums[0])), Arrays.stream(curve))
                .toArray();
    }

    private static void add(double[] sums, double cases, double value) {
        sums[0] += cases;
        sums[1] += cases * value;
    }
}
