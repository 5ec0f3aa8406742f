package voterlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.ScratchFolders;
import voterlab.model.Update;
import voterlab.progress.Monitor;

/** Another simulator, as a program that takes the arguments of baseline.c and times itself. */
record Peer(String name, Predicate<Work> takes, Function<Work, List<String>> program) implements Contender {
    static final String BASELINE = "C baseline";

    private static final Path FOLDER = ScratchFolders.next();

    /** NDlib goes over all nodes in each update. */
    private static final int MAX_NDLIB_NODES = 1000;

    /** The peers that are installed. {@code monitor} hears of those that are not. */
    static List<Contender> installed(Monitor monitor) {
        List<Contender> peers = new ArrayList<>();
        if (output(List.of("gcc", "--version")).isPresent()) {
            peers.add(new Peer(BASELINE, _ -> true, Peer::compiled));
        } else {
            monitor.note("there is no gcc, so the C baseline is left out");
        }
        Predicate<Work> async = work -> work.isLinearAndBinary() && work.update() == Update.ASYNC;
        python("graph-tool", "graph_tool.dynamics", Work::isLinearAndBinary, monitor)
                .ifPresent(peers::add);
        python("SPoNet", "sponet", async, monitor).ifPresent(peers::add);
        python("NDlib", "ndlib.models.opinions", async.and(work -> work.spec().nodes() <= MAX_NDLIB_NODES), monitor)
                .ifPresent(peers::add);
        return peers;
    }

    private static Optional<Peer> python(String name, String module, Predicate<Work> takes, Monitor monitor) {
        return interpreter(name, module, monitor)
                .map(python -> new Peer(
                        name, takes, _ -> List.of(python, resource("peers.py").toString(), module)));
    }

    /** A Python that can import the module. */
    static Optional<String> interpreter(String name, String module, Monitor monitor) {
        Optional<String> peer = Stream.of(System.getenv("VOTERLAB_PEER_PYTHON"), "python3", "/usr/bin/python3")
                .filter(python -> python != null
                        && output(List.of(python, "-c", "import " + module)).isPresent())
                .findFirst();
        if (peer.isEmpty()) {
            monitor.note(name + " is left out: neither python3 nor VOTERLAB_PEER_PYTHON can import " + module);
        }
        return peer;
    }

    private static List<String> compiled(Work work) {
        Path binary = FOLDER.resolve("baseline-" + work.opinions() + work.variant());
        if (!Files.exists(binary)) {
            required(List.of(
                    "gcc",
                    "-O3",
                    "-march=native",
                    "-DM=" + work.opinions(),
                    "-D" + work.variant(),
                    resource("baseline.c").toString(),
                    "-o",
                    binary.toString(),
                    "-lm"));
        }
        return List.of(binary.toString());
    }

    @Override
    public boolean can(Work work) {
        return takes.test(work);
    }

    @Override
    public Lap run(Work work, int runs, int seed) {
        List<String> command = new ArrayList<>(program.apply(work));
        Stream.of(
                        work.spec().isComplete() ? "complete" : work.update(),
                        graphFile(work),
                        work.q(),
                        runs,
                        work.step(),
                        work.samples(),
                        seed,
                        work.noise(),
                        work.zealots(),
                        work.endless() ? 1 : 0)
                .forEach(argument -> command.add(argument.toString()));
        List<String> lines = required(command).lines().toList();
        double[] sums = new double[work.samples()];
        for (String line : lines.subList(1, lines.size())) {
            double[] rho = Numbers.reals(line.replace(' ', ','), name + "'s rho");
            Arrays.setAll(sums, i -> sums[i] + rho[i]);
        }
        return new Lap(
                Double.parseDouble(lines.getFirst()),
                runs,
                Arrays.stream(sums).mapToObj(sum -> sum / runs).toList(),
                List.of());
    }

    private static Path graphFile(Work work) {
        Graph graph = work.spec().build(0);
        int[] offsets = graph instanceof Network network ? network.offsets() : new int[0];
        int[] neighbours = graph instanceof Network network ? network.adjacency() : new int[0];
        ByteBuffer bytes = ByteBuffer.allocate(
                        Integer.BYTES * (1 + offsets.length + (graph.isWeighted() ? 2 : 1) * neighbours.length))
                .order(ByteOrder.nativeOrder());
        bytes.asIntBuffer().put(graph.nodes()).put(offsets).put(neighbours);
        FloatBuffer weights = bytes.asFloatBuffer().position(1 + offsets.length + neighbours.length);
        for (int node = 0; node < graph.nodes() && graph.isWeighted(); node++) {
            double total = graph.weightedDegree(node);
            for (int place = 0; place < graph.degree(node); place++) {
                weights.put((float) (graph.weight(node, place) / total));
            }
        }
        return save("graph", bytes.array());
    }

    private static Path resource(String name) {
        try (InputStream in = Peer.class.getResourceAsStream(name)) {
            return save(name, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path save(String name, byte[] bytes) {
        try {
            return Files.write(Files.createDirectories(FOLDER).resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String required(List<String> command) {
        return output(command)
                .orElseThrow(
                        () -> new InputException("This command of the benchmark failed: " + String.join(" ", command)));
    }

    /** What the command prints, or empty if it fails. */
    private static Optional<String> output(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return process.waitFor() == 0 ? Optional.of(out) : Optional.empty();
        } catch (IOException _) {
            return Optional.empty();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
