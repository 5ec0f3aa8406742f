package voterlab.python;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.TriConsumer;
import voterlab.campaign.Campaign;
import voterlab.campaign.Draft;
import voterlab.campaign.Merge;
import voterlab.campaign.Status;
import voterlab.campaign.Submission;
import voterlab.campaign.work.Shard;
import voterlab.crosscheck.CrossValidation;
import voterlab.engine.Engine;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.ScratchFolders;
import voterlab.kernels.Streams;
import voterlab.model.Experiment;
import voterlab.model.Parameters;
import voterlab.model.sweeps.Sweep;
import voterlab.parameters.Parameter;
import voterlab.process.Configuration;
import voterlab.process.Model;
import voterlab.progress.Monitor;
import voterlab.requests.Requests;
import voterlab.requests.RuleDegrees;
import voterlab.results.StoredTables;

/** The requests that make runs. */
final class RunRequests {
    private RunRequests() {}

    /** The names of the parameters by kind, so that Python need not list them. */
    static Map<String, List<String>> parameters() {
        return Map.of(
                "all", names(_ -> true),
                // A list for a single number is an attempt at a sweep, and is refused as one.
                "swept", names(parameter -> parameter.canBeSwept() || parameter.form != Parameter.Form.TEXT),
                "in_changes", names(Parameter::canChange),
                "of_degrees", RuleDegrees.KEYS);
    }

    private static List<String> names(Predicate<Parameter<?, ?>> which) {
        return Parameters.all().stream()
                .filter(which)
                .map(parameter -> parameter.name)
                .toList();
    }

    /** The result, or false where other processes have yet to finish it. */
    static Object simulate(Request request, Monitor monitor) {
        Optional<Submission.Settings> cluster = Requests.slurm(request.get("settings"));
        Campaign.Settings settings = Requests.settings(request.get("settings"));
        if (!request.has("path") && (cluster.isPresent() || !settings.shard().equals(Shard.ALL) || settings.resume())) {
            throw new InputException("`resume`, `shard` and `executor` need a folder, as `out`.");
        }
        Path folder = request.folder();
        Campaign campaign = new Campaign(folder, settings, monitor);
        Sweep sweep = request.sweepOf(campaign);
        if (cluster.isPresent()) {
            monitor.note(new Submission(campaign, cluster.get()).submit(sweep));
            return false;
        }
        if (!request.has("path")) {
            Engine engine = settings.engine().forSweep(sweep, monitor);
            double bytes = Draft.bytes(sweep);
            return request.handles().hasRoom(bytes)
                    ? request.handles().describe(Draft.inMemory(sweep, engine, folder, monitor), bytes)
                    : request.handles().describe(Draft.once(sweep, engine, folder, false, monitor));
        }
        campaign.run(sweep);
        return campaign.isShard() ? false : request.handles().describe(new StoredTables(folder));
    }

    /** Writes a result to the request's path. If that fails and the result has no other home, a copy outlives the program. */
    static Object keepingRuns(Request request, TriConsumer<StoredTables, Path, Boolean> writing) {
        try {
            writing.accept(request.stored(), request.path(), request.flag("overwrite"));
            return request.text("path");
        } catch (InputException e) {
            if (!ScratchFolders.hold(request.stored().folder())) {
                throw e;
            }
            Path name = Objects.requireNonNullElse(request.path().getFileName(), Path.of("result"));
            Path temporary = Path.of(System.getProperty("java.io.tmpdir")).resolve(name);
            for (Path wanted : List.of(request.path(), temporary)) {
                Path spare = IntStream.iterate(2, number -> number + 1)
                        .mapToObj(number -> Path.of(wanted + "-" + number))
                        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                        .findFirst()
                        .orElseThrow();
                try {
                    request.stored().save(spare, false);
                } catch (InputException _) {
                    continue;
                }
                throw new InputException(
                        e.getMessage() + " These runs are kept in " + spare + ".",
                        Objects.requireNonNullElse(e.getCause(), e));
            }
            throw e;
        }
    }

    static Object merge(Request request, Monitor monitor) {
        List<Path> folders = request.texts("folders").stream().map(Path::of).toList();
        Merge.into(request.path(), folders, request.flag("overwrite"), monitor);
        return request.handles().describe(new StoredTables(request.path()));
    }

    static Object status(Request request) {
        Status status = Status.of(request.path());
        return Json.plain(((ObjectNode) Json.tree(status)).put("text", status.text()));
    }

    static Object crossValidate(Request request, Monitor monitor) {
        Experiment experiment = request.has("experiment") ? request.experiment() : null;
        CrossValidation.Report report = CrossValidation.onThisMachine(request.textIfAny("device"), monitor)
                .check(experiment);
        return Map.ofEntries(
                entry("passed", report.passed()),
                entry("text", report.table() + "\n\n" + report.verdict()),
                entry("table", request.handles().describe(report.table(), report.request())));
    }

    /** The graph and the start of an experiment's first run, for a model that Python runs itself. */
    static Object firstState(Request request) {
        Experiment experiment = request.experiment();
        Model model = experiment.model();
        Graph graph = experiment.graph().build(0);
        Configuration start = experiment.firstConfiguration(0, experiment.key().stream(Streams.EVENTS, 0));
        return Map.of(
                "graph", request.handles().describe(experiment.graph()),
                "opinions", model.states().ownStates(),
                "cells", Json.plain(Json.tree(start.cells())),
                "zealots", Json.plain(Json.tree(start.zealots())),
                "types", model.types().names(),
                "exponent", model.activity().exponent(),
                "activity",
                        IntStream.range(0, graph.nodes())
                                .mapToObj(node -> model.activity().of(graph, node))
                                .toList());
    }
}
