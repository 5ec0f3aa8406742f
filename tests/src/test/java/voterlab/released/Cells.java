package voterlab.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Collectors;
import voterlab.random.Key;
import voterlab.results.StoredTables;
import voterlab.results.SummaryTable;
import voterlab.results.Table;

/** Hashes what the tables of a result say, apart from their metadata, which name the release, and the summary's new and corrected columns. */
final class Cells {
    private Cells() {}

    static String hash(Path result) {
        MessageDigest digest = Key.sha256();
        new StoredTables(result).all().forEach((name, table) -> add(digest, name, table));
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }

    /** A hash of each table, in the form of the numbers of 0.3.0. */
    static String byTable(Path result) {
        return new StoredTables(result)
                .all().entrySet().stream()
                        .map(table -> {
                            MessageDigest digest = Key.sha256();
                            add(digest, table.getKey(), table.getValue());
                            return table.getKey() + "=" + HexFormat.of().formatHex(digest.digest(), 0, 4);
                        })
                        .collect(Collectors.joining(" "));
    }

    private static void add(MessageDigest digest, String name, Table table) {
        table.columns().stream()
                .filter(column -> !SummaryTable.REVISED.contains(column) && !column.startsWith("wins_"))
                .forEach(column -> digest.update((name + column + table.values(column)).getBytes(UTF_8)));
    }
}
