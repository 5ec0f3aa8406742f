package voterlab.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import voterlab.random.Key;
import voterlab.results.StoredTables;
import voterlab.results.SummaryTable;

/** Hashes what the tables of a result say, apart from their metadata, which name the release, and the summary's new and corrected columns. */
final class Cells {
    private Cells() {}

    static String hash(Path result) {
        MessageDigest digest = Key.sha256();
        new StoredTables(result).all().forEach((name, table) -> {
            for (String column : table.columns()) {
                if (SummaryTable.REVISED.contains(column) || column.startsWith("wins_")) {
                    continue;
                }
                digest.update((name + column + table.values(column)).getBytes(UTF_8));
            }
        });
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }
}
