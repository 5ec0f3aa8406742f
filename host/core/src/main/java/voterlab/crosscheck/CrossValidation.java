package voterlab.crosscheck;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Draft;
import voterlab.engine.Engine;
import voterlab.engine.cpu.CpuEngine;
import voterlab.engine.families.Families;
import voterlab.engine.gpu.Accelerators;
import voterlab.engine.gpu.DeviceException;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.ScratchFolders;
import voterlab.model.Experiment;
import voterlab.model.ExperimentInfo;
import voterlab.model.ExperimentJson;
import voterlab.model.ModelText;
import voterlab.model.sweeps.Sweep;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Result;
import voterlab.theory.exact.MasterEquation;

/** Holds the device to the cpu engine bit for bit, and that to the reference engine and the master equation. */
public final class CrossValidation {
    /** The chance that right engines fail at least one of the statistical comparisons. */
    private static final double FALSE_ALARM = 1e-3;

    private static final int MAX_STATES = 60_000;
    private static final String BITS = "device = cpu";
    private static final String REFERENCE = "cpu ~ reference";
    private static final String EXACT = "cpu ~ exact";

    private final Engine cpu;
    private final Optional<Engine> device;
    private final String missing;
    private final Monitor monitor;
    private final Path scratch = ScratchFolders.next();
    private final Frame table = new Frame("check", "experiment", "verdict", "comparisons", "worst", "detail");
    private int failures;
    private int step;
    private int steps;

    /** The table, a line that sums it up, whether nothing failed, and the JSON of the experiment if one was given. */
    public record Report(Frame table, String verdict, boolean passed, String request) {}

    /** {@code missing} says why there is no device, if there is none. */
    public CrossValidation(Engine cpu, Optional<Engine> device, String missing, Monitor monitor) {
        this.cpu = cpu;
        this.device = device;
        this.missing = missing;
        this.monitor = monitor;
    }

    /** With the device of this id, or for null the default one if there is any. */
    public static CrossValidation onThisMachine(@Nullable String deviceId, Monitor monitor) {
        Accelerators present = Accelerators.present();
        boolean hasNone = deviceId == null && present.engines().isEmpty();
        Optional<Engine> device = hasNone ? Optional.empty() : Optional.of(present.pick(deviceId));
        Engine cpu = new CpuEngine(Runtime.getRuntime().availableProcessors());
        return new CrossValidation(cpu, device, present.missing(), monitor);
    }

    /** Checks the experiment, or for null a standard set. Call it once. */
    public Report check(@Nullable Experiment own) {
        InputException.unless(
                own == null || !own.model().actsAlone(),
                "A `model` runs on one engine alone, so there is nothing to compare. Its method run makes a run in plain Python.");
        List<Experiment> bitForBit = own == null ? Suite.bitForBit() : List.of(own);
        List<Experiment> statistical = own == null ? Suite.statistical() : List.of(own);
        List<Experiment> onDevice = bitForBit.stream()
                .filter(experiment -> device.isPresent() && !Families.leaveToEvents(experiment))
                .toList();
        steps = onDevice.size() + statistical.size();
        if (device.isEmpty()) {
            skip(BITS, "", missing);
        }
        for (Experiment experiment : onDevice) {
            compareBits(device.orElseThrow(), experiment);
            step++;
        }
        for (Experiment experiment : statistical) {
            compareMeans(experiment, FALSE_ALARM / (2 * statistical.size()), own == null);
            step++;
        }
        String outcome = failures == 0 ? "PASSED" : "FAILED: " + Numbers.count(failures, "check") + " did not pass";
        String bits = device.map(engine -> "The bits were compared on " + engine.place(1))
                .orElse("The comparison with a device was NOT RUN");
        String verdict = outcome + ". " + bits + ". Right engines fail a statistical check in at most about 1 of "
                + Math.round(1 / FALSE_ALARM) + " reports.";
        String request = own == null ? "{}" : ExperimentJson.write(own).toString();
        return new Report(table, verdict, failures == 0, request);
    }

