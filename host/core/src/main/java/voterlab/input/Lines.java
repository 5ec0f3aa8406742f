package voterlab.input;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whatever ends them, with their numbers. */
public final class Lines implements Closeable {
    private final TextFile file;
    private final BufferedReader reader;
    private int number;

    public Lines(TextFile file) throws IOException {
        this.file = file;
        reader = file.open();
    }

    /** Of the last line that was read, from 1. */
    public int number() {
        return number;
    }

    /** The next line that is not blank, {@link #cleaned} and stripped, or null at the end. */
    public @Nullable String next() throws IOException {
        for (String line = raw(); line != null; line = raw()) {
            String text = cleaned(line).strip();
            if (!text.isEmpty()) {
                return text;
            }
        }
        return null;
    }

    /** The next line as it stands in the file, or null at the end. */
    @Nullable
    String raw() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        number++;
        String line = reader.readLine();
        requireShort(line == null ? 0 : line.length());
        return line;
    }

    void requireShort(int length) {
        if (length > TextFile.MAX_LINE) {
            String most = Numbers.count(TextFile.MAX_LINE, "character");
            throw file.error(number, "the line, or a quoted field, has more than " + most + ".");
        }
    }

    /** With plain spaces for non-breaking ones, and without zero-width spaces, the byte-order marks of joined files and the end-of-file mark of DOS. */
    String cleaned(String line) {
        file.require(line.indexOf(0) < 0, number, "this is not a text file.");
        return line.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .replace("\uFEFF", "")
                .replace("\u001A", "");
    }

    static boolean isComment(String stripped) {
        return stripped.startsWith("#") || stripped.startsWith("%");
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
