package voterlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.model.Update.ASYNC;
import static voterlab.model.Update.SYNC;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.PairApproximation;

/** The parts of {@code voterlab bench}. Each adds rows to one table. */
public final class Benchmark {
    public static final List<String> PARTS = List.of(
            "grouped",
            "grouped-opinions",
            "grouped-large",
            "main",
            "general",
            "complete",
            "threads",
            "quiet",
            "scaling",
            "start-up",
            "theory",
            "loading",
            "noise",
            "uneven",
            "grouped-uneven",
            "events",
            "extras",
            "rare-event",
            "device",
            "kernels");

    /** Other names of some parts, which scripts may use. */
    private static final Map<String, String> ALIASES =
            Map.of("neighbours", "noise", "wider", "uneven", "grouped-wider", "grouped-uneven");

    private static final String NANOS = "ns per update";
    /** Enough groups to tell what they are worth to about a fifth. */
    private static final int WORTH_RUNS = 1024;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final boolean quick;
    private final Monitor monitor;
    private final Race race;
    private final Courses courses;
    private final EngineContender one = EngineContender.cpu(1);
    private final Frame table =
            new Frame("part", "work", "contender", "value", "unit", "ratio", "check", "equal_error", "cold");
    private @Nullable List<Contender> peers;
    private String part = "";

    /** {@code quick} makes everything small, to try the benchmark out. Its figures then mean little. {@code graphs} join the part "grouped". */
    public Benchmark(boolean quick, List<String> graphs, Monitor monitor) {
        courses = new Courses(quick, graphs);
        this.quick = quick;
        this.monitor = monitor;
        race = quick ? new Race(1, 0) : new Race(5, 0.5);
    }

    public Frame run(List<String> parts) {
        parts.stream()
                .filter(name -> !PARTS.contains(ALIASES.getOrDefault(name, name)))
                .findAny()
                .ifPresent(name -> {
                    throw new InputException("`only` takes " + String.join(", ", PARTS) + ", not '" + name + "'.");
                });

        for (String name : parts) {
            part = name;
            switch (ALIASES.getOrDefault(name, name)) {
                case "main" -> headline();
                case "grouped" -> races(courses.grouped());
                case "grouped-opinions" -> races(courses.groupedOpinions());
                case "grouped-large" -> races(courses.groupedLarge());
                case "general" -> races(courses.general());
                case "complete" -> races(courses.complete());
                case "threads" -> threads();
                case "quiet" -> quiet();
                case "scaling" -> scaling();
                case "start-up" -> startUp();
                case "noise" -> races(courses.noise());
                case "uneven" -> races(courses.uneven(false));
                case "grouped-uneven" -> races(courses.uneven(true));
                case "events" -> {
                    races(courses.rewiring());
                    new EventCosts(courses, race.rounds(), this::add).run();
                }
                case "extras" -> new Extras(courses, race.rounds(), this::add).run();
                case "rare-event" -> rareEvent();
                case "device" -> new DeviceCounts(quick, this::add, monitor).run();
                case "theory" -> theory();
                case "loading" -> new Loading(this::add, this::seconds, monitor).run(quick ? 10_000 : 10_000_000);
                default -> KernelBenchmark.run(quick, (work, nanos) -> add(work, "cpu, JMH", nanos, NANOS));
            }
        }
        return table;
    }

    private List<Contender> withPeers(Contender... own) {
        if (peers == null) {
            peers = Peer.installed(monitor);
        }
        return Stream.concat(Stream.of(own), peers.stream()).toList();
    }

    private void races(List<Work> works) {
        works.forEach(work -> race(work, withPeers(one)));
    }

    private void race(Work work, List<Contender> field) {
        monitor.note(part + ": " + work);
        double worth = work.grouped() && work.spec().nodes() <= Race.LARGE
                ? EngineContender.cpu(CORES).worth(work, WORTH_RUNS)
                : Double.NaN;
        for (Race.Finish finish : race.run(work, field)) {
            boolean cold = finish.contender().equals(Peer.BASELINE) && !quick;
            table.add(
                    part,
                    work.toString(),
                    finish.contender(),
                    rounded(finish.secondsPerRun() * (work.endless() ? 1e3 : 1e9 / work.updatesPerRun())),
                    work.endless() ? "ms per run" : NANOS,
                    rounded(finish.ratio()),
                    finish.check(),
                    finish.check().isEmpty() ? Double.NaN : rounded(finish.ratio() * worth),
                    cold ? rounded(ColdStart.ratio(work, finish.secondsPerRun(), one.granule(work))) : Double.NaN);
        }
    }

    private void add(String work, String contender, double value, String unit) {
        table.add(part, work, contender, rounded(value), unit, Double.NaN, "", Double.NaN, Double.NaN);
    }

    private static double rounded(double value) {
        return Double.isNaN(value) ? value : Double.parseDouble(Numbers.show(value, 3));
    }

