package voterlab.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import voterlab.endtoend.Command;

/** The files that release 0.2.0 wrote, and the programs that were written against it. */
final class Released {
    static final Path FILES = Command.HOME.resolve("tests/src/test/resources/released-0.2.0");

    private Released() {}

    /** Copies one of its folders into another folder, and returns the copy. */
    static Path copy(String name, Path into) throws IOException {
        try (Stream<Path> paths = Files.walk(FILES.resolve(name))) {
            for (Path path : paths.toList()) {
                Files.copy(path, into.resolve(FILES.relativize(path)));
            }
        }
        return into.resolve(name);
    }
}
