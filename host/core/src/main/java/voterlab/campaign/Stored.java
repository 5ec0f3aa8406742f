package voterlab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.work.FinishedRuns;
import voterlab.campaign.work.Manifest;
import voterlab.campaign.work.ShardFolder;
import voterlab.graph.GraphSpec;
import voterlab.input.FileErrors;
import voterlab.input.InputException;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepJson;
import voterlab.progress.Interrupts;
import voterlab.progress.Monitor;
import voterlab.results.StoredRuns;
import voterlab.results.StoredTables;

/** What a folder already has of some sweep: a finished result, unfinished work, or a plan that went to Slurm. */
final class Stored {
    static final String PLAN = "plan.json";

    private Stored() {}

    static Path planFile(Path folder) {
        return WorkFolder.in(folder).resolve(PLAN);
    }

    /** Of the unfinished work, if there is any. */
    static Optional<Manifest> unfinished(Path folder) throws IOException {
        if (Files.exists(planFile(folder))) {
            return Optional.of(Manifest.read(planFile(folder)));
        }
        return WorkFolder.parts(folder).stream()
                .filter(ShardFolder::holdsRuns)
                .findFirst()
                .map(ShardFolder::manifest);
    }

    static Optional<Manifest> finished(Path folder) {
        return StoredTables.areIn(folder) ? Optional.of(Manifest.of(new StoredTables(folder))) : Optional.empty();
    }

    /** Whether the tables in the folder were made from this work, which then has nothing to add to them. */
    static boolean isSpent(Manifest work, Path folder) {
        return !work.replaces() && finished(folder).stream().anyMatch(tables -> tables.serves(work, false));
    }

    /** The sweep of a manifest. A graph that a program gave is looked for in the folder. */
    static Sweep sweep(Manifest manifest, Path folder) {
        return read(manifest, folder, (text, options) -> GraphSpec.find(text, options, places(folder)));
    }

    /** The same for runs that have all been made, and so can do without a graph's file. {@code finished} has each point's graph in figures. */
    static Sweep sweepOfMade(Manifest manifest, Path folder, FinishedRuns finished, Monitor monitor) {
        JsonNode swept = manifest.sweep().path(ExperimentJson.SWEPT).path("graph");
        List<JsonNode> graphs = swept.isArray() ? swept.valueStream().toList() : List.of(manifest.sweep());
        return read(manifest, folder, (text, options) -> {
            for (int place = 0; place < graphs.size(); place++) {
                JsonNode graph = graphs.get(place);
                if (graph.has("graph_sha256")
                        && graph.path("graph").asText().equals(text)
                        && graph.path("graph_options").equals(options)) {
                    // The graph changes slowest from point to point.
                    int nodes = finished.nodes(place * (finished.points() / graphs.size()));
                    return GraphSpec.findOrRecall((ObjectNode) graph, nodes, places(folder), monitor);
                }
            }
            return GraphSpec.find(text, options, places(folder));
        });
    }

    /** The finished result, if its runs can be the first of the sweep's. */
    static @Nullable StoredRuns earlierRuns(Path folder, Manifest asked) {
        return finished(folder)
                .filter(old -> old.obstacleTo(asked, true).isEmpty())
                .flatMap(_ -> StoredRuns.of(new StoredTables(folder)))
                .orElse(null);
    }

    /** Puts a failure of the file system into words. */
    static <T> T writing(Path folder, IOSupplier<T> work) {
        InputException failure;
        try {
            return work.get();
        } catch (IOException | UncheckedIOException e) {
            IOException cause =
                    e instanceof IOException checked ? checked : (IOException) Objects.requireNonNull(e.getCause());
            failure = FileErrors.unwritable(folder, cause);
        } catch (InputException e) {
            failure = e;
        }
        Interrupts.check();
        boolean kept = String.valueOf(failure.getMessage()).startsWith("Cannot write")
                && Files.isDirectory(WorkFolder.in(folder));
        String message = failure.getMessage() + " What is done is kept: mend that, and go on with `resume`.";
        throw kept ? new InputException(message, Objects.requireNonNullElse(failure.getCause(), failure)) : failure;
    }

    private static Sweep read(Manifest manifest, Path folder, BiFunction<String, JsonNode, GraphSpec> graphs) {
        JsonNode request = ExperimentJson.asOf(manifest.edition(), manifest.sweep());
        return SweepJson.read(ExperimentJson.located(request, places(folder)), graphs, OptionalLong::empty, _ -> {});
    }

    /** Where its graphs and starts may be kept. */
    private static List<Path> places(Path folder) {
        return List.of(folder, WorkFolder.in(folder));
    }
}
