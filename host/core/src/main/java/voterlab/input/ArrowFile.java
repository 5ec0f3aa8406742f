package voterlab.input;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** A user's Arrow table, in the file form or the stream form, compressed or not. */
final class ArrowFile implements CellGrid {
    private static final String MAGIC = "ARROW1";

    private final Path path;
    private final Path unpacked;
    private final Map<String, String> metadata;
    private long rows;

    /** Reads it through, which finds any damage. */
    ArrowFile(Path path) throws IOException {
        this.path = path;
        unpacked = Bytes.unpacked(path);
        try (Batches batches = new Batches()) {
            metadata = Map.copyOf(checked(() -> batches.root().getSchema().getCustomMetadata()));
            while (checked(batches.reader::loadNextBatch)) {
                rows += batches.root().getRowCount();
            }
        }
    }

    /** From {@link Bytes#head}. */
    static boolean isArrow(String head) {
        return head.startsWith(MAGIC + "\0\0") || head.startsWith("\u00ff\u00ff\u00ff\u00ff");
    }

    @Override
    public long rows() {
        return rows;
    }

    @Override
    public Map<String, String> metadata() {
        return metadata;
    }

    @Override
    public Pass open() throws IOException {
        return new Batches();
    }

    private <T> T checked(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            throw new InputException(path + " is not a whole Arrow file, or is too large for the memory.", e);
        }
    }

    private final class Batches implements Pass {
        private final ArrowReader reader;
        private int row = -1;

        Batches() throws IOException {
            // It is not closed, because a reader that fails on a damaged file leaves buffers that closing would
            // complain of.
            RootAllocator allocator = new RootAllocator(Memory.heap() / 2);
            reader = Bytes.head(unpacked).startsWith(MAGIC)
                    ? new ArrowFileReader(FileChannel.open(unpacked), allocator, CommonsCompressionFactory.INSTANCE)
                    : new ArrowStreamReader(FileChannel.open(unpacked), allocator, CommonsCompressionFactory.INSTANCE);
        }

        VectorSchemaRoot root() throws IOException {
            return reader.getVectorSchemaRoot();
        }

        @Override
        public @Nullable List<String> next() {
            List<String> cells = new ArrayList<>();
            return checked(() -> fill(cells)) ? cells : null;
        }

        private boolean fill(List<String> cells) throws IOException {
            for (; row == root().getRowCount(); row = 0) {
                if (!reader.loadNextBatch()) {
                    return false;
                }
            }
            for (FieldVector column : root().getFieldVectors()) {
                cells.add(row < 0 ? String.valueOf(column.getName()) : text(column));
            }
            row++;
            return true;
        }

        /** With a category's name for its number. */
        private String text(FieldVector column) throws IOException {
            DictionaryEncoding categories = column.getField().getDictionary();
            return categories == null || column.isNull(row)
                    ? text(column, row)
                    : text(
                            reader.lookup(categories.getId()).getVector(),
                            Math.toIntExact(((BaseIntVector) column).getValueAsLong(row)));
        }

        private static String text(ValueVector values, int at) {
            if (values instanceof BaseIntVector wholes && !values.isNull(at)) {
                long value = wholes.getValueAsLong(at);
                return values instanceof UInt8Vector ? Long.toUnsignedString(value) : Long.toString(value);
            }
            return switch (values.getObject(at)) {
                case null -> "";
                case Number real when Double.isNaN(real.doubleValue()) -> "";
                case byte[] bytes -> new String(bytes, StandardCharsets.UTF_8);
                case List<?> items -> Numbers.slashed(items.stream());
                case Object other -> other.toString();
            };
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
