package voterlab.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Journal.Entry;
import voterlab.input.Json;
import voterlab.model.ExperimentJson;
import voterlab.model.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.StateCodec;
import voterlab.results.PointInfo;
import voterlab.results.StoredRuns;
import voterlab.results.Tally;

/** The runs that have been made: those of a finished result that is being extended, and those in journals. */
final class FinishedRuns implements AutoCloseable {
    final @Nullable StoredRuns earlier;

    private final Map<Integer, NavigableMap<Integer, Entry>> runs = new HashMap<>();
    private final Map<Integer, Entry> infos = new HashMap<>();

    FinishedRuns(@Nullable StoredRuns earlier) {
        this.earlier = earlier;
    }

    /** Runs that are held already are passed over. */
    synchronized void add(Entry entry) {
        if (entry.runs().size() == 0) {
            infos.put(entry.point(), entry);
            return;
        }
        Map.Entry<Integer, Entry> before =
                of(entry.point()).lowerEntry(entry.runs().end());
        if (entry.runs().first() >= inResult(entry.point())
                && (before == null
                        || before.getValue().runs().end() <= entry.runs().first())) {
            of(entry.point()).put(entry.runs().first(), entry);
        }
    }

    private NavigableMap<Integer, Entry> of(int point) {
        return runs.computeIfAbsent(point, _ -> new TreeMap<>());
    }

    /** How many of the point's runs the finished result has. */
    int inResult(int point) {
        return earlier == null ? 0 : earlier.info(point).runs();
    }

    /** The parts of a range that are still to be run. */
    synchronized List<Range> gaps(int point, Range wanted) {
        List<Range> gaps = new ArrayList<>();
        int next = Math.max(wanted.first(), inResult(point));
        for (Entry entry : of(point).headMap(wanted.end()).values()) {
            if (entry.runs().first() > next) {
                gaps.add(new Range(next, entry.runs().first()));
            }
            next = Math.max(next, entry.runs().end());
        }
        if (next < wanted.end()) {
            gaps.add(new Range(next, wanted.end()));
        }
        return gaps;
    }

    /** Passes on the journals' batches in a range that has no gaps, in order. */
    void forEachBatch(Sweep.Point point, Range range, Consumer<Batch> action) {
        List<Entry> entries;
        synchronized (this) {
            entries = List.copyOf(
                    of(point.number()).subMap(range.first(), range.end()).values());
        }
        for (Entry entry : entries) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            action.accept(entry.read(codec -> Batch.read(
                    point.experiment(), entry.runs().first(), entry.runs().size(), codec)));
        }
    }

    Tally startOf(Sweep.Point point) {
        return earlier == null ? new Tally(point.experiment()) : earlier.tally(point);
    }

    synchronized boolean hasInfo(int point) {
        return earlier != null || infos.containsKey(point);
    }

    PointInfo info(Sweep.Point point) {
        JsonNode experiment = ExperimentJson.write(point.experiment());
        if (earlier != null) {
            PointInfo old = earlier.info(point.number());
            return new PointInfo(experiment, old.graph(), old.theory());
        }
        return Objects.requireNonNull(infos.get(point.number()))
                .read(codec -> new PointInfo(experiment, json(codec), json(codec)));
    }

    private static JsonNode json(StateCodec codec) {
        return Json.parse(new String(codec.bytes(new byte[0]), UTF_8));
    }

    @Override
    public void close() {
        if (earlier != null) {
            earlier.close();
        }
    }
}
