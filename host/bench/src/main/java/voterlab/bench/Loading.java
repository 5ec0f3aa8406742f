package voterlab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.progress.Monitor;

/** Times the reading of a large edge list, whose edges are random and in no order, on a tenth as many nodes. */
record Loading(Figures table, ToDoubleFunction<Runnable> seconds, Monitor monitor) {
    private static final String NETWORKX = "import networkx, sys, time; start = time.perf_counter(); "
            + "networkx.read_edgelist(sys.argv[1], nodetype=int); print(time.perf_counter() - start)";

    /** Takes the figures. */
    interface Figures {
        void add(String work, String contender, double value, String unit);
    }

    void run(int edges) {
        for (int count : new int[] {edges / 10, edges}) {
            Path file = write(count, "");
            table.add(
                    name(count), "voterlab, in a running JVM", seconds.applyAsDouble(() -> GraphSpec.read(file)), "s");
            if (count == edges) {
                wholeCommand(file, name(count));
            }
            Peer.interpreter("networkx", "networkx", monitor)
                    .ifPresent(python -> table.add(
                            name(count),
                            "networkx",
                            Double.parseDouble(Peer.required(List.of(python, "-c", NETWORKX, file.toString()))),
                            "s"));
        }
        wholeCommand(write(edges, "user"), name(edges) + ", text labels");
    }

    private static String name(int edges) {
        return Numbers.count(edges, "edge");
    }

    private static Path write(int edges, String prefix) {
        Path file = Peer.save("edges.txt", new byte[0]);
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int edge = 0; edge < edges; edge++) {
                out.write(prefix + random.nextInt(edges / 10) + " " + prefix + random.nextInt(edges / 10) + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    private void wholeCommand(Path file, String work) {
        String launcher = System.getProperty("voterlab.launcher");
        if (launcher != null) {
            double[] peak = {0};
            table.add(
                    work,
                    "voterlab graph-info",
                    seconds.applyAsDouble(() -> peak[0] =
                            Math.max(peak[0], peakMegabytes(List.of(launcher, "graph-info", file.toString())))),
                    "s");
            table.add(work, "voterlab graph-info", peak[0], "MB at most");
        }
    }

    /** Runs a command, and watches Linux's record of the most memory that it has held. Elsewhere it gives 0. */
    private static double peakMegabytes(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            double peak = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, heldSoFar(process));
            }
            if (process.exitValue() != 0) {
                throw new InputException("This command of the benchmark failed: " + String.join(" ", command));
            }
            return peak;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static double heldSoFar(Process process) {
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
