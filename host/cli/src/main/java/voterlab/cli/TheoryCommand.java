package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.observables.Frame;
import voterlab.progress.ConsoleMonitor;
import voterlab.requests.TheoryRequest;
import voterlab.results.FrameFile;
import voterlab.theory.Theory;

@Command(
        name = "theory",
        description = "Work out a prediction. Each takes only the flags that apply to it.",
        footer = {
            "%nPredictions, with their methods (the default first):",
            "  plateau           hpa, ldpa, ame, closed-form, mean-field",
            "  consensus-time    exact, logarithmic, symmetric, quasi-linear, arrhenius, hpa",
            "  wins             conserved, exact: each opinion's chance to win",
            "  extinction-time   the exact mean time to the first extinction",
            "  fragmentation     hpa, ldpa: the critical chance to rewire",
            "  exponent          exact, arrhenius: ln(time)/N for q < 1",
            "  dynamics          on networks: hpa, ame, exact; on the complete graph:",
            "                    mean-field, exact, closed-form, quasi-linear, decay",
            "  pair-constants    the pair approximation at q = 2",
            "  stationary        the exact moments where nothing absorbs",
            "  fixed-points, critical-noise    mean-field, hpa",
            "  flow, potential, quasi-stationary    on the complete graph",
            "%nExamples:",
            "  voterlab theory plateau --graph er:n=10000,k=8 --q 0.9",
            "  voterlab theory consensus-time --graph complete:n=1000 --q 0.5"
        })
@SuppressWarnings("NullAway.Init") // picocli calls addFlags.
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

    private ParameterFlags flags;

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
    void addFlags(CommandSpec command) {
        flags = new ParameterFlags(command, parameter -> Theory.takes(parameter.name), false);
    }

    @Override
    public void run() {
        ObjectNode request = Json.object()
                .put("graph", graph)
                .put("degrees", degrees)
                .put("method", method)
                .put("shares", shares)
                .put("points", points);
        flags.values().forEach((name, value) -> request.set(name, Json.tree(value.getFirst())));
        OutputFile file = out == null ? null : OutputFile.table(Path.of(out), topic, overwrite);
        Object answer = TheoryRequest.answer(
                topic,
                request,
                graph == null ? null : graphOptions.parseAloud(graph),
                ConsoleMonitor.onStandardError());
        if (answer instanceof Map<?, ?> values && values.get("distribution") instanceof Frame distribution) {
            // The moments are printed, and the distribution goes into the file or the JSON.
            Map<Object, Object> moments = new LinkedHashMap<>(values);
            moments.compute("distribution", (_, _) -> json ? distribution.columns() : null);
            Values.print(Json.tree(moments), json);
            if (file != null) {
                write(distribution, file, request);
            }
            return;
        }
        if (!(answer instanceof Frame curve)) {
            if (file != null) {
                throw new InputException("`out` is for curves, and " + topic + " is a few values. Use `json`.");
            }
            Values.print(Json.tree(answer), json);
            return;
        }
        if (file != null) {
            write(curve, file, request);
        }
        if (json || file == null) {
            System.out.println(json ? Json.tree(curve.columns()) : curve);
        }
    }

    private void write(Frame curve, OutputFile file, ObjectNode request) {
        FrameFile.write(curve, file, request.put("theory", topic).removeNulls().toString());
        System.err.println("voterlab: wrote " + file.path());
    }
}
