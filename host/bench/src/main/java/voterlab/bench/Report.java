package voterlab.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Numbers;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;

/** The table of a benchmark in the making, and how large its jobs are and how often they are timed. */
final class Report {
    static final int CORES = Runtime.getRuntime().availableProcessors();
    static final String NANOS = "ns per update";

    /** Enough groups to tell what they are worth to about a fifth. */
    private static final int WORTH_RUNS = 1024;

    final boolean quick;
    final Monitor monitor;
    final Frame table =
            new Frame("part", "work", "contender", "value", "unit", "ratio", "check", "equal_error", "cold");
    final SpeedComparison method;
    String part = "";

    private @Nullable List<Simulator> peers;

    Report(boolean quick, Monitor monitor) {
        this.quick = quick;
        this.monitor = monitor;
        method = quick ? new SpeedComparison(1, 0) : new SpeedComparison(5, 0.5);
    }

    void add(String work, String contender, double value, String unit) {
        table.add(part, work, contender, rounded(value), unit, Double.NaN, "", Double.NaN, Double.NaN);
    }

    private static double rounded(double value) {
        return Double.isNaN(value) ? value : Double.parseDouble(Numbers.show(value, 3));
    }

    List<Simulator> withPeers(Simulator... own) {
        if (peers == null) {
            peers = Peer.installed(monitor);
        }
        return Stream.concat(Stream.of(own), peers.stream()).toList();
    }

    /** Compares one thread with the peers. */
    void compare(List<Work> works) {
        works.forEach(work -> compare(work, withPeers(EngineContender.cpu(1))));
    }

    void compare(Work work, List<Simulator> contenders) {
        monitor.note(part + ": " + work);
        double worth = work.grouped() && work.spec().nodes() <= SpeedComparison.LARGE
                ? EngineContender.cpu(CORES).worth(work, WORTH_RUNS)
                : Double.NaN;
        String unit = work.endless() ? "ms per run" : NANOS;
        for (SpeedComparison.Row row : method.run(work, contenders)) {
            boolean cold = row.contender().equals(Peer.BASELINE) && !quick;
            double value = rounded(row.secondsPerRun() * (work.endless() ? 1e3 : 1e9 / work.updatesPerRun()));
            double equalError = row.check().isEmpty() ? Double.NaN : rounded(row.ratio() * worth);
            double whole = cold ? rounded(WholeCommands.speedUp(work, row.secondsPerRun())) : Double.NaN;
            double ratio = rounded(row.ratio());
            table.add(part, work.toString(), row.contender(), value, unit, ratio, row.check(), equalError, whole);
        }
    }

    /** Over the rounds, after one try that does not count. */
    double median(DoubleSupplier measurement) {
        double _ = measurement.getAsDouble();
        return method.median(_ -> measurement.getAsDouble());
    }

    static double seconds(Runnable task) {
        long start = System.nanoTime();
        task.run();
        return (double) (System.nanoTime() - start) / 1e9;
    }

    String graph(String family, int nodes, int k) {
        return family + ":n=" + (quick ? nodes / 20 : nodes) + ",k=" + k;
    }
}
