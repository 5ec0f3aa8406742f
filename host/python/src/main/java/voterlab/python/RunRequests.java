package voterlab.python;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import voterlab.Simulation;
import voterlab.crosscheck.CrossValidation;
import voterlab.model.Experiment;
import voterlab.progress.ConsoleMonitor;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.results.ScratchFolders;

/** The requests that make runs. */
final class RunRequests {
    /** A script that loops over parameters should hear each note once. */
    private final Set<String> notesShown = ConcurrentHashMap.newKeySet();

    Result simulate(Request request) {
        Simulation simulation = Simulation.of(request.experiment())
                .engine(request.text("engine"))
                .overwrite(request.flag("overwrite"));
        Optional.ofNullable(request.device()).ifPresent(simulation::device);
        if (request.has("threads")) {
            simulation.threads(request.integer("threads"));
        }
        try (ConsoleMonitor console = ConsoleMonitor.onStandardError()) {
            return simulation
                    .monitor(withoutRepeats(console))
                    .writeTo(request.has("path") ? request.path() : ScratchFolders.next());
        }
    }

    private Monitor withoutRepeats(Monitor console) {
        return new Monitor() {
            @Override
            public void note(String message) {
                if (notesShown.add(message)) {
                    console.note(message);
                }
            }

            @Override
            public void progress(double share) {
                console.progress(share);
            }
        };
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
