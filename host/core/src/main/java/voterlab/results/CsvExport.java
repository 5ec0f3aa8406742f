package voterlab.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import voterlab.arrow.Cursor;
import voterlab.graph.formats.Csv;
import voterlab.input.OutputFile;

/** Writes a result's tables as CSV, in UTF-8 with the mark that makes Excel believe it. */
public final class CsvExport {
    /** A spreadsheet keeps 15 digits of a number. */
    private static final long EXACT = 1_000_000_000_000_000L;

    private CsvExport() {}

    /** Returns the files. None is written if one is in the way. */
    public static List<Path> write(StoredTables tables, Path folder, boolean overwrite) {
        Map<OutputFile, Table> files = new LinkedHashMap<>();
        tables.all()
                .forEach((name, table) -> files.put(new OutputFile(folder.resolve(name + ".csv"), overwrite), table));
        files.forEach((file, table) -> file.write(path -> write(table, path)));
        return files.keySet().stream().map(OutputFile::path).toList();
    }

    private static String heading(Table table) {
        return '\uFEFF' + String.join(",", table.columns()) + "\n";
    }

    /** For a table that is being replaced. A CSV file beside it stays unless it starts as its export does. */
    static void deleteExportOf(Path table) throws IOException {
        Path export = Path.of(table.toString().replaceFirst("\\.arrow$", ".csv"));
        if (Files.isRegularFile(export)) {
            byte[] heading = heading(new Table(table)).getBytes(UTF_8);
            try (InputStream in = Files.newInputStream(export)) {
                if (Arrays.equals(in.readNBytes(heading.length), heading)) {
                    Files.delete(export);
                }
            }
        }
    }

    private static void write(Table table, Path path) throws IOException {
        List<String> columns = table.columns();
        try (Writer out = Files.newBufferedWriter(path);
                Cursor rows = table.open()) {
            out.write(heading(table));
            while (rows.next()) {
                for (int column = 0; column < columns.size(); column++) {
                    out.write(cell(rows.get(columns.get(column))) + (column + 1 < columns.size() ? "," : "\n"));
                }
            }
        }
    }

    private static String cell(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case String text -> Csv.text(text);
            case Long whole when whole >= EXACT || whole <= -EXACT -> Csv.text(whole.toString());
            case List<?> items -> Csv.quoted(items.toString());
            default -> value.toString();
        };
    }
}
