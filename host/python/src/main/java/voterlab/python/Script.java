package voterlab.python;

import static voterlab.input.InputException.unless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import voterlab.input.InputException;

/** Runs a script with the voterlab package on its path: on the embedded GraalPy, or on the Python that VOTERLAB_PYTHON names. */
public final class Script {
    private static final long GRACE_SECONDS = 5;

    private Script() {}

    /** Returns the script's exit code. */
    public static int run(String script, List<String> arguments) {
        boolean isFile = Files.isReadable(Path.of(script)) && !Files.isDirectory(Path.of(script));
        unless(isFile, "Cannot open the script " + script + ": there is no such file to read.");
        String python = Objects.requireNonNullElse(System.getenv("VOTERLAB_PYTHON"), "");
        return python.isEmpty() ? Embedded.run(script, arguments) : runOn(python, script, arguments);
    }

    private static int runOn(String python, String script, List<String> arguments) {
        List<String> words = Stream.concat(Stream.of(python, "--", script), arguments.stream())
                .toList();
        ProcessBuilder command = new ProcessBuilder(words).inheritIO();
        command.environment().put("PYTHONPATH", pythonPath());
        try {
            Process process = command.start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
            return process.onExit().join().exitValue();
        } catch (IOException e) {
            throw new InputException("Cannot start " + python + ", which VOTERLAB_PYTHON names.", e);
        }
    }

    /** Ctrl-C reaches the script too, which gets a moment to deal with it. */
    private static void stop(Process process) {
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join()
                .destroy();
    }

    /** The folder that holds the voterlab package and the paper's scripts. */
    public static Path packages() {
        return Path.of(Objects.requireNonNull(System.getProperty("voterlab.pythonPath"), "voterlab.pythonPath"));
    }

    static String pythonPath() {
        String users = System.getenv("PYTHONPATH");
        return users == null ? packages().toString() : packages() + ":" + users;
    }
}
