package voterlab.engine.cpu;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.observables.Batch;

/**
 * Runs a family's tiny examples on its vector variants until those are compiled. A {@code sync} tick cannot be cut short, so a
 * job's own would crawl for long, and could leave out a branch whose first use throws the compiled code away.
 *
 * @param trials by kernel
 */
record Rehearsal(IntFunction<Trials> trials) {
    /** After so long the job's own trials take over. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    void run(Program program) {
        long start = System.nanoTime();
        Set<Trials> used = new HashSet<>();
        List<Runnable> batches = Families.of(program.experiment)
                .examples()
                .map(example -> example.times(1).runs(1).build())
                .filter(example -> (example.opinions() > 2) == (program.experiment.opinions() > 2))
                .map(example -> Families.program(example, example.graph().build(0)))
                .filter(example -> example.method().equals(program.method()))
                .map(example -> batch(example, used))
                .toList();
        do {
            batches.forEach(Runnable::run);
        } while (!used.stream().allMatch(Trials::isReady) && System.nanoTime() - start < PATIENCE_NANOS);
    }

    private Runnable batch(Program example, Set<Trials> used) {
        Runner runner = new CpuEngine(1).prepare(example, vectors -> {
            Optional<Vectors.Variants> variants = Optional.of(vectors.variants().get());
            return new Choice() {
                @Override
                public Optional<Vectors.Variants> variants() {
                    return variants;
                }

                @Override
                public void run(int kernel, Runnable variant, Runnable scalar) {
                    used.add(trials.apply(kernel));
                    trials.apply(kernel).measure(false, variant);
                }
            };
        });
        return () -> runner.run(new Batch(example.experiment, example.graph, 0, example.runsPerLane()));
    }
}
