package voterlab.progress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import voterlab.input.InputException;

class ConsoleMonitorTest {
    private static String watch(boolean terminal, int seconds) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AtomicLong now = new AtomicLong();
        try (ConsoleMonitor monitor = new ConsoleMonitor(
                new PrintStream(bytes, true, UTF_8), terminal, now::get, InputException::withOptions)) {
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
                .contains("[##########----------] 50.0% in 0:00:50, about 0:00:50 left")
                .doesNotContain("\n")
                .matches("(?s).*left\r {70,}\r");
    }

    @Test
    void aLogGetsFewLines() {
        assertThat(watch(false, 9)).isEmpty();
        assertThat(watch(false, 3600).lines())
                .hasSize(11)
                .startsWith("voterlab: 0.3% in 0:00:10")
                .contains("voterlab: 2.2% in 0:01:20, about 0:58:40 left");
    }

    @Test
    void noTimeIsGivenWhileTheSpeedStillChanges() {
        Pace pace = new Pace();
        for (int second = 1; second < 160; second++) {
            pace.add(second, second <= 20 ? 2e-5 * second : (second - 20) / 141.0);
            double left = 161 - second;
            pace.secondsLeft().ifPresent(estimate -> assertThat(estimate).isBetween(0.7 * left, 1.4 * left + 3));
        }
        assertThat(pace.secondsLeft()).isPresent();
    }
}
