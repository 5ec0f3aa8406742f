package voterlab.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import voterlab.model.ExperimentInfo;
import voterlab.random.Key;
import voterlab.results.StoredTables;
import voterlab.results.Table;
import voterlab.results.columns.Revisions;

/** Hashes what the tables of a result say, apart from their metadata, which name the release, and from the columns that are new or corrected. */
final class Cells {
    private Cells() {}

    static String hash(Path result) {
        MessageDigest digest = Key.sha256();
        StoredTables tables = new StoredTables(result);
        tables.all().forEach((name, table) -> add(digest, name, table, tables.request()));
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }

    /** The same without what a merge works out anew from old runs: errors were too small with few clusters, and in late tails. */
    static Map<String, List<?>> values(Path result) {
        StoredTables tables = new StoredTables(result);
        Map<String, List<?>> columns = new TreeMap<>();
        tables.all()
                .forEach((name, table) -> table.columns().stream()
                        .filter(column -> !isNewOrCorrected(column, tables.request()))
                        .filter(column -> !column.matches(".*_sem|effective_runs|final_m|settled")
                                && !(column.equals("dt")
                                        && !tables.request().path("swept").has("dt"))
                                && !(column.startsWith("state_") && !name.equals("mean")))
                        .forEach(column -> columns.put(name + "." + column, table.values(column))));
        return columns;
    }

    /** A hash of each table, in the form of the numbers of 0.3.0. */
    static String byTable(Path result) {
        StoredTables tables = new StoredTables(result);
        return tables.all().entrySet().stream()
                .map(table -> {
                    MessageDigest digest = Key.sha256();
                    add(digest, table.getKey(), table.getValue(), tables.request());
                    return table.getKey() + "=" + HexFormat.of().formatHex(digest.digest(), 0, 4);
                })
                .collect(Collectors.joining(" "));
    }

    private static void add(MessageDigest digest, String name, Table table, JsonNode request) {
        table.columns().stream()
                .filter(column -> !isNewOrCorrected(column, request))
                .forEach(column -> digest.update((name + column + table.values(column)).getBytes(UTF_8)));
    }

    private static boolean isNewOrCorrected(String column, JsonNode request) {
        return Revisions.OF_SUMMARY.contains(column)
                || column.matches("wins_.*|order(_sem)?|strength_\\d+")
                || (request.path("opinions").asInt() != 2 && column.matches("(drift|susceptibility|binder)(_sem)?"))
                || (request.has("update")
                        && new ExperimentInfo(request)
                                        .clusters()
                                        .count(request.path("runs").asLong())
                                == 1
                        && column.matches(".*_sem|effective_runs"));
    }
}
