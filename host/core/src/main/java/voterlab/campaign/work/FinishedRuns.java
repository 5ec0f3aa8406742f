package voterlab.campaign.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.work.Journal.Entry;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentInfo;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Batch;
import voterlab.observables.StateCodec;
import voterlab.progress.Interrupts;
import voterlab.results.StoredRuns;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.RunningSums;

/** The runs that have been made: those of a finished result that is being extended, and those in journals or in memory. */
public final class FinishedRuns implements AutoCloseable {
    public final @Nullable StoredRuns earlier;

    private final Map<Integer, NavigableMap<Integer, Held>> runs = new HashMap<>();

    /** By point, its first graph in figures and then its predictions. */
    private final Map<Integer, Supplier<List<JsonNode>>> infos = new HashMap<>();

    private record Held(Range runs, Function<Experiment, Batch> batch) {}

    public FinishedRuns(@Nullable StoredRuns earlier) {
        this.earlier = earlier;
    }

    public synchronized void add(Entry entry) {
        Range range = entry.runs();
        if (range.size() == 0) {
            infos.put(entry.point(), () -> entry.read(codec -> List.of(json(codec), json(codec))));
        } else {
            Function<Experiment, Batch> batch =
                    experiment -> entry.read(codec -> Batch.read(experiment, range.first(), range.size(), codec));
            add(entry.point(), new Held(range, batch));
        }
    }

    synchronized void add(int point, Range range, Batch batch) {
        add(point, new Held(range, _ -> batch));
    }

    /** The description is made when it is first read, and then kept. */
    synchronized void add(int point, Supplier<List<JsonNode>> info) {
        infos.put(point, () -> {
            List<JsonNode> made = info.get();
            infos.put(point, () -> made);
            return made;
        });
    }

    /** Runs that are held already are passed over. */
    private void add(int point, Held held) {
        Map.Entry<Integer, Held> before = of(point).lowerEntry(held.runs.end());
        if (held.runs.first() >= inResult(point)
                && (before == null || before.getValue().runs.end() <= held.runs.first())) {
            of(point).put(held.runs.first(), held);
        }
    }

    private NavigableMap<Integer, Held> of(int point) {
        return runs.computeIfAbsent(point, _ -> new TreeMap<>());
    }

    /** How many of the point's runs the finished result has. */
    public int inResult(int point) {
        return earlier == null ? 0 : earlier.info(point).runs();
    }

    /** The parts of a range that are still to be run. */
    public synchronized List<Range> gaps(int point, Range wanted) {
        List<Range> gaps = new ArrayList<>();
        int next = Math.max(wanted.first(), inResult(point));
        for (Held entry : of(point).headMap(wanted.end()).values()) {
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

    /** Passes on the batches in a range that has no gaps, in order. */
    public void forEachBatch(Sweep.Point point, Range range, Consumer<Batch> action) {
        List<Held> entries;
        synchronized (this) {
            entries = List.copyOf(
                    of(point.number()).subMap(range.first(), range.end()).values());
        }
        for (Held entry : entries) {
            Interrupts.check();
            action.accept(entry.batch.apply(point.experiment()));
        }
    }

    public RunningSums startOf(Sweep.Point point) {
        return earlier == null ? new RunningSums(point.experiment()) : earlier.sums(point);
    }

    public synchronized boolean hasInfo(int point) {
        return earlier != null || infos.containsKey(point);
    }

    /** How many it has the description of. */
    public int points() {
        return earlier == null ? infos.size() : earlier.points();
    }

    /** Those of a point's graph, or 0 if its description is lost. */
    public int nodes(int point) {
        JsonNode graph = earlier != null
                ? earlier.info(point).graph()
                : infos.getOrDefault(point, () -> List.of(Json.NULL)).get().getFirst();
        return graph.path("nodes").asInt();
    }

    public PointInfo info(Sweep.Point point) {
        ExperimentInfo experiment = new ExperimentInfo(ExperimentJson.write(point.experiment()));
        if (earlier != null) {
            PointInfo old = earlier.info(point.number());
            return new PointInfo(experiment, old.graph(), old.theory());
        }
        List<JsonNode> info = Objects.requireNonNull(infos.get(point.number())).get();
        return new PointInfo(experiment, info.getFirst(), info.getLast());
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
