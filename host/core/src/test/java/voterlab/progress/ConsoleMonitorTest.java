package voterlab.progress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ConsoleMonitorTest {
    private static String watch(boolean terminal, int seconds) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AtomicLong now = new AtomicLong();
        try (ConsoleMonitor monitor = new ConsoleMonitor(new PrintStream(bytes, true, UTF_8), terminal, now::get)) {
            for (int second = 0; second < seconds; second++) {
                now.set(second * 1_000_000_000L);
                monitor.progress((double) second / seconds);
            }
        }
        return bytes.toString(UTF_8);
    }

    @Test
    void aTerminalGetsABarThatIsErasedAtTheEnd() {
        assertThat(watch(true, 100))
                .contains("[###############---------------] 50.0% in 0:00:50, about 0:00:50 left")
                .doesNotContain("\n")
                .matches("(?s).*left\r {70,}\r");
    }

    @Test
    void aLogGetsFewLines() {
        assertThat(watch(false, 9)).isEmpty();
        assertThat(watch(false, 3600).lines()).hasSize(11).startsWith("voterlab: 0.3% in 0:00:10, about 0:59:50 left");
    }
}
