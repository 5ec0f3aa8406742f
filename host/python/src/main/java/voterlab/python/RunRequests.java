package voterlab.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Map;
import voterlab.campaign.Campaign;
import voterlab.campaign.Merge;
import voterlab.campaign.Status;
import voterlab.campaign.Submission;
import voterlab.crosscheck.CrossValidation;
import voterlab.engine.Ensemble;
import voterlab.engine.choice.EngineChoice;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.StoredTables;

/** The requests that make runs. */
final class RunRequests {
    private RunRequests() {}

    /** The result, or false where other processes have yet to finish it. */
    static Object simulate(Request request, Monitor monitor) {
        JsonNode settings = request.get("settings");
        boolean submits = Submission.isWanted(settings);
        if (!request.has("path")
                && (submits
                        || settings.hasNonNull("shard")
                        || settings.path("resume").asBoolean())) {
            throw new InputException("`resume`, `shard` and `executor` need a folder, as `out`.");
        }
        Path folder = request.folder();
        Campaign campaign = new Campaign(folder, settings, monitor);
        Sweep sweep = request.sweepOf(campaign);
        if (submits) {
            monitor.note(new Submission(campaign, settings).submit(sweep));
            return false;
        }
        if (request.has("path") || !sweep.axes().isEmpty() || sweep.precision().isSet()) {
            campaign.run(sweep);
        } else {
            // Nobody could resume in a temporary folder, so the runs go straight into the tables.
            Experiment experiment = sweep.points().getFirst().experiment();
            new Ensemble(
                            experiment,
                            EngineChoice.of(settings).forExperiment(experiment, monitor),
                            monitor,
                            Integer.MAX_VALUE)
                    .writeTo(folder, false);
        }
        return campaign.isShard() ? false : request.handles().describe(new StoredTables(folder));
    }

    static Object merge(Request request, Monitor monitor) {
        Merge.into(
                request.path(),
                request.get("folders")
                        .valueStream()
                        .map(folder -> Path.of(folder.asText()))
                        .toList(),
                request.flag("overwrite"),
                monitor);
        return request.handles().describe(new StoredTables(request.path()));
    }

    static Object status(Request request) {
        Status status = Status.of(request.path());
        return Json.plain(((ObjectNode) Json.tree(status)).put("text", status.text()));
    }

    static Object crossValidate(Request request, Monitor monitor) {
        Experiment experiment = request.has("experiment") ? request.experiment() : null;
        CrossValidation.Report report =
                CrossValidation.onThisMachine(request.device(), monitor).check(experiment);
        return Map.of(
                "passed",
                report.passed(),
                "text",
                report.table() + "\n\n" + report.verdict(),
                "table",
                request.handles().describe(report.table(), report.request()));
    }
}
