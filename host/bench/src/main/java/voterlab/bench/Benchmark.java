package voterlab.bench;

import static voterlab.input.InputException.unless;
import static voterlab.model.Update.ASYNC;
import static voterlab.model.Update.SYNC;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.GpuEngine;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.InitialState;
import voterlab.model.Update;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.rare.RareEvent;
import voterlab.requests.Requests;
import voterlab.theory.pair.Degrees;
import voterlab.theory.pair.PairApproximation;

/** The parts of {@code voterlab bench}. Each adds rows to one table. */
public final class Benchmark {
    private final Report report;
    private final Workloads jobs;
    private final EngineContender one = EngineContender.cpu(1);
    private final Map<String, Runnable> parts = new LinkedHashMap<>();

    /** {@code quick} makes everything small, to try the benchmark out. Its figures then mean little. {@code graphs} join the part "grouped". */
    public Benchmark(boolean quick, List<String> graphs, Monitor monitor) {
        report = new Report(quick, monitor);
        jobs = new Workloads(report);
        parts.put("grouped", () -> report.compare(jobs.grouped(graphs)));
        parts.put("grouped-opinions", () -> report.compare(jobs.groupedOpinions()));
        parts.put("grouped-large", () -> report.compare(jobs.groupedLarge()));
        parts.put("main", this::headline);
        parts.put("general", () -> report.compare(jobs.general()));
        parts.put("complete", () -> report.compare(jobs.complete()));
        parts.put("threads", this::threads);
        parts.put("quiet", this::quiet);
        parts.put("scaling", this::scaling);
        parts.put("start-up", new WholeCommands(report)::startUp);
        parts.put("theory", this::theory);
        parts.put("loading", new WholeCommands(report)::loading);
        parts.put("noise", () -> report.compare(jobs.noise()));
        parts.put("uneven", () -> report.compare(jobs.uneven()));
        parts.put("grouped-uneven", () -> report.compare(Workloads.inGroups(jobs.uneven())));
        parts.put("events", new EventBenchmark(report)::run);
        parts.put("own-model", new WholeCommands(report)::ownModel);
        parts.put("fit", new WholeCommands(report)::fit);
        parts.put("extras", this::extras);
        parts.put("rare-event", this::rareEvent);
        parts.put("device", new DeviceBenchmark(report)::run);
    }

    /** The parts of these names, or all if there are none. */
    public Frame run(List<String> names) {
        for (String name : names) {
            unless(
                    parts.containsKey(name),
                    "`only` takes " + String.join(", ", parts.keySet()) + ", not '" + name + "'.");
        }
        for (String name : names.isEmpty() ? parts.keySet() : names) {
            report.part = name;
            Objects.requireNonNull(parts.get(name)).run();
        }
        return report.table;
    }

    private void headline() {
        List<Simulator> all = new ArrayList<>(report.withPeers(one));
        for (GpuEngine device : Accelerators.present().engines()) {
            all.add(new EngineContender("tornado, " + device.info(), device));
        }
        for (Update update : List.of(SYNC, ASYNC)) {
            report.compare(jobs.regular(0.8, 2, update), all);
            report.compare(jobs.regular(1, 2, update), all);
        }
        // The slowest programs get a graph that they can finish.
        Simulator reference = new EngineContender("reference, 1 thread", new ReferenceEngine(1));
        report.compare(new Work("rr:n=300,k=8", 1, 2, ASYNC, 5, 4), report.withPeers(one, reference));
    }

    private void threads() {
        List<Simulator> both = List.of(EngineContender.cpu(Report.CORES), one);
        report.compare(jobs.regular(0.8, 2, SYNC), both);
        report.compare(jobs.regular(0.8, 2, ASYNC), both);
        report.compare(new Work(report.graph("rr", 1_000_000, 8), 0.8, 2, SYNC, 10, 2), both);
    }

    /** On rings, the walls between a few small domains wander for a very long time. */
    private void quiet() {
        for (String graph : List.of(report.graph("rr", 100_000, 2), report.graph("rr", 1_000_000, 2))) {
            Experiment.Builder tail =
                    Experiment.builder(GraphSpec.parse(graph), 2).init(InitialState.parse("fractions:0.98,0.02"));
            for (double time : new double[] {100, 100_000}) {
                one.run(tail.tMax(time).runs(4).seed(1).build());
                String work = graph + " async q=2, 2% dissent, t=" + Numbers.show(time);
                report.add(work, one.name(), 1e3 * one.run(tail.build()).secondsPerRun(), "ms per run");
            }
        }
    }

    private void scaling() {
        for (int nodes = 100_000; nodes <= 10_000_000; nodes *= 10) {
            for (Update update : List.of(SYNC, ASYNC)) {
                Work work = new Work(report.graph("rr", nodes, 8), 0.8, 2, update, 10, 1);
                report.monitor.note("scaling: " + work);
                double seconds = SpeedComparison.secondsPerRun(work, one, report.method.secondsPerRound());
                report.add(work.toString(), one.name(), 1e9 * seconds / work.updatesPerRun(), Report.NANOS);
            }
        }
    }

    /** What rates that change, and the persistence, add to the time of a grouped job. */
    private void extras() {
        ToDoubleFunction<Experiment.Builder> seconds =
                job -> Report.seconds(() -> one.run(job.runs(512).seed(1).build()));
        for (Work work : Workloads.inGroups(List.of(jobs.regular(0.8, 2, ASYNC), jobs.regular(0.5, 3, ASYNC)))) {
            BiConsumer<String, Experiment.Builder> compare = (what, job) -> {
                double ratio =
                        report.median(() -> seconds.applyAsDouble(job) / seconds.applyAsDouble(work.experiment()));
                report.add(work + " with " + what, one.name(), ratio, "times as long as without");
            };
            double gap = work.step() * work.samples() / 101;
            // Their mean is the q of the job without them.
            List<Map<String, Object>> changes = IntStream.rangeClosed(1, 100)
                    .mapToObj(row ->
                            Map.<String, Object>of("t", row * gap, "q", work.q() + (row % 2 == 0 ? 0.05 : -0.05)))
                    .toList();
            compare.accept("100 changes", work.experiment().changes(changes));
            compare.accept("persistence", work.experiment().measure("persistence"));
        }
    }

    private void rareEvent() {
        String graph = "er:n=" + (report.quick ? 50 : 400) + ",k=8";
        ObjectNode settings = Json.object().put("q", 0.5).put("seed", 1);
        long start = System.nanoTime();
        RareEvent event = Requests.rareEvent(GraphSpec.parse(graph), settings, report.monitor);
        JsonNode found = Json.tree(event.estimate());
        String work = graph + " q=0.5";
        report.add(work, "all cores", (double) (System.nanoTime() - start) / 1e9, "s");
        report.add(work, "all cores", found.path("log10_mean").asDouble(), "log10 of the time");
        double error = 100 * Math.log(10) * found.path("log10_error").asDouble();
        report.add(work, "all cores", error, "% standard error");
    }

    private void theory() {
        Map<Integer, Double> degrees = new HashMap<>(Map.of(100_000, 1e-6));
        IntStream.rangeClosed(1, 1000).forEach(k -> degrees.put(k, Math.pow(k, -2.5)));
        Runnable task = () -> new PairApproximation(new Degrees(degrees), 0.8).plateau(3);
        report.add("plateau, 1000 degrees and a hub of 100000", "hpa", report.median(() -> Report.seconds(task)), "s");
    }
}
