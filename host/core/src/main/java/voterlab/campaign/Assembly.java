package voterlab.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.PointInfo;
import voterlab.results.ResultWriter;
import voterlab.results.StoredTables;

/** Turns the runs that are held into tables, in the order of the points and of their runs. */
final class Assembly {
    private Assembly() {}

    static void write(Sweep sweep, Manifest manifest, FinishedRuns finished, Path folder, Monitor monitor) {
        // Only a crash in the middle of a commit leaves some tables without the rest.
        try (ResultWriter writer = new ResultWriter(
                sweep, folder, WorkFolder.in(folder), manifest.replaces() || !StoredTables.areIn(folder))) {
            write(sweep, manifest, finished, writer, monitor);
        }
        List<String> stale = Stream.concat(
                        new StoredTables(folder).all().keySet().stream().map(name -> name + ".csv"),
                        Stream.of("plot.png"))
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        if (!stale.isEmpty()) {
            monitor.note("left from before, until exported or drawn again: " + String.join(", ", stale));
        }
    }

    static void write(Sweep sweep, Manifest manifest, FinishedRuns finished, ResultWriter writer, Monitor monitor) {
        int[] runs = sweep.points().stream()
                .mapToInt(point -> runsOf(sweep, point, finished))
                .toArray();
        PointInfo first = finished.info(sweep.points().getFirst());
        writer.begin(manifest.engine(), manifest.edition(), first.withRuns(runs[0]));
        for (Sweep.Point point : sweep.points()) {
            int made = runs[point.number()];
            writer.point(point, finished.earlier, rows -> {
                finished.forEachBatch(point, new Range(finished.inResult(point.number()), made), rows::add);
                PointInfo info = (point.number() == 0 ? first : finished.info(point)).withRuns(made);
                rows.finish(() -> info);
            });
            monitor.progress(1);
        }
        writer.commit();
    }

    private static int runsOf(Sweep sweep, Sweep.Point point, FinishedRuns finished) {
        int runs = new Goal(point, sweep.precision(), finished).runs();
        List<Range> gaps = finished.gaps(point.number(), new Range(0, runs));
        if (!gaps.isEmpty() || !finished.hasInfo(point.number())) {
            throw new InputException(
                    "Point " + point.number() + " lacks "
                            + (gaps.isEmpty()
                                    ? "its description"
                                    : "the runs from " + gaps.getFirst().first() + " on")
                            + ", because a journal is damaged or its shard extended a result that is not here. 'voterlab resume' makes them again.");
        }
        return runs;
    }
}
