package voterlab.fit;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.Workers;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.events.EventEngine;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.kernels.Streams;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.InitialState;
import voterlab.model.Parameters;
import voterlab.observables.Batch;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.random.Key;

/**
 * Simulates the data again and again, with the same random numbers for all values of the parameters. Where a wave is the model's whole
 * state, each step starts from the observed wave before it. Otherwise each run starts at the first wave, and is observed as the data were.
 */
final class Replicates<S> {
    /** So many are made together, whatever the number of threads. */
    static final int CHUNK = 16;

    final Observations<S> data;
    final boolean inSteps;
    final List<Observations.Statistic> statistics;
    final double[] observed;
    private final GraphSpec spec;
    private final Graph graph;
    private final long seed;
    private final int threads;
    private final ObjectNode fixed = Json.object();
    private final List<Leg> legs = new ArrayList<>();

    /**
     * The runs that share their sample times. Each replicate has one from each of these waves.
     *
     * @param stride the numbers of runs that a chunk takes up, so that each starts where any engine can
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Leg(List<Integer> waves, double[] spans, int stride, InitialState starts) {}

    /** {@code model} has the parameters of any one of the experiments. */
    Replicates(Observations<S> data, GraphSpec spec, JsonNode model, long seed, int threads) {
        this.data = data;
        this.seed = seed;
        this.threads = threads;
        Experiment plain = experiment(model, spec, InitialState.ofEach((_, _) -> 0, data.opinions()), 0, 1);
        this.spec = plain.graph();
        graph = this.spec.build(0);
        plain.model().mechanisms().forEach(mechanism -> mechanism.check(() -> graph));
        unless(
                plain.opinions() >= data.opinions(),
                "The data have " + data.opinions() + " opinions, and the model only " + plain.opinions() + ".");
        if (plain.model().zealots().total() > 0 && !plain.model().zealots().areNamed()) {
            unless(!data.followsNodes(), "A panel needs `zealots` that are named by node.");
            int[] placed = plain.model().zealots().place(Key.of(seed, "zealots").stream(Streams.ARRANGEMENT, 0));
            IntStream.range(0, placed.length)
                    .filter(node -> placed[node] >= 0)
                    .forEach(node -> fixed.withObjectProperty("zealots").put(graph.label(node), placed[node]));
            plain = experiment(model, spec, plain.init(), 0, 1);
        }
        Model own = plain.model();
        inSteps = data.isWhole(plain)
                && own.mechanisms().stream().allMatch(one -> one.allowsContinuing() && one.isMemorylessFrom(0))
                && own.hiddenStates() == 0
                && (!own.types().exist() || own.types().areListed());
        double[] times = data.times();
        // Differences of times that are evenly spaced differ in their last digits.
        Map<Double, List<Integer>> bySpan = IntStream.range(0, inSteps ? times.length - 1 : 1)
                .boxed()
                .collect(Collectors.groupingBy(
                        wave -> Double.valueOf(Numbers.show(times[wave + 1] - times[wave], 9)),
                        TreeMap::new,
                        Collectors.toList()));
        bySpan.forEach((span, waves) -> {
            int stride = Math.ceilDiv(CHUNK * waves.size(), 512) * 512;
            int[] byPlace = IntStream.range(0, stride)
                    .map(place -> waves.get(place % waves.size()))
                    .toArray();
            InitialDistribution.Each each = data.starts(own, run -> byPlace[run % stride], Key.of(seed, "start"));
            double[] spans = inSteps ? new double[] {span} : Arrays.copyOfRange(times, 1, times.length);
            legs.add(new Leg(waves, spans, stride, InitialState.ofEach(each, data.opinions())));
        });
        statistics = data.statistics(inSteps);
        observed = data.measure(
                data.waves().subList(0, times.length - 1), data.waves().subList(1, times.length), inSteps);
    }

    private Experiment experiment(JsonNode model, GraphSpec on, InitialState starts, int leg, double... times) {
        return ExperimentJson.builder(
                        Json.object().<ObjectNode>setAll((ObjectNode) model).setAll(fixed), on)
                .init(starts)
                .times(times)
                .runs(Integer.MAX_VALUE / 2)
                .states(data.followsNodes())
                .trajectories(!data.followsNodes())
                .seed(seed)
                .set(Parameters.COMMON_STREAM, leg)
                .build();
    }

    /** By replicate, the values of the statistics. {@code scale} is the model's time in one unit of the data's. */
    double[][] simulate(JsonNode model, double scale, int count, Runnable pulse) {
        unless(scale > 0 && Double.isFinite(scale), "`time_scale` must be above 0, not " + Numbers.show(scale) + ".");
        // On the complete graph the kernels have only counts.
        Engine engine = data.followsNodes() && spec.isComplete() ? new EventEngine(1) : new CpuEngine(1);
        List<Experiment> experiments = IntStream.range(0, legs.size())
                .mapToObj(leg -> experiment(
                        model, spec, legs.get(leg).starts, leg, MathArrays.scale(scale, legs.get(leg).spans)))
                .toList();
        List<Runner> runners =
                experiments.stream().map(one -> engine.prepare(one, graph)).toList();
        ExecutorService pool = Workers.pool(threads);
        try {
            List<Future<List<double[]>>> chunks = IntStream.range(0, count / CHUNK)
                    .mapToObj(chunk -> pool.submit(() -> chunk(chunk, experiments, runners)))
                    .toList();
            return chunks.stream()
                    .flatMap(chunk -> Workers.await(chunk, pulse).stream())
                    .toArray(double[][]::new);
        } finally {
            pool.shutdownNow();
        }
    }

    private List<double[]> chunk(int number, List<Experiment> experiments, List<Runner> runners) {
        List<S> waves = data.waves();
        List<List<S>> paths = Stream.<List<S>>generate(() -> new ArrayList<>(waves))
                .limit(CHUNK)
                .toList();
        UniformRandomProvider random = Key.of(seed, "polls").stream(Streams.ARRANGEMENT, number);
        for (int place = 0; place < legs.size(); place++) {
            Leg leg = legs.get(place);
            Batch batch = new Batch(experiments.get(place), graph, number * leg.stride, CHUNK * leg.waves.size());
            runners.get(place).run(batch);
            for (int run = 0; run < batch.runs(); run++) {
                for (int sample = 0; sample < leg.spans.length; sample++) {
                    int wave = leg.waves.get(run % leg.waves.size()) + 1 + sample;
                    paths.get(run / leg.waves.size())
                            .set(wave, data.observe(experiments.get(place).model(), batch, run, sample, wave, random));
                }
            }
        }
        int steps = waves.size() - 1;
        return paths.stream()
                .map(path ->
                        data.measure((inSteps ? waves : path).subList(0, steps), path.subList(1, steps + 1), inSteps))
                .toList();
    }
}
