package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;

/** Compares the folders of two results. */
public final class Folders {
    private Folders() {}

    public static void assertSameFiles(Path found, Path expected) {
        assertThat(found.toFile().list())
                .containsExactlyInAnyOrder(expected.toFile().list());
        for (String name : Objects.requireNonNull(expected.toFile().list())) {
            assertThat(found.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
        }
    }
}
