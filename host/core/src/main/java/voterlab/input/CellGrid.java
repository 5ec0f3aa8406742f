package voterlab.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table whose cells are already apart: an Arrow file, or a program's frame. {@link Rows} reads it as it does a text table. */
public interface CellGrid {
    /** The key under which Python sends a frame: a list of columns, each with its name first. */
    String FRAME = "voterlab.frame";

    /** Without the header. */
    long rows();

    default Map<String, String> metadata() {
        return Map.of();
    }

    Pass open() throws IOException;

    /** Goes through the header and then the rows. A missing value is an empty cell, and a list has / between its items. */
    interface Pass extends Closeable {
        /** Null after the last. */
        @Nullable
        List<String> next() throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /** What stands under {@link #FRAME}. */
    record Columns(JsonNode columns) implements CellGrid {
        @Override
        public long rows() {
            return Math.max(0, columns.path(0).size() - 1);
        }

        @Override
        public Pass open() {
            int[] row = {-1};
            Function<JsonNode, String> cell = column -> text(column.path(row[0]));
            return () ->
                    ++row[0] > rows() ? null : columns.valueStream().map(cell).toList();
        }

        private static String text(JsonNode cell) {
            return cell.isArray()
                    ? Numbers.slashed(cell.valueStream().map(JsonNode::asText))
                    : cell.isNumber() && Double.isNaN(cell.asDouble()) ? "" : cell.asText("");
        }
    }
}
