package voterlab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import voterlab.python.Script;

@Command(
        name = "run",
        description = "Run a Python script, which can import voterlab.",
        footer = "%nExample:%n  voterlab run scripts/examples/quickstart.py")
final class RunCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SCRIPT.py", description = "The script.")
    private String script = "";

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "Passed on in sys.argv.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        return Script.run(script, arguments);
    }
}
