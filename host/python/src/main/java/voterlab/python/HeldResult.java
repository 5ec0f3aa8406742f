package voterlab.python;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Draft;
import voterlab.results.StoredTables;
import voterlab.results.Table;

/** A result that Python has a handle on: a {@link Draft} until something needs its files, and then those. */
final class HeldResult {
    private volatile @Nullable Draft draft;
    private @Nullable StoredTables stored;

    /** Told when the draft's memory is free again. */
    private final Runnable freed;

    /** One of its tables. */
    record HeldTable(HeldResult result, String name) {
        Table table() {
            return Objects.requireNonNull(result.stored().all().get(name));
        }

        List<@Nullable Object> values(String column) {
            Draft draft = result.draft;
            return draft == null ? table().values(column) : draft.tables().values(name, column);
        }

        long rows() {
            Draft draft = result.draft;
            return draft == null ? table().rows() : draft.tables().rows(name);
        }
    }

    HeldResult(Draft draft, Runnable freed) {
        this.draft = draft;
        this.freed = freed;
    }

    synchronized StoredTables stored() {
        if (stored == null) {
            stored = Objects.requireNonNull(draft).store();
            drop();
        }
        return stored;
    }

    /** Frees the draft. */
    synchronized void drop() {
        if (draft != null) {
            draft = null;
            freed.run();
        }
    }
}
