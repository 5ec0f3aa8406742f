package voterlab.bench;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import voterlab.engine.events.EventEngine;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** What the event engine takes beside its race with the C loop: the cost of old age, and its memory. */
record EventCosts(Courses courses, int rounds, Row rows) {
    private static final double EARLY = 100;
    private static final double LATE = 10_000;
    private static final int LARGE = 1_000_000;

    /** Takes a row of the benchmark. */
    interface Row {
        void add(String work, String contender, double value, String unit);
    }

    void run() {
        ageing();
        memory();
    }

    private void ageing() {
        EngineContender engine = new EngineContender("events, 1 thread", new EventEngine(1));
        String graph = courses.graph("rr", 10_000, 8);
        Experiment.Builder model = Experiment.builder(GraphSpec.parse(graph), 1)
                .ageing("inverse:b=1,c=1")
                .runs(8)
                .seed(1);
        DoubleUnaryOperator seconds =
                time -> engine.run(model.tMax(time).build()).seconds();
        double[] ratios = DoubleStream.generate(() -> seconds.applyAsDouble(LATE) / seconds.applyAsDouble(EARLY))
                .limit(rounds + 1L)
                .skip(1)
                .sorted()
                .toArray();
        String work = graph + " q=1 ageing inverse:b=1,c=1";
        rows.add(work + " t=" + Numbers.show(LATE), engine.name(), 1e3 * seconds.applyAsDouble(LATE) / 8, "ms per run");
        rows.add(
                work + " t=" + Numbers.show(LATE),
                engine.name(),
                ratios[rounds / 2],
                "times the cost to t=" + Numbers.show(EARLY));
    }

    /** The most that the heap holds while one run is under way, less what it held with the graph alone. */
    private void memory() {
        Experiment experiment = Experiment.builder(GraphSpec.parse(courses.graph("rr", LARGE, 8)), 1)
                .rewire(0.3)
                .ageing("inverse:b=1,c=1")
                .tMax(EARLY)
                .seed(1)
                .build();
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
        rows.add(
                experiment.graph().name() + " rewire=0.3 with ageing",
                "events, one run",
                (double) (most - before) / graph.nodes(),
                "bytes per node");
    }

    private static long held() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
