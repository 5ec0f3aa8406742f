package voterlab.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private static void awaitFailure(Throwable failure) {
        Workers.await(CompletableFuture.failedFuture(failure), () -> {});
    }

    @Test
    void aWorkersFailureToWriteStaysOneSoThatItCanBePutIntoWords() {
        IOException full = new IOException("No space left on device");
        assertThatThrownBy(() -> awaitFailure(full))
                .isInstanceOf(UncheckedIOException.class)
                .cause()
                .isSameAs(full);
    }

    @Test
    void aWorkersUncheckedFailureIsThrownAsItIs() {
        for (Throwable failure : new Throwable[] {new ArithmeticException(), new OutOfMemoryError()}) {
            assertThatThrownBy(() -> awaitFailure(failure)).isSameAs(failure);
        }
    }
}
