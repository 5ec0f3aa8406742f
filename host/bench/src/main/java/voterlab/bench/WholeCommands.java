package voterlab.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import voterlab.engine.events.EventEngine;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.ScratchFolders;
import voterlab.model.Update;

/** Times whole commands, with the launcher, the JVM and its compiler. Without the launcher, they are left out. */
record WholeCommands(Report report) {
    private static final @Nullable String LAUNCHER = System.getProperty("voterlab.launcher");

    /** A job is as long as this for the program that it is compared with. */
    private static final double SECONDS = 10;

    private static final String NETWORKX = "import networkx, sys, time; start = time.perf_counter(); "
            + "networkx.read_edgelist(sys.argv[1], nodetype=int); print(time.perf_counter() - start)";

    /** The time that a peer takes for its updates, over that of a {@code simulate} on one thread. NaN without a launcher. */
    static double speedUp(Work work, double peerSecondsPerRun) {
        if (LAUNCHER == null || work.parameters().has("model")) {
            return Double.NaN;
        }
        int granule = EngineContender.cpu(1).granule(work);
        long runs = granule * Math.max(1, Math.round(SECONDS / peerSecondsPerRun / granule));
        List<String> command =
                new ArrayList<>(List.of(LAUNCHER, "simulate", "--graph=" + work.spec(), "--runs=" + runs));
        command.addAll(List.of("--threads=1", "--seed=1", "--out=" + ScratchFolders.next()));
        work.parameters().<ObjectNode>setAll(work.spec().options()).forEachEntry((name, value) -> {
            if (!value.isBoolean() || value.asBoolean()) {
                command.add(
                        InputException.withOptions("`" + name + "`") + (value.isBoolean() ? "" : "=" + value.asText()));
            }
        });
        return (double) runs * peerSecondsPerRun / Report.seconds(() -> Programs.run(command));
    }

    private double seconds(Runnable task) {
        return report.median(() -> Report.seconds(task));
    }

    /** The paper's model as a user's class, which Python must translate. */
    void ownModel() {
        if (LAUNCHER == null) {
            report.monitor.note("own-model is left out: voterlab was not started by its launcher");
            return;
        }
        List<String> lines = Programs.run(List.of(LAUNCHER, "run", Peer.resource("paper_class.py")))
                .lines()
                .toList();
        report.add("the first job with a class", "Python", Double.parseDouble(lines.getFirst()), "s");
        Variant variant = new Variant("class", json -> json.putNull("q").set("model", Json.parse(lines.getLast())));
        Work work = new Work(report.graph("rr", 10_000, 8), 0.8, 2, Update.ASYNC, 40, 10).as(variant);
        report.compare(work, report.withPeers(new EngineContender("events, 1 thread", new EventEngine(1))));
    }

    void fit() {
        if (LAUNCHER == null) {
            report.monitor.note("fit is left out: voterlab was not started by its launcher");
            return;
        }
        for (String nodes : report.quick ? List.of("50") : List.of("1000", "10000")) {
            String seconds = Programs.run(List.of(LAUNCHER, "run", Peer.resource("fit_panel.py"), nodes));
            report.add("q and noise from " + nodes + " nodes in 20 waves", "Python", Double.parseDouble(seconds), "s");
        }
    }

    void startUp() {
        if (LAUNCHER == null) {
            report.monitor.note("start-up is left out: voterlab was not started by its launcher");
            return;
        }
        String script = "import voterlab as vl\nprint(vl.simulate('er:n=100,k=4', q=0.8, times=range(11)))\n";
        String file = Programs.save("small.py", script);
        List<String> simulate = new ArrayList<>(List.of(LAUNCHER, "simulate", "--graph=er:n=100,k=4", "--q=0.8"));
        simulate.addAll(List.of("--times=0:10:11", "--overwrite", "--out=" + file + ".out"));
        report.add("a small simulate", "launcher", seconds(() -> Programs.run(simulate)), "s");
        report.add(
                "a small Python script", "launcher", seconds(() -> Programs.run(List.of(LAUNCHER, "run", file))), "s");
        String calls = """
    import time, voterlab as vl
    graph = vl.graphs.ring(7)
    timings = []
    for seed in range(%d):
        start = time.perf_counter()
        vl.simulate(graph, q=0.8, runs=10, seed=seed).mean["rho"]
        timings.append(time.perf_counter() - start)
    print(1e3 * sorted(timings)[len(timings) // 2])
    """.formatted(report.quick ? 3 : 1000);
        String median = Programs.run(List.of(LAUNCHER, "run", Programs.save("calls.py", calls)));
        report.add("one of many calls with 7 nodes and 10 runs", "launcher", Double.parseDouble(median), "ms");
    }

    /** Times the reading of large edge lists. */
    void loading() {
        int most = report.quick ? 10_000 : 10_000_000;
        for (int edges : new int[] {most / 10, most}) {
            String file = edgeList(edges, "");
            String work = Numbers.count(edges, "edge");
            report.add(work, "voterlab, in a running JVM", seconds(() -> GraphSpec.read(Path.of(file))), "s");
            if (edges == most) {
                graphInfo(file, work);
            }
            Programs.python("networkx", "networkx", report.monitor)
                    .map(python -> Programs.run(List.of(python, "-c", NETWORKX, file)))
                    .ifPresent(seconds -> report.add(work, "networkx", Double.parseDouble(seconds), "s"));
        }
        graphInfo(edgeList(most, "user"), Numbers.count(most, "edge") + ", text labels");
    }

    /** The edges are random and in no order, on a tenth as many nodes. */
    private static String edgeList(int edges, String prefix) {
        String file = Programs.save("edges.txt", "");
        SplittableRandom random = new SplittableRandom(1);
        Supplier<String> label = () -> prefix + random.nextInt(edges / 10);
        Supplier<String> edge = () -> label.get() + " " + label.get();
        Iterable<String> lines = () -> Stream.generate(edge).limit(edges).iterator();
        Uncheck.run(() -> Files.write(Path.of(file), lines));
        return file;
    }

    private void graphInfo(String file, String work) {
        if (LAUNCHER != null) {
            DoubleAccumulator peak = new DoubleAccumulator(Math::max, 0);
            Runnable task = () -> Programs.run(
                    List.of(LAUNCHER, "graph-info", file), process -> peak.accumulate(peakMegabytes(process)));
            report.add(work, "voterlab graph-info", seconds(task), "s");
            report.add(work, "voterlab graph-info", peak.get(), "MB at most");
        }
    }

    /** Linux's record of the most memory that a process has held. Elsewhere it is 0. */
    private static double peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException _) {
            return 0;
        }
    }
}
