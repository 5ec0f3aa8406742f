package voterlab.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static voterlab.input.InputException.unless;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The encodings that a text file may have. None is guessed from the frequencies of its letters, because on a list of names that
 * mistakes about one Windows-1252 file in twenty for Greek, Cyrillic or Japanese.
 */
final class Encodings {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    /** Common letters and punctuation, whose bytes in UTF-8 make no sense in Windows-1252. */
    private static final Pattern SURELY_UTF_8 =
            Pattern.compile("[\\u0080-\\u017F\\u0370-\\u06FF\\u2010-\\u20AC\\uFEFF]");

    private Encodings() {}

    /** The file's bytes after any byte-order mark. */
    static BOMInputStream unmarked(Path path) throws IOException {
        return BOMInputStream.builder()
                .setInputStream(Bytes.open(path))
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
    }

    /** By the byte-order mark. Without one, a zero byte in the first letter shows UTF-16. */
    static Charset unicode(Path path) throws IOException {
        try (BOMInputStream in = unmarked(path)) {
            if (in.hasBOM()) {
                return Charset.forName(in.getBOMCharsetName());
            }
            return in.read() == 0 ? UTF_16BE : in.read() == 0 ? UTF_16LE : UTF_8;
        }
    }

    /** For a file that is not Unicode: the encoding that its XML declaration names, or else Windows-1252. */
    static Charset legacy(Path path) throws IOException {
        try (XmlStreamReader xml = XmlStreamReader.builder()
                        .setInputStream(Bytes.open(path))
                        .setCharset(WINDOWS)
                        .get();
                BufferedReader text = new BufferedReader(new InputStreamReader(Bytes.open(path), UTF_8))) {
            Charset named = Charset.forName(xml.getEncoding());
            Charset charset = named.name().matches("UTF.*|US-ASCII") ? WINDOWS : named;
            unless(
                    !charset.equals(WINDOWS) || text.lines().noneMatch(SURELY_UTF_8.asPredicate()),
                    path
                            + " is only partly UTF-8 text. It is damaged, cut short, or joined from files in different encodings. Save all of it as UTF-8.");
            return charset;
        }
    }
}
