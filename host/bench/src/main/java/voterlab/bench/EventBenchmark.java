package voterlab.bench;

import static voterlab.model.Update.ASYNC;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import voterlab.engine.events.EventEngine;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** The part "events": the event engine beside the C loop, the cost of old age, and its memory. */
record EventBenchmark(Report report) {
    private static final Variant REWIRING = new Variant("rewiring", json -> json.put("rewire", 0.3));
    private static final String AGEING = "inverse:b=1,c=1";
    private static final double EARLY = 100;
    private static final double LATE = 10_000;

    void run() {
        Workloads jobs = new Workloads(report);
        Work sublinear = jobs.regular(0.5, 2, ASYNC).as(REWIRING);
        report.compare(List.of(sublinear, jobs.regular(1, 2, ASYNC).as(REWIRING)));
        ageing();
        memory();
    }

    private static Experiment.Builder aged(String graph) {
        return Experiment.builder(GraphSpec.parse(graph), 1).ageing(AGEING).seed(1);
    }

    private void ageing() {
        EngineContender engine = new EngineContender("events, 1 thread", new EventEngine(1));
        String graph = report.graph("rr", 10_000, 8);
        DoubleUnaryOperator seconds =
                time -> engine.run(aged(graph).runs(8).tMax(time).build()).secondsPerRun();
        double ratio = report.median(() -> seconds.applyAsDouble(LATE) / seconds.applyAsDouble(EARLY));
        String work = graph + " q=1 ageing " + AGEING + " t=" + Numbers.show(LATE);
        report.add(work, engine.name(), 1e3 * seconds.applyAsDouble(LATE), "ms per run");
        report.add(work, engine.name(), ratio, "times the cost to t=" + Numbers.show(EARLY));
    }

    /** The most that the heap holds while one run is under way, less what it held with the graph alone. */
    private void memory() {
        Experiment experiment =
                aged(report.graph("rr", 1_000_000, 8)).rewire(0.3).tMax(EARLY).build();
        Graph graph = experiment.graph().build(0);
        long before = held();
        long most = before;
        CompletableFuture<Void> run = CompletableFuture.runAsync(
                () -> new EventEngine(1).prepare(experiment, graph).run(new Batch(experiment, graph, 0, 1)));
        while (!run.isDone()) {
            most = Math.max(most, held());
            LockSupport.parkNanos(200_000_000);
        }
        run.join();
        String work = experiment.graph().name() + " rewire=0.3 with ageing";
        report.add(work, "events, one run", (double) (most - before) / graph.nodes(), "bytes per node");
    }

    private static long held() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
