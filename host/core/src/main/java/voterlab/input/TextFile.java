package voterlab.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Opens users' text files: gzipped or not, in UTF-8 or UTF-16, or else in Windows-1252. */
public final class TextFile {
    private TextFile() {}

    public static BufferedReader open(Path path) throws IOException {
        Charset charset = charset(path);
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(path), charset), 1 << 16);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    private static InputStream bytes(Path path) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
        try {
            in.mark(2);
            boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static Charset charset(Path path) throws IOException {
        try (InputStream in = bytes(path)) {
            int first = in.read();
            int second = in.read();
            if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) {
                return UTF_16LE;
            }
            if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0)) {
                return UTF_16BE;
            }
        }
        try (Reader strict = new InputStreamReader(bytes(path), UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException e) {
            return Charset.forName("windows-1252");
        }
    }
}
