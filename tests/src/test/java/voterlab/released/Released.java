package voterlab.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import voterlab.endtoend.Command;

/** The files that a release wrote, and the programs that were written against it. */
record Released(String version) {
    Path files() {
        return Command.HOME.resolve("tests/src/test/resources/released-" + version);
    }

    /** Copies one of its folders into another folder, and returns the copy. */
    Path copy(String name, Path into) throws IOException {
        try (Stream<Path> paths = Files.walk(files().resolve(name))) {
            for (Path path : paths.toList()) {
                Files.copy(path, into.resolve(files().relativize(path)));
            }
        }
        return into.resolve(name);
    }
}
