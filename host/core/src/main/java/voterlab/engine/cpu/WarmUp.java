package voterlab.engine.cpu;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** Keeps a short job from the cost of vectors, and a long one at work while another thread has them compiled. */
final class WarmUp implements Choice {
    /** With "always", as in the tests, the variants do not wait for the JIT compiler. */
    private static final boolean ALWAYS = "always".equals(System.getProperty("voterlab.vectors"));

    /** Roughly, for a unit of {@link Program#tickCost} in scalar code. */
    private static final double SECONDS_PER_READ = 2e-9;

    /** By method, since the compiled code outlives a program. */
    private static final Map<String, History> HISTORIES = new ConcurrentHashMap<>();

    private static final class History {
        final LongAdder scalarNanos = new LongAdder();
        final Map<Integer, Trials> kernels = new ConcurrentHashMap<>();
        final AtomicBoolean begun = new AtomicBoolean();
        volatile boolean loaded;

        /** While a {@link Rehearsal} has the variants compiled, the job itself does not try them. */
        volatile boolean rehearsing;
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
            history.rehearsing = true;
            Thread.ofPlatform().daemon().name("voterlab-warm-up").start(this::rehearse);
        }
        if (variants.isEmpty() && history.loaded) {
            variants = Optional.of(vectors.variants().get());
        }
        return variants;
    }

    private void rehearse() {
        try {
            history.loaded = VectorModule.isUsable();
            if (history.loaded && program.sweepsNodes()) {
                new Rehearsal(this::trials).run(program);
            }
        } finally {
            history.rehearsing = false;
        }
    }

    @Override
    public void run(Runnable scalar) {
        history.scalarNanos.add(nanos(scalar));
    }

    @Override
    public void run(int kernel, Runnable variant, Runnable scalar) {
        Trials trials = trials(kernel);
        boolean trial = !trials.isReady() && !history.rehearsing && trials.begin();
        if (ALWAYS || trial || trials.isReady()) {
            trials.measure(trial, variant);
        } else {
            trials.noteScalar(nanos(scalar));
        }
    }

    @Override
    public boolean mayCrawl(int kernel) {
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
