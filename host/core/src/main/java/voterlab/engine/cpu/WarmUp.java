package voterlab.engine.cpu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** Keeps a short job from the cost of vectors, and a long one at work while they are compiled. */
final class WarmUp implements Choice {
    /** With "always", as in the tests, the variants do not wait for the JIT compiler. */
    private static final boolean ALWAYS = "always".equals(System.getProperty("voterlab.vectors"));

    /** Roughly, for a unit of {@link Program#tickCost} in scalar code. */
    private static final double SECONDS_PER_READ = 2e-9;

    /** By method, since the compiled code outlives a program. */
    private static final Map<String, History> HISTORIES = new ConcurrentHashMap<>();

    private record History(LongAdder scalarNanos, Map<Integer, Trials> kernels) {}

    private final Vectors vectors;
    private final History history;
    private final double patienceNanos;
    private boolean asked;
    private Optional<Vectors.Variants> variants = Optional.empty();

    WarmUp(Program program, Vectors vectors) {
        this.vectors = vectors;
        history = HISTORIES.computeIfAbsent(
                program.method(), _ -> new History(new LongAdder(), new ConcurrentHashMap<>()));
        Experiment experiment = program.experiment;
        double ticks =
                experiment.tMax() * (experiment.update() == Update.SYNC ? 1 / experiment.dt() : program.tickRate());
        double seconds = ticks * program.tickCost() * SECONDS_PER_READ * experiment.runs() / program.runsPerLane();
        boolean surelyLong = Double.isFinite(seconds) && seconds > vectors.patience();
        patienceNanos = ALWAYS || surelyLong ? 0 : 1e9 * vectors.patience();
    }

    @Override
    public synchronized Optional<Vectors.Variants> variants() {
        if (!asked && (history.scalarNanos.doubleValue() >= patienceNanos || !history.kernels.isEmpty())) {
            asked = true;
            variants = VectorModule.isUsable() ? Optional.of(vectors.variants().get()) : Optional.empty();
        }
        return variants;
    }

    @Override
    public void run(Runnable scalar) {
        history.scalarNanos.add(nanos(scalar));
    }

    @Override
    public void run(int kernel, Runnable variant, Runnable scalar) {
        Trials trials = trials(kernel);
        boolean trial = !trials.isReady() && trials.begin();
        if (ALWAYS || trial || trials.isReady()) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            long nanos = nanos(variant);
            trials.noteVariant(trial, nanos, threads.getCurrentThreadAllocatedBytes() - before);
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
