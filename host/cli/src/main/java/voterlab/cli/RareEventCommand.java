package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import voterlab.input.Json;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.Requests;

@Command(
        name = "rare-event",
        description =
                "Estimate the mean time from coexistence to the next extinction, also where no simulation could wait for it.",
        footer = "%nExample:%n  voterlab rare-event --graph rr:n=200,k=8 --q 0.5")
final class RareEventCommand extends JsonOptions implements Runnable {
    @Option(names = "--graph", required = true, paramLabel = "G", description = Main.GRAPH_HELP)
    private String graph = "";

    @Option(names = "--q", required = true, paramLabel = "Q", description = "The exponent, below 1.")
    private @Nullable Double q;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private GraphOptions graphOptions;

    RareEventCommand() {
        option("opinions", "M", Integer.class, "How many coexist. Default: 2.");
        option("repeats", "R", Integer.class, "Independent estimates, from which the error comes. Default: 40.");
        option(
                "successes",
                "N",
                Integer.class,
                "The trials that should reach each level in a repeat. Default: by the number of levels.");
        option("seed", "S", Long.class, "Default: a fresh one, which is printed.");
        option("threads", "N", Integer.class, "Default: all cores.");
    }

    @Override
    public void run() {
        ObjectNode request = json().put("q", q);
        Map<String, Object> values;
        try (ConsoleMonitor monitor = Main.console()) {
            values = Requests.rareEvent(graphOptions.parse(graph), request, monitor)
                    .estimate();
        }
        Values.print(Json.tree(values), json);
    }
}