    private Result run(Experiment experiment, Engine engine) {
        Monitor part = new Monitor() {
            @Override
            public void progress(double share) {
                monitor.progress((step + share) / steps);
            }
        };
        return new Result(Draft.once(new Sweep(experiment), engine, scratch.resolve(engine.name()), true, part));
    }

    private void compareBits(Engine engine, Experiment experiment) {
        boolean isNetwork = !experiment.graph().isComplete();
        Experiment.Builder traced = experiment.toBuilder().trajectories(true);
        try {
            run(traced.finalStates(isNetwork).build(), new ComparingEngine(engine, cpu));
            record(BITS, experiment, true, experiment.runs(), Double.NaN, "every run is identical");
        } catch (DeviceException e) {
            record(BITS, experiment, false, experiment.runs(), Double.NaN, String.valueOf(e.getMessage()));
        }
    }

    /** Where an experiment of the standard set redraws its graph, every draw is the same graph. */
    private void compareMeans(Experiment experiment, double level, boolean standard) {
        Experiment.Builder untraced = experiment.toBuilder().trajectories(false);
        Experiment plain = untraced.finalStates(false).states(false).build();
        if (Comparison.clusters(plain) < Comparison.MIN_CLUSTERS) {
            String reason = "statistics need " + Comparison.MIN_CLUSTERS + " independent runs, groups or graphs";
            skip(REFERENCE, describe(plain), reason);
            return;
        }
        Result measured = run(plain, cpu);
        Result reference = run(plain, new ReferenceEngine(cpu.threads()));
        judge(REFERENCE, plain, Comparison.between(plain, measured, reference), level);
        boolean redrawn = plain.runsPerGraph().isPresent() && !standard;
        Optional<MasterEquation> exact = redrawn
                ? Optional.empty()
                : MasterEquation.ifItFits(plain, plain.graph().build(0), MAX_STATES);
        try {
            if (exact.isPresent()) {
                judge(EXACT, plain, Comparison.against(plain, measured, exact.get()), level);
                return;
            }
        } catch (InputException _) {
            // It fits, but not for times as long as these.
        }
        String reason = redrawn ? "the master equation is for one graph" : "too large for the master equation";
        skip(EXACT, describe(plain), reason);
    }

    private void judge(String check, Experiment experiment, List<Comparison> comparisons, double level) {
        double tail = level / comparisons.size() / 2;
        double limit =
                -new TDistribution(null, Comparison.clusters(experiment) - 1.0).inverseCumulativeProbability(tail);
        Comparison worst = Collections.max(comparisons, Comparator.comparingDouble(one -> one.sigmas(limit)));
        String detail =
                worst.what() + ": " + Numbers.show(worst.measured()) + " against " + Numbers.show(worst.expected())
                        + String.format(Locale.ROOT, "; the limit is %.1f standard errors", limit);
        double sigmas = worst.sigmas(limit);
        record(check, experiment, sigmas <= limit, comparisons.size(), Math.rint(100 * sigmas) / 100, detail);
    }

    private void skip(String check, String experiment, String reason) {
        table.add(check, experiment, "not run", 0, Double.NaN, reason);
    }

    private void record(
            String check, Experiment experiment, boolean passed, int comparisons, double worst, String detail) {
        failures += passed ? 0 : 1;
        table.add(check, describe(experiment), passed ? "pass" : "FAIL", comparisons, worst, detail);
    }

    private static String describe(Experiment experiment) {
        String model = ModelText.of(new ExperimentInfo(ExperimentJson.write(experiment)));
        return experiment.graph().name() + " " + model.replace(" = ", "=") + " M=" + experiment.opinions() + " "
                + experiment.update() + (experiment.isGrouped() ? " grouped" : "");
    }
}
