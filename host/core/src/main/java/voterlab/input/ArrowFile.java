package voterlab.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;

/** Opens a user's Arrow table, in the file form or the stream form, compressed or not. */
public final class ArrowFile {
    private static final String MAGIC = "ARROW1";

    private ArrowFile() {}

    /** Goes through the record batches. */
    public interface Reading {
        void read(ArrowReader reader) throws IOException;
    }

    /** From {@link Bytes#head}. */
    public static boolean isArrow(String head) {
        return head.startsWith(MAGIC + "\0\0") || head.startsWith("\u00ff\u00ff\u00ff\u00ff");
    }

    public static void read(Path path, Reading reading) throws IOException {
        Path unpacked = Files.createDirectories(ScratchFolders.next()).resolve("table.arrow");
        try (InputStream in = Bytes.open(path)) {
            Files.copy(in, unpacked);
        }
        // It is not closed, because a reader that fails on a damaged file leaves buffers that closing would complain
        // of.
        BufferAllocator allocator = new RootAllocator(Memory.heap() / 2);
        try (FileChannel channel = FileChannel.open(unpacked);
                ArrowReader reader = Bytes.head(path).startsWith(MAGIC)
                        ? new ArrowFileReader(channel, allocator, CommonsCompressionFactory.INSTANCE)
                        : new ArrowStreamReader(channel, allocator, CommonsCompressionFactory.INSTANCE)) {
            reading.read(reader);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw new InputException(path + " is not a whole Arrow file, or is too large for the memory.", e);
        } finally {
            Files.delete(unpacked);
        }
    }

    /** A cell as text, with a category's name for its number, and empty for null. */
    public static String text(ArrowReader reader, FieldVector column, int row) throws IOException {
        DictionaryEncoding categories = column.getField().getDictionary();
        return Objects.toString(
                categories == null || column.isNull(row)
                        ? column.getObject(row)
                        : Objects.requireNonNull(reader.getDictionaryVectors().get(categories.getId()))
                                .getVector()
                                .getObject(Math.toIntExact(((BaseIntVector) column).getValueAsLong(row))),
                "");
    }
}
