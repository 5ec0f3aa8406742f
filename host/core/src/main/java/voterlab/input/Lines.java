package voterlab.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/** The lines of a text file, whatever ends them, each in one reused array. Unusual spaces become plain ones. */
final class Lines implements Closeable {
    char[] text = new char[256];
    int length;
    /** Of the last line that was read, from 1. */
    int number;

    private final TextFile file;
    private final Reader reader;
    private final char[] chunk = new char[1 << 16];
    private int at;
    private int end;
    private boolean afterReturn;

    Lines(TextFile file) throws IOException {
        this.file = file;
        reader = file.isGrid() ? Reader.nullReader() : file.open();
    }

    boolean next() throws IOException {
        length = 0;
        return append();
    }

    /** Adds a line break and the next line to this one. */
    boolean extend() throws IOException {
        reserve(1);
        text[length++] = '\n';
        return append();
    }

    private boolean append() throws IOException {
        int start = length;
        number++;
        while (at < end || refill()) {
            if (afterReturn && chunk[at] == '\n') {
                at++;
            }
            afterReturn = false;
            int from = at;
            while (at < end && chunk[at] != '\n' && chunk[at] != '\r') {
                at++;
            }
            copy(from, at);
            if (at < end) {
                afterReturn = chunk[at++] == '\r';
                return true;
            }
        }
        return length > start;
    }

    private boolean refill() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        at = 0;
        end = Math.max(0, reader.read(chunk));
        return end > 0;
    }

    private void copy(int from, int to) {
        reserve(to - from);
        for (int i = from; i < to; i++) {
            char c = chunk[i];
            if (c == 0) {
                throw file.error(number, "this is not a text file.");
            }
            // Byte-order marks of joined files, zero-width spaces and the old end-of-file mark are not text.
            if (c != '\uFEFF' && c != '\u200B' && c != '\u001A') {
                text[length++] = c == '\u00A0' || c == '\u202F' ? ' ' : c;
            }
        }
    }

    private void reserve(int more) {
        if (length + more > TextFile.MAX_LINE) {
            throw file.error(
                    number,
                    "the line, or a quoted field, has more than " + Numbers.count(TextFile.MAX_LINE, "character")
                            + ".");
        }
        if (length + more > text.length) {
            text = Arrays.copyOf(text, 2 * (length + more));
        }
    }

    /** Adds text as it is. */
    void add(String cell) {
        reserve(cell.length());
        cell.getChars(0, cell.length(), text, length);
        length += cell.length();
    }

    /** The first character that is not white space, or 0 on a blank line. */
    char first() {
        for (int i = 0; i < length; i++) {
            if (!Character.isWhitespace(text[i])) {
                return text[i];
            }
        }
        return 0;
    }

    boolean isComment() {
        char first = first();
        return first == '#' || first == '%';
    }

    @Override
    public String toString() {
        return new String(text, 0, length);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
