package voterlab.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.Numbers;
import voterlab.model.Update;
import voterlab.progress.Monitor;

/** Another simulator, as a program that takes the arguments of baseline.c and times itself. */
record Peer(String name, Predicate<Work> takes, Function<Work, List<String>> program) implements Simulator {
    static final String BASELINE = "C baseline";

    /** NDlib goes over all nodes in each update. */
    private static final int MAX_NDLIB_NODES = 1000;

    /** The peers that are installed. {@code monitor} hears of those that are not. */
    static List<Simulator> installed(Monitor monitor) {
        List<Simulator> peers = new ArrayList<>();
        if (Programs.succeeds("gcc", "--version")) {
            peers.add(new Peer(BASELINE, _ -> true, Peer::compiled));
        } else {
            monitor.note("there is no gcc, so the C baseline is left out");
        }
        Predicate<Work> async = work -> work.isLinearAndBinary() && work.update() == Update.ASYNC;
        Predicate<Work> small = async.and(work -> work.spec().nodes() <= MAX_NDLIB_NODES);
        python("graph-tool", "graph_tool.dynamics", Work::isLinearAndBinary, monitor)
                .ifPresent(peers::add);
        python("SPoNet", "sponet", async, monitor).ifPresent(peers::add);
        python("NDlib", "ndlib.models.opinions", small, monitor).ifPresent(peers::add);
        return peers;
    }

    private static Optional<Peer> python(String name, String module, Predicate<Work> takes, Monitor monitor) {
        return Programs.python(name, module, monitor)
                .map(python -> new Peer(name, takes, _ -> List.of(python, resource("peers.py"), module)));
    }

    private static List<String> compiled(Work work) {
        String variant = work.variant().name().toUpperCase(Locale.ROOT);
        String binary =
                Programs.FOLDER.resolve("baseline-" + work.opinions() + variant).toString();
        if (!Files.exists(Path.of(binary))) {
            List<String> gcc = new ArrayList<>(List.of("gcc", "-O3", "-march=native", "-DM=" + work.opinions()));
            gcc.addAll(List.of("-D" + variant, resource("baseline.c"), "-o", binary, "-lm"));
            Programs.run(gcc);
        }
        return List.of(binary);
    }

    @Override
    public boolean can(Work work) {
        return takes.test(work);
    }

    @Override
    public Timing run(Work work, int runs, int seed) {
        List<String> command = new ArrayList<>(program.apply(work));
        Object update = work.spec().isComplete() ? "complete" : work.update();
        Stream.of(update, graphFile(work), work.q(), runs, work.step(), work.samples(), seed)
                .forEach(argument -> command.add(argument.toString()));
        command.addAll(
                List.of(Double.toString(work.noise()), Integer.toString(work.zealots()), work.endless() ? "1" : "0"));
        List<String> lines = Programs.run(command).lines().toList();
        double[] sums = new double[work.samples()];
        for (String line : lines.subList(1, lines.size())) {
            double[] rho = Numbers.reals(line.replace(' ', ','), name + "'s rho");
            Arrays.setAll(sums, i -> sums[i] + rho[i]);
        }
        List<Double> means = Arrays.stream(sums).mapToObj(sum -> sum / runs).toList();
        return new Timing(Double.parseDouble(lines.getFirst()), runs, means, List.of());
    }

    private static String graphFile(Work work) {
        Graph graph = work.spec().build(0);
        int[] offsets = graph instanceof Network network ? network.offsets() : new int[0];
        int[] neighbours = graph instanceof Network network ? network.adjacency() : new int[0];
        int items = 1 + offsets.length + (graph.isWeighted() ? 2 : 1) * neighbours.length;
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * items).order(ByteOrder.nativeOrder());
        bytes.asIntBuffer().put(graph.nodes()).put(offsets).put(neighbours);
        FloatBuffer weights = bytes.asFloatBuffer().position(1 + offsets.length + neighbours.length);
        for (int node = 0; node < graph.nodes() && graph.isWeighted(); node++) {
            double total = graph.weightedDegree(node);
            for (int place = 0; place < graph.degree(node); place++) {
                weights.put((float) (graph.weight(node, place) / total));
            }
        }
        return Programs.save("graph", bytes.array());
    }

    static String resource(String name) {
        return Programs.save(name, Uncheck.get(() -> IOUtils.toByteArray(Peer.class.getResource(name))));
    }
}
