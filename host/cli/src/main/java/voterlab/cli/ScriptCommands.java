package voterlab.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.input.ScratchFolders;
import voterlab.python.Script;
import voterlab.python.Server;

/** The commands that run Python scripts, or serve other programs. */
final class ScriptCommands {
    private static final String PAGE = "The folder for the page and its files.";
    private static final String FIGURE = "Only this figure, by the name of its script or its number.";
    private static final List<String> JOBS = List.of(
            "--graph er:n=300,k=4 --q 0.8 --times 0:10:11",
            "--graph er:n=3000,k=8 --q 0.8 --times 0:10:11 --runs 1024 --grouped",
            "--graph ba:n=100,k=4 --q 2 --opinions 3 --t-max 5 --runs 512 --grouped --noise 0.01 --zealots counts:1,1",
            "--graph ba:n=30,k=4 --q 1 --runs 20 --threads 1 --seed 1",
            "--graph rr:n=100,k=4 --q 0.8 --times 0:5:6 --update sync",
            "--graph complete:n=20 --q 1,2 --opinions 2,3");

    private ScriptCommands() {}

    @Command(
            name = "run",
            description = "Run a Python script, which can import voterlab.",
            footer = "%nExample:%n  voterlab run scripts/examples/quickstart.py")
    static int run(
            @Parameters(index = "0", paramLabel = "SCRIPT.py", description = "The script.") String script,
            @Parameters(index = "1..*", paramLabel = "ARGS", description = "Passed on in sys.argv.") @Nullable
                    List<String> arguments) {
        return Script.run(script, arguments == null ? List.of() : arguments);
    }

    @Command(
            name = "paper",
            description = {
                "Recompute the figures of the paper, check its claims, and write DIR/index.html.",
                "Figures that are finished are not recomputed. A claim that does not hold is reported, and is no error."
            },
            footer = "%nExample:%n  voterlab paper --quick --out paper")
    static int paper(
            @Option(names = "--out", required = true, paramLabel = "DIR", description = PAGE) String out,
            @Option(names = "--quick", description = "Use fewer runs or smaller graphs.") boolean quick,
            @Option(names = "--tiny", hidden = true) boolean tiny,
            @Option(names = "--only", paramLabel = "NAME", split = ",", description = FIGURE) @Nullable
                    List<String> only,
            @Option(names = "--overwrite", description = "Recompute finished figures too.") boolean overwrite) {
        List<String> arguments =
                new ArrayList<>(List.of(out, tiny ? "tiny" : quick ? "quick" : "full", overwrite ? "again" : "once"));
        arguments.addAll(only == null ? List.of() : only);
        return Script.run(Script.packages().resolve("paper/_build.py").toString(), arguments);
    }

    @Command(
            name = "completion",
            description = "Print a script for bash or zsh that completes commands and options.",
            footer = "%nExample:%n  eval \"$(voterlab completion)\"")
    static void completion() {
        System.out.println(AutoComplete.bash("voterlab", Main.commandLine("")));
    }

    /** What the Python package starts under CPython. It is not for users, and may change. */
    @Command(name = "serve", hidden = true)
    static void serve(@Option(names = "--bar", description = "Show progress as a bar.") boolean bar)
            throws IOException {
        System.setProperty("voterlab.terminal", Boolean.toString(bar));
        Server.serve();
    }

    /** What the launcher runs to make the JVM's start-up cache: the paths that users take most. It is not for users, and may change. */
    @Command(name = "rehearse", hidden = true)
    static int rehearse() {
        int failures = 0;
        for (String job : JOBS) {
            String[] words = ("simulate " + job + " --out FOLDER").split(" ", -1);
            words[words.length - 1] = ScratchFolders.next().toString();
            failures += Main.commandLine("simulate").execute(words);
        }
        Main.commandLine("serve").parseArgs("serve");
        Server.rehearse();
        return failures;
    }
}
