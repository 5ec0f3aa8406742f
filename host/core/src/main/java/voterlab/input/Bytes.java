package voterlab.input;

import static voterlab.input.InputException.unless;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;

/** Opens users' files, gzipped or not. */
public final class Bytes {
    private static final int BUFFER = 1 << 16;
    /** A packed file may unpack to this much, or to {@link #MAX_RATIO} times its size if that is more. */
    private static final long MAX_UNPACKED = 1L << 30;

    private static final int MAX_RATIO = 100;

    private Bytes() {}

    /** Puts any failure of the file system into words. */
    public static <T> T reading(Path path, IOSupplier<T> reading) {
        boolean isOther = Files.exists(path) && !Files.isRegularFile(path);
        unless(!isOther, "Cannot read " + path + ": it is a folder or a pipe, not a regular file.");
        try {
            return reading.get();
        } catch (IOException e) {
            throw FileErrors.unreadable(path, e);
        }
    }

    public static InputStream open(Path path) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
        try {
            in.mark(2);
            boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return gzipped ? limited(new GZIPInputStream(in, BUFFER), path) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The file itself, or if it is gzipped a temporary copy that is not. */
    static Path unpacked(Path path) throws IOException {
        try (InputStream in = open(path)) {
            if (!(in instanceof BoundedInputStream)) {
                return path;
            }
            Path copy = Files.createDirectories(ScratchFolders.next()).resolve("unpacked");
            Files.copy(in, copy);
            return copy;
        }
    }

    /** What a packed file unpacks to, which fails once that is beyond reason. */
    public static InputStream limited(InputStream unpacked, Path path) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(unpacked)
                .setMaxCount(Math.max(MAX_UNPACKED, MAX_RATIO * Files.size(path)) + 1)
                .setOnMaxCount((_, _) -> {
                    throw new InputException(path + " unpacks to more than 1 GB and more than " + MAX_RATIO
                            + " times its size. If that is right, unpack it first.");
                })
                .get();
    }

    /** The file's first bytes, each as the character of that number. */
    public static String head(Path path) throws IOException {
        try (InputStream in = open(path)) {
            return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
    }
}
