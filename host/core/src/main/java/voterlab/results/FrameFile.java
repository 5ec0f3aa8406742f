package voterlab.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.Columns;
import voterlab.arrow.TableWriter;
import voterlab.input.OutputFile;
import voterlab.observables.Frame;

/** Writes a table that was built in memory as an Arrow file. */
public final class FrameFile {
    private FrameFile() {}

    /** Any file of one table. */
    public static Table read(Path file) {
        return new Table(file);
    }

    /** {@code request} is the JSON of what was asked for, and goes into the metadata. */
    public static Table write(Frame frame, OutputFile file, String request) {
        List<String> names = frame.names();
        List<Object[]> rows = frame.rows();
        List<Field> fields = IntStream.range(0, names.size())
                .mapToObj(column -> switch (rows.isEmpty() ? Double.NaN : rows.getFirst()[column]) {
                    case String _ -> Columns.text(names.get(column));
                    case Integer _ -> Columns.int32(names.get(column));
                    default -> Columns.real(names.get(column));
                })
                .toList();
        Map<String, String> metadata = Map.of(
                Result.FORMAT_KEY, Result.FORMAT, Result.VERSION_KEY, Result.version(), Result.REQUEST_KEY, request);
        file.write(path -> {
            try (TableWriter table = new TableWriter(path, fields, new TreeMap<>(metadata))) {
                for (Object[] row : rows) {
                    Stream.of(row).forEach(table::cell);
                }
                table.finish();
            }
        });
        return new Table(file.path());
    }
}
