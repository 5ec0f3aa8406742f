package voterlab.python;

import java.util.Map;
import java.util.Optional;
import voterlab.Simulation;
import voterlab.crosscheck.CrossValidation;
import voterlab.input.ScratchFolders;
import voterlab.model.Experiment;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.Result;

/** The requests that make runs. */
final class RunRequests {
    private RunRequests() {}

    static Result simulate(Request request, Notes notes) {
        Simulation simulation = Simulation.of(request.experiment())
                .engine(request.text("engine"))
                .overwrite(request.flag("overwrite"));
        Optional.ofNullable(request.device()).ifPresent(simulation::device);
        if (request.has("threads")) {
            simulation.threads(request.integer("threads"));
        }
        try (ConsoleMonitor console = ConsoleMonitor.onStandardError()) {
            return simulation
                    .monitor(notes.once(console))
                    .writeTo(request.has("path") ? request.path() : ScratchFolders.next());
        }
    }

    static Object crossValidate(Request request) {
        Experiment experiment = request.has("experiment") ? request.experiment() : null;
        try (ConsoleMonitor console = ConsoleMonitor.onStandardError()) {
            CrossValidation.Report report =
                    CrossValidation.onThisMachine(request.device(), console).check(experiment);
            return Map.of(
                    "passed", report.passed(),
                    "text", report.table() + "\n\n" + report.verdict(),
                    "table", request.handles().describe(report.table(), report.request()));
        }
    }
}
