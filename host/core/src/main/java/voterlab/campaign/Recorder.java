package voterlab.campaign;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import voterlab.observables.Batch;
import voterlab.results.PointInfo;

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
    Recorder(Part part, FinishedRuns finished, Duration interval) throws IOException {
        this.part = part;
        this.finished = finished;
        intervalNanos = interval.toNanos();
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

    void record(int point, PointInfo info) throws IOException {
        finished.add(journal.append(point, new Range(0, 0), codec -> FinishedRuns.write(info, codec)));
    }

    void force() throws IOException {
        journal.force();
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
