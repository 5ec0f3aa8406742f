package voterlab.progress;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import voterlab.input.Flags;

/** Shows progress as a bar on a terminal, or in a log as lines that grow ever sparser. Short jobs show nothing. */
public final class ConsoleMonitor implements Monitor, AutoCloseable {
    private static final int BAR_WIDTH = 30;
    private static final double FIRST_BAR_SECONDS = 0.5;
    private static final double BAR_SECONDS = 0.1;
    private static final double FIRST_LINE_SECONDS = 10;
    private static final double MAX_LINE_SECONDS = 600;
    /** With spaces, because a notebook knows no code to clear a line. */
    private static final String ERASE_LINE = "\r" + " ".repeat(79) + "\r";

    private final PrintStream out;
    private final boolean terminal;
    private final LongSupplier nanoTime;
    private final long start;
    private double due;
    private boolean barShown;

    ConsoleMonitor(PrintStream out, boolean terminal, LongSupplier nanoTime) {
        this.out = out;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        start = nanoTime.getAsLong();
        due = terminal ? FIRST_BAR_SECONDS : FIRST_LINE_SECONDS;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says so in a property. */
    public static ConsoleMonitor onStandardError() {
        return new ConsoleMonitor(System.err, Boolean.getBoolean("voterlab.terminal"), System::nanoTime);
    }

    @Override
    public void note(String message) {
        close();
        out.println("voterlab: " + Flags.spell(message));
    }

    @Override
    public void progress(double share) {
        double elapsed = (double) (nanoTime.getAsLong() - start) / 1e9;
        if (elapsed < due) {
            return;
        }
        String status = String.format(Locale.ROOT, "%.1f%% in %s", 100 * share, clock(elapsed))
                + (share > 0 ? ", about " + clock(elapsed * (1 - share) / share) + " left" : "");
        if (terminal) {
            int filled = (int) (share * BAR_WIDTH);
            out.print(ERASE_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + status);
            out.flush();
            barShown = true;
            due = elapsed + BAR_SECONDS;
        } else {
            note(status);
            due = elapsed + Math.min(elapsed, MAX_LINE_SECONDS);
        }
    }

    private static String clock(double seconds) {
        Duration time = Duration.ofSeconds(Math.round(seconds));
        return time.toDays() >= 4
                ? time.toDays() + " days"
                : String.format(
                        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    /** Takes the bar off the screen. */
    @Override
    public void close() {
        if (barShown) {
            out.print(ERASE_LINE);
            out.flush();
            barShown = false;
        }
    }
}
