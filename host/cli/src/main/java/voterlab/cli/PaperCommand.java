package voterlab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import voterlab.python.Script;

@Command(
        name = "paper",
        description = {
            "Recompute the figures of the paper, check its claims, and write DIR/index.html.",
            "Figures that are finished are not recomputed. A claim that does not hold is reported, and is no error."
        },
        footer = "%nExample:%n  voterlab paper --quick --out paper")
final class PaperCommand implements Callable<Integer> {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the page and its files.")
    private String out = "";

    @Option(names = "--quick", description = "Use fewer runs or smaller graphs.")
    private boolean quick;

    @Option(names = "--tiny", hidden = true)
    private boolean tiny;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Only this figure, by the name of its script or its number.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--overwrite", description = "Recompute finished figures too.")
    private boolean overwrite;

    @Override
    public Integer call() {
        List<String> arguments =
                new ArrayList<>(List.of(out, tiny ? "tiny" : quick ? "quick" : "full", overwrite ? "again" : "once"));
        arguments.addAll(only);
        return Script.run(Script.packages().resolve("paper/_build.py").toString(), arguments);
    }
}
