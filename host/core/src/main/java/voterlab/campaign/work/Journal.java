package voterlab.campaign.work;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import voterlab.observables.StateCodec;

/**
 * A file of entries that are only ever appended. Each has a head of point, first run, end, length and two checksums, and
 * then its content. Whatever follows the last whole entry is the remains of a crash.
 */
public final class Journal implements Closeable {
    private static final int HEAD = 3 * Integer.BYTES + Long.BYTES + 2 * Integer.BYTES;
    private static final int BUFFER = 1 << 14;

    private final Path path;
    private final FileChannel channel;
    private long size;

    /** Runs of a point; or where the range is empty, what is known of the point. */
    public record Entry(int point, Range runs, Path file, long offset, long length) {
        <T> T read(Function<StateCodec, T> reader) {
            try (FileChannel channel = FileChannel.open(file)) {
                return reader.apply(StateCodec.reading(
                        new BufferedInputStream(Channels.newInputStream(channel.position(offset)), BUFFER)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Opens it to append after {@code entries}, which are what {@link #scan} found. */
    Journal(Path path, List<Entry> entries) throws IOException {
        this.path = path;
        size = entries.isEmpty() ? 0 : entries.getLast().offset + entries.getLast().length;
        channel = FileChannel.open(path, CREATE, WRITE);
        channel.truncate(size);
    }

    /** The whole entries. Without {@code verify}, only their heads are checked. */
    public static List<Entry> scan(Path path, boolean verify) throws IOException {
        List<Entry> entries = new ArrayList<>();
        if (!Files.exists(path)) {
            return entries;
        }
        long size = Files.size(path);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER)) {
            for (long offset = HEAD; offset <= size; offset += HEAD + entries.getLast().length) {
                ByteBuffer head = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(HEAD), HEAD));
                Entry entry =
                        new Entry(head.getInt(), new Range(head.getInt(), head.getInt()), path, offset, head.getLong());
                int content = head.getInt();
                if (head.getInt() != checksum(head.array()) || entry.length > size - offset) {
                    break;
                }
                if (!verify) {
                    in.skipNBytes(entry.length);
                } else if (checksum(in, entry.length) != content) {
                    break;
                }
                entries.add(entry);
            }
        }
        return entries;
    }

    private static int checksum(byte[] head) {
        CRC32C sum = new CRC32C();
        sum.update(head, 0, HEAD - Integer.BYTES);
        return (int) sum.getValue();
    }

    private static int checksum(InputStream in, long length) throws IOException {
        CRC32C sum = new CRC32C();
        for (long left = length; left > 0; left -= BUFFER) {
            sum.update(in.readNBytes((int) Math.min(left, BUFFER)));
        }
        return (int) sum.getValue();
    }

    /** The head is written last, so an entry is whole or it is not there. */
    synchronized Entry append(int point, Range runs, Consumer<StateCodec> content) throws IOException {
        CRC32C sum = new CRC32C();
        OutputStream out = new BufferedOutputStream(
                new CheckedOutputStream(Channels.newOutputStream(channel.position(size + HEAD)), sum), BUFFER);
        content.accept(StateCodec.writing(out));
        out.flush();
        Entry entry = new Entry(point, runs, path, size + HEAD, channel.position() - size - HEAD);
        ByteBuffer head = ByteBuffer.allocate(HEAD)
                .putInt(point)
                .putInt(runs.first())
                .putInt(runs.end())
                .putLong(entry.length)
                .putInt((int) sum.getValue());
        head.putInt(checksum(head.array())).flip();
        while (head.hasRemaining()) {
            channel.write(head, size + head.position());
        }
        size = entry.offset + entry.length;
        return entry;
    }

    /** Waits until it is on the disk. */
    void force() throws IOException {
        channel.force(true);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
