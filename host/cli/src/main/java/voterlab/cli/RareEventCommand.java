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
final class RareEventCommand implements Runnable {
    @Option(names = "--graph", required = true, paramLabel = "G", description = Main.GRAPH_HELP)
    private String graph = "";

    @Option(names = "--q", required = true, paramLabel = "Q", description = "The exponent, below 1.")
    private @Nullable Double q;

    @Option(names = "--opinions", paramLabel = "M", description = "How many coexist. Default: 2.")
    private @Nullable Integer opinions;

    @Option(
            names = "--repeats",
            paramLabel = "R",
            description = "Independent estimates, from which the error comes. Default: 40.")
    private @Nullable Integer repeats;

    @Option(
            names = "--successes",
            paramLabel = "N",
            description = "The trials that should reach each level in a repeat. Default: by the number of levels.")
    private @Nullable Integer successes;

    @Option(names = "--seed", paramLabel = "S", description = "Default: a fresh one, which is printed.")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private GraphOptions graphOptions;

    @Override
    public void run() {
        ObjectNode request = Json.object()
                .put("q", q)
                .put("opinions", opinions)
                .put("repeats", repeats)
                .put("successes", successes)
                .put("seed", seed)
                .put("threads", threads);
        Map<String, Object> values;
        try (ConsoleMonitor monitor = Main.console()) {
            values = Requests.rareEvent(graphOptions.parse(graph), request, monitor)
                    .estimate();
        }
        Values.print(Json.tree(values), json);
    }
}
