package voterlab.campaign.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.input.Memory;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.StateCodec;

/** Puts one process's finished runs into its journal, or if nobody will resume them first into memory, and says how often that is worth doing. */
public final class BatchStore implements Closeable {
    private static final long FIRST_NANOS = 200_000_000;
    /** A crash may cost this share of the time so far, up to the interval. */
    private static final int SHARE = 50;

    /** The bytes that may stay in memory. */
    private static final double IN_MEMORY = 1 << 23;

    private static final double INFO_BYTES = 1 << 12;

    public final ShardFolder part;
    public final long intervalNanos;

    public final FinishedRuns finished;
    private @Nullable Journal journal;
    /** Where it is infinite, the description of a point is made only when that is read. */
    private double room;

    private final long start = System.nanoTime();

    private BatchStore(ShardFolder part, FinishedRuns finished, long intervalNanos) {
        this.part = part;
        this.finished = finished;
        this.intervalNanos = intervalNanos;
    }

    /** Adds what the journal has to the finished runs. */
    public static BatchStore lasting(ShardFolder part, FinishedRuns finished, double checkpointSeconds)
            throws IOException {
        BatchStore store = new BatchStore(part, finished, (long) (1e9 * checkpointSeconds));
        List<Journal.Entry> entries = Journal.scan(part.journal(), true);
        entries.forEach(finished::add);
        store.journal = new Journal(part.journal(), entries);
        return store;
    }

    /** It starts a journal only for what does not fit its memory, and saves no batch that is under way. */
    public static BatchStore passing(ShardFolder part, FinishedRuns finished, boolean defers) {
        BatchStore store = new BatchStore(part, finished, Long.MAX_VALUE / 4);
        store.room = defers ? Double.POSITIVE_INFINITY : Math.min(IN_MEMORY, Memory.heap() / 32.0);

        return store;
    }

    private synchronized boolean keeps(double bytes) {
        room -= bytes;
        return room > 0;
    }

    private synchronized Journal journal() throws IOException {
        if (journal == null) {
            journal = new Journal(part.journal(), List.of());
        }
        return journal;
    }

    /** For how long a thread may gather batches into one entry. Each entry has a set of sums, so few are cheaper. */
    public long gatherNanos() {
        return Math.min(intervalNanos, Math.max(FIRST_NANOS, (System.nanoTime() - start) / SHARE));
    }

    public void record(int point, Batch batch) throws IOException {
        Range runs = new Range(batch.firstRun(), batch.firstRun() + batch.runs());
        if (keeps(batch.bytes())) {
            finished.add(point, runs, batch);
        } else {
            finished.add(journal().append(point, runs, batch::write));
        }
    }

    /** What is known of a point: its first graph in figures, and the predictions. */
    public void record(int point, Supplier<List<JsonNode>> description) throws IOException {
        if (Double.isInfinite(room)) {
            finished.add(point, description);
            return;
        }
        List<JsonNode> info = description.get();
        if (keeps(INFO_BYTES)) {
            finished.add(point, () -> info);
        } else {
            Consumer<StateCodec> content =
                    codec -> info.forEach(json -> codec.bytes(json.toString().getBytes(UTF_8)));
            finished.add(journal().append(point, new Range(0, 0), content));
        }
    }

    public void force() throws IOException {
        journal().force();
    }

    @Override
    public synchronized void close() throws IOException {
        if (journal != null) {
            journal.close();
        }
    }

    /** The runs of a point that this process is to make. */
    public List<Range> share(Sweep sweep, Sweep.Point point) {
        return part.shard().share(sweep, point, finished.inResult(point.number()));
    }
}
