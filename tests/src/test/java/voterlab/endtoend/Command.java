package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs as a user would, in a folder, and captures what they print. */
public final class Command {
    public static final Path HOME = Path.of(System.getProperty("voterlab.home"));
    static final Path COLLABORATIONS = HOME.resolveSibling("shared/networks/ca-GrQc.txt");
    public static final String LAUNCHER = HOME.resolve("voterlab").toString();

    /** Only a guard against hanging: no test measures time. */
    private static final int PATIENCE_MINUTES = 25;

    private static final String JAVA_OPTIONS = "VOTERLAB_JAVA_OPTS";

    private final ProcessBuilder builder = new ProcessBuilder();
    private final Path out;
    private final Path err;

    public record Outcome(int status, String out, String err) {
        public Outcome succeeded() {
            assertThat(status).as("exit status after printing:%n%s%s", out, err).isZero();
            return this;
        }
    }

    private Command(Path folder) throws IOException {
        out = Files.createTempFile(folder, "stdout", ".log");
        err = Files.createTempFile(folder, "stderr", ".log");
        builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().remove("JAVA_HOME");
        // The optimizing compiler would take half the processor time of a short command, and gain it nothing.
        builder.environment().put(JAVA_OPTIONS, "-XX:TieredStopAtLevel=1");
    }

    public static Command in(Path folder) {
        try {
            return new Command(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Command with(String variable, String value) {
        builder.environment().put(variable, value);
        return this;
    }

    /** For commands that simulate for long: with the compilers and the vectors that users have. */
    Command atFullSpeed() {
        return without(JAVA_OPTIONS);
    }

    Command without(String variable) {
        builder.environment().remove(variable);
        return this;
    }

    /** The arguments are separated by spaces. */
    Outcome voterlab(String arguments) {
        return run(words(arguments));
    }

    /** The launcher, arguments that are separated by spaces, and then any that have spaces in them. */
    static String[] words(String arguments, String... more) {
        return Stream.of(Stream.of(LAUNCHER), Stream.of(arguments.split(" ", -1)), Stream.of(more))
                .flatMap(words -> words)
                .toArray(String[]::new);
    }

    /** A JVM like this one, with any further flags and then a main class or a source file and its arguments. */
    public static String[] java(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                System.getProperty("java.home") + "/bin/java",
                                "@" + HOME.resolve("host/jvm.options"),
                                "@" + HOME.resolve("host/jit.options"),
                                "-XX:+UseParallelGC",
                                "-cp",
                                System.getProperty("java.class.path")),
                        Stream.of(arguments))
                .toArray(String[]::new);
    }

    /** Runs one of tests/python with the packages of tests/requirements.txt, or skips the test without them. */
    Outcome cpython(String script, String... arguments) {
        return run(Stream.concat(
                        Stream.of(
                                venv("python"),
                                HOME.resolve("tests/python").resolve(script).toString()),
                        Stream.of(arguments))
                .toArray(String[]::new));
    }

    static String venv(String program) {
        Path venv = HOME.resolve("target/venv");
        assumeTrue(
                Files.exists(venv.resolve("requirements.txt")) || System.getenv("CI") != null,
                "the packages of tests/requirements.txt are not installed; ./voterlab test installs them");
        return venv.resolve("bin").resolve(program).toString();
    }

    public Outcome run(String... words) {
        return finish(start(words));
    }

    /** Sends Ctrl-C once the program has said that its engine is running. */
    Outcome interrupt(String... words) throws IOException, InterruptedException {
        return signal("INT", "engine on", 0, words);
    }

    /** Sends a signal so long after the program has printed the cue, unless it has ended by then. */
    Outcome signal(String name, String cue, long millis, String... words) throws IOException, InterruptedException {
        // A JVM started in the background would pass on its ignoring of SIGINT, so Perl restores the default.
        Process process =
                start(Stream.concat(Stream.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"), Stream.of(words))
                        .toArray(String[]::new));
        while (process.isAlive() && !Files.readString(err).contains(cue)) {
            Thread.sleep(50);
        }
        if (!process.waitFor(millis, TimeUnit.MILLISECONDS)) {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                    .start()
                    .waitFor();
        }
        return finish(process);
    }

    Process start(String... words) {
        try {
            return builder.command(words).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Outcome finish(Process process) {
        try {
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
