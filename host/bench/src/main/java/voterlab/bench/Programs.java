package voterlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.input.InputException.unless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import voterlab.input.InputException;
import voterlab.input.ScratchFolders;
import voterlab.progress.Monitor;

/** Runs other programs, and keeps the files that they read in a scratch folder. */
final class Programs {
    static final Path FOLDER = ScratchFolders.next();

    private Programs() {}

    /** Returns the file's path. */
    static String save(String name, byte[] bytes) {
        Path file = FOLDER.resolve(name);
        Uncheck.run(() -> FileUtils.writeByteArrayToFile(file.toFile(), bytes));
        return file.toString();
    }

    static String save(String name, String text) {
        return save(name, text.getBytes(UTF_8));
    }

    /** A Python that can import the module. Without one, {@code monitor} hears that the named program is left out. */
    static Optional<String> python(String name, String module, Monitor monitor) {
        Optional<String> found = Stream.of(System.getenv("VOTERLAB_PEER_PYTHON"), "python3", "/usr/bin/python3")
                .filter(python -> python != null && succeeds(python, "-c", "import " + module))
                .findFirst();
        if (found.isEmpty()) {
            monitor.note(name + " is left out: neither python3 nor VOTERLAB_PEER_PYTHON can import " + module);
        }
        return found;
    }

    static boolean succeeds(String... command) {
        try {
            run(List.of(command));
            return true;
        } catch (InputException _) {
            return false;
        }
    }

    static String run(List<String> command) {
        return run(command, _ -> {});
    }

    /** What the command prints. {@code watch} sees its process every 20 ms. */
    static String run(List<String> command, Consumer<Process> watch) {
        String failure = "This command of the benchmark failed: " + String.join(" ", command);
        Path out = Path.of(save("output.txt", ""));
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                watch.accept(process);
            }
            unless(process.exitValue() == 0, failure);
            return new String(Files.readAllBytes(out), UTF_8);
        } catch (IOException e) {
            throw new InputException(failure, e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