    private void headline() {
        List<Contender> field = new ArrayList<>(withPeers(one));
        Accelerators.present()
                .engines()
                .forEach(device -> field.add(new EngineContender("tornado, " + device.info(), device)));
        for (Update update : List.of(SYNC, ASYNC)) {
            race(courses.regular(0.8, 2, update), field);
            race(courses.regular(1, 2, update), field);
        }
        // The slowest contenders get a graph that they can finish.
        race(
                new Work("rr:n=300,k=8", 1, 2, ASYNC, 5, 4),
                withPeers(one, new EngineContender("reference, 1 thread", new ReferenceEngine(1))));
    }

    private void threads() {
        List<Contender> field = List.of(EngineContender.cpu(CORES), one);
        race(courses.regular(0.8, 2, SYNC), field);
        race(courses.regular(0.8, 2, ASYNC), field);
        race(new Work(courses.graph("rr", 1_000_000, 8), 0.8, 2, SYNC, 10, 2), field);
    }

    /** On rings, the walls between a few small domains wander for a very long time. */
    private void quiet() {
        for (int nodes : new int[] {100_000, 1_000_000}) {
            for (double time : new double[] {100, 100_000}) {
                Experiment.Builder tail = Experiment.builder(GraphSpec.parse(courses.graph("rr", nodes, 2)), 2)
                        .init(InitialState.parse("fractions:0.98,0.02"))
                        .tMax(time)
                        .runs(4)
                        .seed(1);
                one.run(tail.build());
                add(
                        courses.graph("rr", nodes, 2) + " async q=2, 2% dissent, t=" + Numbers.show(time),
                        one.name(),
                        1e3 * one.run(tail.build()).seconds() / 4,
                        "ms per run");
            }
        }
    }

    private void scaling() {
        for (int nodes = 100_000; nodes <= 10_000_000; nodes *= 10) {
            for (Update update : List.of(SYNC, ASYNC)) {
                Work work = new Work(courses.graph("rr", nodes, 8), 0.8, 2, update, 10, 1);
                monitor.note(part + ": " + work);
                Race once = new Race(1, race.secondsPerLap());
                add(
                        work.toString(),
                        one.name(),
                        1e9 * once.run(work, List.of(one)).getFirst().secondsPerRun() / work.updatesPerRun(),
                        NANOS);
            }
        }
    }

    private void startUp() {
        String launcher = ColdStart.LAUNCHER;
        if (launcher == null) {
            monitor.note("start-up is left out: voterlab was not started by its launcher");
            return;
        }
        String script = "import voterlab as vl\nprint(vl.simulate('er:n=100,k=4', q=0.8, times=range(11)))\n";
        Path file = Peer.save("small.py", script.getBytes(UTF_8));
        List<String> simulate = List.of(
                launcher,
                "simulate",
                "--graph",
                "er:n=100,k=4",
                "--q",
                "0.8",
                "--times",
                "0:10:11",
                "--overwrite",
                "--out",
                file + ".out");
        add("a small simulate", "launcher", seconds(() -> Peer.required(simulate)), "s");
        add(
                "a small Python script",
                "launcher",
                seconds(() -> Peer.required(List.of(launcher, "run", file.toString()))),
                "s");
        String calls = """
    import time, voterlab as vl
    graph = vl.graphs.ring(7)
    laps = []
    for seed in range(%d):
        start = time.perf_counter()
        vl.simulate(graph, q=0.8, runs=10, seed=seed).mean["rho"]
        laps.append(time.perf_counter() - start)
    print(1e3 * sorted(laps)[len(laps) // 2])
    """.formatted(quick ? 3 : 1000);
        String median = Peer.required(List.of(
                launcher, "run", Peer.save("calls.py", calls.getBytes(UTF_8)).toString()));
        add("one of many calls with 7 nodes and 10 runs", "launcher", Double.parseDouble(median.strip()), "ms");
    }

    private void rareEvent() {
        String graph = "er:n=" + (quick ? 50 : 400) + ",k=8";
        long start = System.nanoTime();
        JsonNode found = Json.tree(Requests.rareEvent(
                        GraphSpec.parse(graph), Json.object().put("q", 0.5).put("seed", 1), monitor)
                .estimate());
        String work = graph + " q=0.5";
        add(work, "all cores", (double) (System.nanoTime() - start) / 1e9, "s");
        add(work, "all cores", found.path("log10_mean").asDouble(), "log10 of the time");
        add(work, "all cores", 100 * Math.log(10) * found.path("log10_error").asDouble(), "% standard error");
    }

    private void theory() {
        Map<Integer, Double> degrees = new HashMap<>(Map.of(100_000, 1e-6));
        IntStream.rangeClosed(1, 1000).forEach(k -> degrees.put(k, Math.pow(k, -2.5)));
        add(
                "plateau, 1000 degrees and a hub of 100000",
                "hpa",
                seconds(() -> new PairApproximation(new Degrees(degrees), 0.8).plateau(3)),
                "s");
    }

    /** The median, after one try that does not count. */
    private double seconds(Runnable task) {
        task.run();
        double[] seconds = new double[race.rounds()];
        for (int round = 0; round < seconds.length; round++) {
            long start = System.nanoTime();
            task.run();
            seconds[round] = (double) (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }
}
