package voterlab.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.engine.Workers;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.SplittingRun;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphInfo;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.observables.ClusteredMean;
import voterlab.observables.Doubles;
import voterlab.progress.Monitor;

/** Estimates the mean time from coexistence to the next extinction, however long that is. */
public final class RareEvent {
    private static final int DEFAULT_REPEATS = 40;
    /** The variance of a repeat's logarithm grows with the levels, so its trials do too. */
    private static final int SUCCESSES_PER_LEVEL = 8;

    private static final int LEAST_SUCCESSES = 200;
    private static final int DIRECT_RUNS = 100;
    /** The pilot run's length in relaxation times of the rate equations, which are about 1/(1 - q). */
    private static final double PILOT_LENGTH = 1000;

    private static final double SLOWEST_RELAXATION = 100;
    /** A mean time below so many relaxation times leaves no state that lasts. */
    private static final double METASTABLE = 10;

    private final Experiment experiment;
    private final Program program;
    private final int repeats;
    private final int threads;
    private final OptionalInt successes;
    private final Monitor monitor;
    private final List<String> warnings = new ArrayList<>();

    /** For the experiment's graph, model and seed. A count that is empty takes its default. */
    public RareEvent(
            Experiment whole, OptionalInt repeats, OptionalInt successes, OptionalInt threads, Monitor monitor) {
        this.monitor = monitor;
        this.repeats = checked(repeats, "repeats", 2).orElse(DEFAULT_REPEATS);
        this.successes = checked(successes, "successes", 10);
        this.threads =
                checked(threads, "threads", 1).orElse(Runtime.getRuntime().availableProcessors());
        whole.model().requireOnly(Set.of(), "Splitting");
        whole.graph().notes().forEach(monitor::note);
        Graph graph = whole.graph().build(0);
        GraphInfo info = graph.info();
        if (info.components() > 1) {
            warn("the graph falls into " + info.components()
                    + " parts, in which an opinion can live on for ever. This is the time for the largest, of "
                    + Numbers.count(info.largestComponent(), "node"));
            experiment = Experiment.builder(whole.graph().largestComponent(), whole.q())
                    .opinions(whole.opinions())
                    .seed(whole.seed())
                    .build();
            graph = experiment.graph().build(0);
        } else {
            experiment = whole;
        }
        program = Families.program(experiment, graph);
    }

    private static OptionalInt checked(OptionalInt given, String name, int least) {
        given.ifPresent(count -> Numbers.inRange(name, count, least, 1_000_000));
        return given;
    }

    private void warn(String text) {
        warnings.add(text);
        monitor.note("warning: " + text);
    }

    /** log10_mean, log10_error, mean, method, levels, repeats, seed and warnings. */
    public Map<String, Object> estimate() {
        double q = experiment.q();
        if (q >= 1) {
            warn("there is no metastable state for q of 1 or more, so the time is simulated directly");
            return direct();
        }
        double relaxation = Math.min(SLOWEST_RELAXATION, 1 / (1 - q));
        SplittingRun pilot = program.splittingRun(0);
        PilotRun run = PilotRun.of(pilot, (long) (PILOT_LENGTH * relaxation * program.tickRate()));
        if (run.isShortLived()) {
            if ((double) run.ticks() / run.extinctions() < METASTABLE * relaxation * program.tickRate()
                    || program.graph.info().meanDegree() <= 2) {
                warn(
                        "there is no metastable state: opinions die out about as fast as they mix. The time is simulated directly");
            }
            return direct();
        }
        if (!run.isSettled()) {
            warn(
                    "no metastable state was found: the shares wander and do not return. The time is simulated directly, which may take very long");
            return direct();
        }
        Interfaces levels = Interfaces.place(pilot, run.basin(), run.first());
        int each = successes.orElse(
                Math.max(LEAST_SUCCESSES, SUCCESSES_PER_LEVEL * levels.depths().size()));
        double stateSize = experiment.graph().isComplete() ? 16 : program.graph.nodes();
        Memory.require(16.0 * each * Math.min(threads, repeats) * stateSize, "Splitting with so many `successes`");
        ForwardFlux method = new ForwardFlux(levels, each, run.ticks() / run.excursions());
        double[] logRates = repeat(method::logRate);
        return combine(logRates, true, "forward flux sampling", levels.depths().size());
    }

    private Map<String, Object> direct() {
        double[] logTimes = repeat(walker -> {
            for (int run = 0; run < DIRECT_RUNS; run++) {
                walker.restart();
                walker.walk(0, Integer.MAX_VALUE);
            }
            return Math.log((double) walker.ticks / DIRECT_RUNS);
        });
        return combine(logTimes, false, "direct simulation", 0);
    }

    /** Each repeat has random numbers of its own, so the threads change nothing. */
    private double[] repeat(ToDoubleFunction<SplittingRun> method) {
        ExecutorService pool = Workers.pool(Math.min(threads, repeats));
        AtomicInteger done = new AtomicInteger();
        try {
            List<Future<Double>> futures = IntStream.rangeClosed(1, repeats)
                    .mapToObj(number -> pool.submit(() -> {
                        double value = method.applyAsDouble(program.splittingRun(number));
                        done.incrementAndGet();
                        return value;
                    }))
                    .toList();
            Runnable progress = () -> monitor.progress((double) done.get() / repeats);
            return Doubles.of(repeats, i -> Workers.await(futures.get(i), progress));
        } finally {
            pool.shutdownNow();
        }
    }

    /** What is averaged is what is unbiased: the repeats' rates per tick, or their times in ticks, and not the logarithms. */
    private Map<String, Object> combine(double[] logarithms, boolean areRates, String method, int levels) {
        double largest = Arrays.stream(logarithms).max().orElseThrow();
        InputException.unless(!Double.isInfinite(largest), "No repeat got as far as an extinction. Raise `successes`.");
        ClusteredMean scaled = new ClusteredMean();
        Arrays.stream(logarithms).forEach(logarithm -> scaled.add(1, Math.exp(logarithm - largest)));
        if (1 / scaled.mean() > Math.max(5, repeats / 8.0)) {
            warn(
                    "a few repeats outweigh the rest, so the time may be too long and its error too small. Raise `successes`");
        }
        double logTime = (areRates ? -1 : 1) * (largest + Math.log(scaled.mean())) - Math.log(program.tickRate());
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("log10_mean", logTime / Math.log(10));
        values.put("log10_error", scaled.error() / scaled.mean() / Math.log(10));
        values.put("mean", Math.exp(logTime));
        values.put("method", method);
        values.put("levels", levels);
        values.put("repeats", repeats);
        values.put("seed", experiment.seed());
        values.put("warnings", List.copyOf(warnings));
        return values;
    }
}
