package voterlab.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import voterlab.python.Server;

/** What the Python package starts under CPython. It is not for users, and may change. */
@Command(name = "serve", hidden = true)
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--bar", description = "Show progress as a bar.")
    private boolean bar;

    @Override
    public Integer call() throws IOException {
        System.setProperty("voterlab.terminal", Boolean.toString(bar));
        Server.serve();
        return 0;
    }
}
