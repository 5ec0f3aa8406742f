package voterlab;

import java.nio.file.Path;
import voterlab.engine.Engine;
import voterlab.engine.Ensemble;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** Carries out an {@link Experiment}. Of the settings here, only the reference engine changes the tables. */
public final class Simulation {
    private static final int MAX_THREADS = 4096;

    private final Experiment experiment;
    private String engine = "auto";
    private int threads = Runtime.getRuntime().availableProcessors();
    private boolean overwrite;
    private Monitor monitor = Monitor.SILENT;

    private Simulation(Experiment experiment) {
        this.experiment = experiment;
    }

    public static Simulation of(Experiment experiment) {
        return new Simulation(experiment);
    }

    /** auto, cpu or reference. */
    public Simulation engine(String name) {
        engine = name;
        return this;
    }

    /** All cores by default. */
    public Simulation threads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new InputException("`threads` must be from 1 to " + MAX_THREADS + ", not " + count + ".");
        }
        threads = count;
        return this;
    }

    /** Whether to replace a result that the folder already holds. */
    public Simulation overwrite(boolean replace) {
        overwrite = replace;
        return this;
    }

    public Simulation monitor(Monitor listener) {
        monitor = listener;
        return this;
    }

    /**
     * Makes the runs and streams their tables into the folder. Interrupting the thread stops them, and leaves nothing
     * behind.
     *
     * @throws InputException if the experiment cannot be carried out, or the folder cannot take it
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Result writeTo(Path folder) {
        return new Ensemble(experiment, chooseEngine(), monitor, Integer.MAX_VALUE).writeTo(folder, overwrite);
    }

    private Engine chooseEngine() {
        return switch (engine) {
            case "auto", "cpu" -> new CpuEngine(threads);
            case "reference" -> new ReferenceEngine(threads);
            default -> throw new InputException("`engine` must be auto, cpu or reference, not '" + engine + "'.");
        };
    }
}
