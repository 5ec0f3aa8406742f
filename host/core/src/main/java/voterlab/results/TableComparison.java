package voterlab.results;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import voterlab.arrow.Cursor;
import voterlab.results.columns.Revisions;

/** Compares two results cell by cell. */
public final class TableComparison {
    private TableComparison() {}

    /** Where the stored tables first differ from the new ones, which may have gained columns. */
    public static Optional<String> firstDifference(StoredTables stored, StoredTables fresh) {
        return stored.all().entrySet().stream()
                .flatMap(entry -> Optional.ofNullable(fresh.all().get(entry.getKey()))
                        .map(other -> firstDifference(
                                entry.getValue(), other, !stored.version().equals(fresh.version())))
                        .orElse(Optional.of("it should not be there"))
                        .map(difference -> entry.getValue().path() + ": " + difference)
                        .stream())
                .findFirst();
    }

    private static Optional<String> firstDifference(Table stored, Table fresh, boolean isOlder) {
        List<String> columns = stored.columns();
        if (!fresh.columns().containsAll(columns)) {
            return Optional.of("it has other columns");
        }
        try (Cursor one = stored.open();
                Cursor other = fresh.open()) {
            for (long row = 0; ; row++) {
                boolean more = one.next();
                if (more != other.next()) {
                    return Optional.of("it has " + stored.rows() + " rows, and the replay has " + fresh.rows());
                }
                if (!more) {
                    return Optional.empty();
                }
                for (String column : columns) {
                    if (!Objects.equals(one.get(column), other.get(column)) && !(isOlder && Revisions.allow(column))) {
                        return Optional.of("row " + row + " has " + column + " = " + one.get(column)
                                + ", and the replay has " + other.get(column));
                    }
                }
            }
        }
    }
}
