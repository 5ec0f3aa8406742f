package voterlab.validation;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import voterlab.campaign.Draft;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.events.EventEngine;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.MemoryTables;
import voterlab.results.Result;

/** Runs experiments in a test's temporary folder. */
record Lab(Path folder) {
    static final Engine CPU = new CpuEngine(2);
    static final Engine REFERENCE = new ReferenceEngine(2);
    static final Engine EVENTS = new EventEngine(2);
    static final List<Engine> ENGINES = List.of(CPU, REFERENCE);
    /** -Dvoterlab.effort=10 makes ten times the runs, for a sharper validation. */
    static final int EFFORT = Integer.getInteger("voterlab.effort", 1);

    /** On a graph of a few nodes, a group is worth only a run or two. */
    static final String GROUPED = "'grouped': true, 'runs': " + 128_000 * EFFORT;

    /** All of many slow cases in the long tests, and every tenth in the quick ones. */
    static <T> List<T> thinned(Stream<T> cases) {
        boolean isQuick = "long".equals(System.getProperty("voterlab.skippedTags"));
        return cases.gather(Gatherers.windowFixed(isQuick ? 10 : 1))
                .map(List::getFirst)
                .toList();
    }

    static List<JsonNode> exactValues(String section) {
        try {
            Path file = Path.of(System.getProperty("voterlab.home"), "tests/src/test/resources/exact-values.json");
            return Json.parse(Files.readString(file))
                    .path(section)
                    .valueStream()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Result run(Experiment.Builder experiment, Engine engine) {
        return run(experiment.build(), engine, Integer.MAX_VALUE);
    }

    Result run(Experiment experiment, Engine engine, int maxBatchRuns) {
        try {
            return new Result(Draft.once(
                    new Sweep(experiment),
                    new SmallBatches(engine, maxBatchRuns),
                    Files.createTempDirectory(folder, "result"),
                    false,
                    Monitor.SILENT));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The initial state of one of the exact values for the complete graph. */
    static String counts(JsonNode exact) {
        return "counts:"
                + exact.path("counts").valueStream().map(JsonNode::asText).collect(Collectors.joining(","));
    }

    /** The graph of one of the exact values for small graphs. */
    GraphSpec graph(JsonNode exact) {
        return graph(exact.path("edges")
                .valueStream()
                .map(e -> e.get(0) + " " + e.get(1))
                .collect(Collectors.joining("/")));
    }

    /** A recipe, or edges such as "0 1/1 2". */
    GraphSpec graph(String text) {
        try {
            return text.contains(":")
                    ? GraphSpec.parse(text)
                    : GraphSpec.read(Files.write(
                            Files.createTempFile(folder, "edges", ".txt"), Arrays.asList(text.split("/", -1))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Edges such as "0 1 0.5/1 2 3", each with a weight that may be ignored. */
    GraphSpec graph(String edges, boolean directed, boolean weighted) {
        try {
            Path file = Files.writeString(
                    Files.createTempFile(folder, "edges", ".txt"), "source target weight\n" + edges.replace('/', '\n'));
            return GraphSpec.read(file, directed, false, weighted ? "weight" : null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With the seed 1, on one graph, and with parameters as {@link Ask} takes them. */
    Result run(GraphSpec graph, String settings, Engine engine) {
        JsonNode json = Ask.json("'seed': 1, " + settings);
        return run(
                ExperimentJson.builder(json, graph.seededWith(json.path("seed").asLong())), engine);
    }

    /** For the tests that make thousands of small results: no file is written. */
    MemoryTables runInMemory(Experiment.Builder experiment) {
        return Draft.inMemory(new Sweep(experiment.build()), CPU, folder, Monitor.SILENT)
                .tables();
    }
}
