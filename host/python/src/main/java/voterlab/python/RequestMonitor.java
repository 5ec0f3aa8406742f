package voterlab.python;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import voterlab.progress.ConsoleMonitor;
import voterlab.progress.Monitor;

/** What one request has to say to Python. A guess becomes a Python warning at every call, and any other note is printed once in a process. */
final class RequestMonitor implements Monitor, AutoCloseable {
    private final ConsoleMonitor console = ConsoleMonitor.onStandardError(UnaryOperator.identity());
    private final Set<String> warned = new HashSet<>();
    private final Set<String> printed;
    private final Consumer<String> warnings;

    private final boolean isOfGraph;

    /** {@code printed} also has the warnings of the graphs so far, which only a request that makes a graph gives. */
    RequestMonitor(Set<String> printed, boolean isOfGraph, Consumer<String> warnings) {
        this.isOfGraph = isOfGraph;
        this.printed = printed;
        this.warnings = warnings;
    }

    @Override
    public void note(String message) {
        if (!message.startsWith(WARNING)) {
            if (printed.add(message)) {
                console.note(message);
            }
        } else if (warned.add(message) && (isOfGraph || !printed.contains(message))) {
            console.close();
            warnings.accept(message.substring(WARNING.length()));
        }
    }

    @Override
    public void progress(double share) {
        console.progress(share);
    }

    @Override
    public void progress(String stage, double share) {
        console.progress(stage, share);
    }

    @Override
    public void standing(String text) {
        console.standing(text);
    }

    @Override
    public void close() {
        console.close();
    }
}
