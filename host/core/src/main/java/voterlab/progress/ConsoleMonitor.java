package voterlab.progress;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import voterlab.input.InputException;

/** Shows progress as a bar on a terminal, or in a log as lines that grow ever sparser. Short jobs show nothing. */
public final class ConsoleMonitor implements Monitor, AutoCloseable {
    private static final int BAR_WIDTH = 20;
    private static final double FIRST_BAR_SECONDS = 0.5;
    private static final double BAR_SECONDS = 0.1;
    private static final double FIRST_LINE_SECONDS = 10;
    private static final double MAX_LINE_SECONDS = 600;
    /** With spaces, because a notebook knows no code to clear a line. */
    private static final String ERASE_LINE = "\r" + " ".repeat(79) + "\r";

    private final PrintStream out;
    private final boolean terminal;
    private final UnaryOperator<String> spelling;
    private final LongSupplier nanoTime;
    private final long start;
    private String stage = "";
    private String standing = "";
    private double stageStart;
    private double lastCall;
    private Pace pace = new Pace();
    private double due;
    private boolean barShown;

    ConsoleMonitor(PrintStream out, boolean terminal, LongSupplier nanoTime, UnaryOperator<String> spelling) {
        this.spelling = spelling;
        this.out = out;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        start = nanoTime.getAsLong();
        due = terminal ? FIRST_BAR_SECONDS : FIRST_LINE_SECONDS;
    }

    /** It spells parameters as the command line's flags. */
    public static ConsoleMonitor onStandardError() {
        return onStandardError(InputException::withOptions);
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says so in a property. Not part of the stable API. */
    public static ConsoleMonitor onStandardError(UnaryOperator<String> spelling) {
        return new ConsoleMonitor(System.err, Boolean.getBoolean("voterlab.terminal"), System::nanoTime, spelling);
    }

    @Override
    public void note(String message) {
        close();
        out.println("voterlab: " + spelling.apply(message));
    }

    @Override
    public void progress(double share) {
        progress("", share);
    }

    @Override
    public void progress(String name, double share) {
        double now = (double) (nanoTime.getAsLong() - start) / 1e9;
        if (!name.equals(stage)) {
            stage = name;
            stageStart = lastCall;
            pace = new Pace();
        }
        lastCall = now;
        double elapsed = now - stageStart;
        pace.add(elapsed, share);
        if (now < due) {
            return;
        }
        OptionalDouble left = pace.secondsLeft();
        String status = (stage.isEmpty() ? "" : stage + ", ")
                + String.format(Locale.ROOT, "%.1f%% in %s", 100 * share, clock(elapsed))
                + (left.isPresent() && stage.isEmpty() ? ", about " + clock(left.getAsDouble()) + " left" : standing);
        if (terminal) {
            int filled = (int) (share * BAR_WIDTH);
            out.print(ERASE_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + status);
            out.flush();
            barShown = true;
            due = now + BAR_SECONDS;
        } else {
            note(status);
            due = now + Math.min(now, MAX_LINE_SECONDS);
        }
    }

    /** It is shown where nothing tells how long is left. */
    @Override
    public void standing(String text) {
        standing = ", " + text;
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
