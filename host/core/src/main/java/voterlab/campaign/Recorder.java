package voterlab.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import voterlab.observables.Batch;

/** Puts one process's finished runs into its journal, and says how often that is worth doing. */
final class Recorder implements Closeable {
    private static final long FIRST_NANOS = 200_000_000;
    /** A crash may cost this share of the time so far, up to the interval. */
    private static final int SHARE = 50;

    final Part part;
    final long intervalNanos;

    private final FinishedRuns finished;
    private final Journal journal;
    private final long start = System.nanoTime();

    /** Adds what the journal has to the finished runs. */
    Recorder(Part part, FinishedRuns finished, double checkpointSeconds) throws IOException {
        this.part = part;
        this.finished = finished;
        intervalNanos = (long) (1e9 * Math.min(checkpointSeconds, 1e9));
        List<Journal.Entry> entries = Journal.scan(part.journal(), true);
        entries.forEach(finished::add);
        journal = new Journal(part.journal(), entries);
    }

    /** For how long a thread may gather batches into one entry. Each entry has a set of sums, so few are cheaper. */
    long gatherNanos() {
        return Math.min(intervalNanos, Math.max(FIRST_NANOS, (System.nanoTime() - start) / SHARE));
    }

    void record(int point, Batch batch) throws IOException {
        finished.add(journal.append(point, new Range(batch.firstRun(), batch.firstRun() + batch.runs()), batch::write));
    }

    /** What is known of a point: its first graph in figures, and the predictions. */
    void record(int point, JsonNode graph, JsonNode theory) throws IOException {
        finished.add(journal.append(
                point,
                new Range(0, 0),
                codec -> Stream.of(graph, theory)
                        .forEach(json -> codec.bytes(json.toString().getBytes(UTF_8)))));
    }

    void force() throws IOException {
        journal.force();
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
