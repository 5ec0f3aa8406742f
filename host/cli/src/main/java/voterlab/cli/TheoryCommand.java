package voterlab.cli;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.observables.Frame;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.TheoryRequest;
import voterlab.results.FrameFile;
import voterlab.theory.Theory;

@Command(
        name = "theory",
        description = "Work out a prediction. Each takes only the options that apply to it.",
        footer = {
            "%nExamples:",
            "  voterlab theory plateau --graph er:n=10000,k=8 --q 0.9",
            "  voterlab theory consensus-time --graph complete:n=1000 --q 0.5"
        })
@SuppressWarnings("NullAway.Init") // picocli calls addOptions.
final class TheoryCommand implements Runnable {
    @Parameters(paramLabel = "PREDICTION", description = "See below.")
    private String topic = "";

    @Option(names = "--graph", paramLabel = "G", description = Main.GRAPH_HELP)
    private @Nullable String graph;

    @Option(
            names = "--degrees",
            paramLabel = "D",
            description =
                    "In place of a graph: poisson:k=8, regular:k=8, powerlaw:gamma=2.5,min=3,max=100, or a file of degrees and weights.")
    private @Nullable String degrees;

    private ParameterOptions parameters;

    @Option(names = "--method", paramLabel = "METHOD", description = "See below.")
    private @Nullable String method;

    @Option(names = "--shares", paramLabel = "X", description = "For flow: a point such as 0.5,0.3,0.2.")
    private @Nullable String shares;

    @Option(names = "--points", paramLabel = "N", description = "For potential. Default: 101.")
    private @Nullable Integer points;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "For a curve: a folder or an .arrow file to write it to, in place of printing it.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace that file.")
    private boolean overwrite;

    @Mixin
    private GraphOptions graphOptions;

    @Spec
    void addOptions(CommandSpec command) {
        String rows = Theory.topics().stream()
                .map(name -> "  %-17s %s%n".formatted(name, about(name)))
                .collect(Collectors.joining());
        command.usageMessage().footerHeading("%nPredictions, with their methods (the default first):%n" + rows);
        parameters = new ParameterOptions(command, parameter -> Theory.takes(parameter.name), false);
    }

    @Override
    public void run() {
        ObjectNode request = Json.object()
                .put("graph", graph)
                .put("degrees", degrees)
                .put("method", method)
                .put("shares", shares)
                .put("points", points);
        parameters.values().forEach((name, value) -> request.set(name, Json.tree(value.getFirst())));
        OutputFile file = out == null ? null : OutputFile.table(Path.of(out), topic, overwrite);
        GraphSpec parsed = graph == null ? null : graphOptions.parseWithNotes(graph);
        Object answer = TheoryRequest.answer(topic, request, parsed, ConsoleMonitor.onStandardError());
        Object table = answer instanceof Map<?, ?> values ? values.get("distribution") : answer;
        unless(
                file == null || table instanceof Frame,
                "`out` is for curves, and " + topic + " is a few values. Use `json`.");
        if (answer instanceof Map<?, ?> values) {
            // The moments are printed, and a distribution goes into the file or the JSON.
            Map<Object, Object> shown = new LinkedHashMap<>(values);
            shown.compute("distribution", (_, _) -> json && table instanceof Frame frame ? frame.columns() : null);
            Values.print(Json.tree(shown), json);
        }
        if (file != null && table instanceof Frame frame) {
            FrameFile.write(
                    frame, file, request.put("theory", topic).removeNulls().toString());
            System.err.println("voterlab: wrote " + file.path());
        }
        if (answer instanceof Frame curve && (json || file == null)) {
            System.out.println(json ? Json.tree(curve.columns()) : curve);
        }
    }

    private static String about(String topic) {
        return switch (topic) {
            case "plateau" -> "hpa, ldpa, ame, closed-form, mean-field, surviving";
            case "consensus-time" -> "exact, logarithmic, symmetric, quasi-linear, arrhenius, hpa";
            case "wins" -> "conserved, exact: each opinion's probability of winning";
            case "extinction-time" -> "the exact mean time to the first extinction";
            case "fragmentation" -> "hpa, ldpa: the critical point of a coevolving network";
            case "exponent" -> "exact, arrhenius: ln(time)/N for q < 1";
            case "dynamics" ->
                "on networks: hpa, ame, exact; on the complete graph:%n" + " ".repeat(20)
                        + "mean-field, exact, closed-form, quasi-linear, decay";
            case "pair-constants" -> "the pair approximation at q = 2";
            case "stationary" -> "the exact moments of the stationary state";
            case "fixed-points", "critical-noise" -> "mean-field, hpa";
            case "flow", "potential", "quasi-stationary" -> "on the complete graph";
            default -> "see docs/theory.md";
        };
    }
}
