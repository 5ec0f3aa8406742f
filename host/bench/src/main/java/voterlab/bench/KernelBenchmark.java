package voterlab.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import voterlab.engine.Runner;
import voterlab.engine.cpu.CpuEngine;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Batch;

/** One batch through each family of kernels, under JMH in a JVM of its own, with no threads and no tables. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class KernelBenchmark {
    /** The graph, q, M, the update and the runs. */
    @Param({
        "rr:n=10000,k=8 0.8 2 sync 512",
        "rr:n=10000,k=8 0.8 4 sync 16",
        "rr:n=10000,k=8 0.8 8 sync 2",
        "rr:n=10000,k=8 1 2 async 4",
        "rr:n=10000,k=8 0.8 2 async 4",
        "rr:n=10000,k=8 0.8 4 async 2",
        "complete:n=1000 0.7 4 async 64",
        "complete:n=1000 0.7 4 sync 64"
    })
    public String batch;

    private Experiment experiment;
    private Graph graph;
    private Runner runner;

    /** For JMH. */
    public KernelBenchmark() {}

    private static Work work(String[] words) {
        return new Work(
                words[0], Double.parseDouble(words[1]), Integer.parseInt(words[2]), Update.parse(words[3]), 100, 1);
    }

    @Setup
    public void prepare() {
        String[] words = batch.split(" ", -1);
        experiment = work(words)
                .experiment()
                .runs(Integer.parseInt(words[4]))
                .seed(1)
                .build();
        graph = experiment.graph().build(0);
        runner = new CpuEngine(1).prepare(experiment, graph);
    }

    @org.openjdk.jmh.annotations.Benchmark
    public Batch ticks() {
        Batch runs = new Batch(experiment, graph, 0, experiment.runs());
        runner.run(runs);
        return runs;
    }

    /** Reports the nanoseconds per update of each batch. */
    static void run(Report report) {
        TimeValue iteration = TimeValue.milliseconds(report.quick ? 10 : 1000);
        Options options = new OptionsBuilder()
                .include(KernelBenchmark.class.getName())
                .forks(1)
                .jvmArgsAppend("-Dvoterlab.vectors=always")
                .warmupIterations(report.quick ? 0 : 3)
                .warmupTime(iteration)
                .measurementIterations(report.quick ? 1 : 5)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            for (RunResult result : new org.openjdk.jmh.runner.Runner(options).run()) {
                String[] words = result.getParams().getParam("batch").split(" ", -1);
                double updates = work(words).updatesPerRun() * Integer.parseInt(words[4]);
                double nanos = result.getPrimaryResult().getScore() / updates;
                report.add(work(words).toString(), "cpu, JMH", nanos, Report.NANOS);
            }
        } catch (RunnerException e) {
            throw new InputException("JMH could not run: " + e.getMessage(), e);
        }
    }
}
