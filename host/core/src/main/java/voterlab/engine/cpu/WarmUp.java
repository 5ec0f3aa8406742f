package voterlab.engine.cpu;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import voterlab.engine.Runner;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Batch;

/** Keeps a short job from the cost of vectors, and a long one at work while another thread has them compiled. */
final class WarmUp implements VariantChoice {
    /** With "always", as in the tests, the variants do not wait for the JIT compiler. */
    private static final boolean ALWAYS = "always".equals(System.getProperty("voterlab.vectors"));

    /** Roughly, for a unit of {@link Program#tickCost} in scalar code. */
    private static final double SECONDS_PER_READ = 2e-9;

    /** After so long with the examples, the job's own trials take over. */
    private static final long EXAMPLE_NANOS = 5_000_000_000L;

    /** By method, since the compiled code outlives a program. */
    private static final Map<String, History> HISTORIES = new ConcurrentHashMap<>();

    private static final class History {
        final LongAdder scalarNanos = new LongAdder();
        final Map<Integer, Trials> kernels = new ConcurrentHashMap<>();
        final AtomicBoolean begun = new AtomicBoolean();
        volatile boolean loaded;

        /** While the examples have the variants compiled, the job itself does not try them. */
        volatile boolean compiling;
    }

    private final Program program;

    private final Vectors vectors;
    private final History history;
    private final double patienceNanos;

    private Optional<Vectors.Variants> variants = Optional.empty();

    WarmUp(Program program, Vectors vectors) {
        this.program = program;
        this.vectors = vectors;
        history = HISTORIES.computeIfAbsent(program.method(), _ -> new History());
        Experiment experiment = program.experiment;
        double ticks =
                experiment.tMax() * (experiment.update() == Update.SYNC ? 1 / experiment.dt() : program.tickRate());
        double seconds = ticks * program.tickCost() * SECONDS_PER_READ * experiment.runs() / program.runsPerLane();
        boolean surelyLong = Double.isFinite(seconds) && seconds > vectors.patience();
        patienceNanos = ALWAYS || surelyLong ? 0 : 1e9 * vectors.patience();
        variants();
    }

    @Override
    public synchronized Optional<Vectors.Variants> variants() {
        if (ALWAYS) {
            history.loaded = VectorModule.isUsable();
        } else if (history.scalarNanos.doubleValue() >= patienceNanos && !history.begun.getAndSet(true)) {
            history.compiling = true;
            Thread.ofPlatform().daemon().name("voterlab-warm-up").start(this::compile);
        }
        if (variants.isEmpty() && history.loaded) {
            variants = Optional.of(vectors.variants().get());
        }
        return variants;
    }

    private void compile() {
        try {
            history.loaded = VectorModule.isUsable();
            if (history.loaded && program.sweepsNodes()) {
                runExamples();
            }
        } finally {
            history.compiling = false;
        }
    }

    /**
     * Runs the family's tiny examples on the variants until those are compiled. A {@code sync} tick cannot be cut short, so the
     * job's own would be slow for long, and could leave out a branch whose first use throws the compiled code away.
     */
    private void runExamples() {
        long start = System.nanoTime();
        Set<Trials> used = new HashSet<>();
        List<Runnable> batches = Families.of(program.experiment)
                .examples()
                .map(example -> example.times(1).runs(1).build())
                .filter(example -> (example.opinions() > 2) == (program.experiment.opinions() > 2))
                .map(example -> Families.program(example, 0))
                .filter(example -> example.method().equals(program.method()))
                .map(example -> batchOnVariants(example, used))
                .toList();
        do {
            batches.forEach(Runnable::run);
        } while (!used.stream().allMatch(Trials::isReady) && System.nanoTime() - start < EXAMPLE_NANOS);
    }

    private Runnable batchOnVariants(Program example, Set<Trials> used) {
        Runner runner = new CpuEngine(1).prepare(example, its -> new VariantChoice() {
            private final Vectors.Variants made = its.variants().get();

            @Override
            public Optional<Vectors.Variants> variants() {
                return Optional.of(made);
            }

            @Override
            public void run(int kernel, Runnable variant, Runnable scalar) {
                used.add(trials(kernel));
                trials(kernel).measure(false, variant);
            }
        });
        return () -> runner.run(new Batch(example.experiment, example.graph, 0, example.runsPerLane()));
    }

    @Override
    public void run(Runnable scalar) {
        history.scalarNanos.add(nanos(scalar));
    }

    @Override
    public void run(int kernel, Runnable variant, Runnable scalar) {
        Trials trials = trials(kernel);
        boolean trial = !trials.isReady() && !history.compiling && trials.begin();
        if (ALWAYS || trial || trials.isReady()) {
            trials.measure(trial, variant);
        } else {
            trials.noteScalar(nanos(scalar));
        }
    }

    @Override
    public boolean mayBeSlow(int kernel) {
        return !ALWAYS && !trials(kernel).isReady();
    }

    private Trials trials(int kernel) {
        return history.kernels.computeIfAbsent(kernel, _ -> new Trials());
    }

    private static long nanos(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }
}
