package voterlab;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Draft;
import voterlab.engine.Engine;
import voterlab.engine.choice.EngineChoice;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.results.Result;

/** Carries out an {@link Experiment}. Of the settings here, only the reference engine and the event engine change the tables. */
public final class Simulation {

    private final Experiment experiment;
    private String engine = "auto";
    private OptionalInt threads = OptionalInt.empty();
    private @Nullable String device;
    private boolean overwrite;
    private Monitor monitor = Monitor.SILENT;

    private Simulation(Experiment experiment) {
        this.experiment = experiment;
    }

    public static Simulation of(Experiment experiment) {
        return new Simulation(experiment);
    }

    /** auto, cpu, tornado, events or reference. */
    public Simulation engine(String name) {
        engine = name;
        return this;
    }

    /** All cores by default. */
    public Simulation threads(int count) {
        EngineChoice.requireThreads(count);
        threads = OptionalInt.of(count);
        return this;
    }

    /** The id of the tornado engine's device, as in 0:1. By default the largest discrete GPU, if there is one. */
    public Simulation device(String id) {
        device = id;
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
        Sweep alone = new Sweep(experiment);
        Engine chosen = new EngineChoice(engine, device, threads).forSweep(alone, monitor);
        return new Result(Draft.once(alone, chosen, folder, overwrite, monitor));
    }
}
