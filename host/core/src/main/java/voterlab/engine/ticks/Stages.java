package voterlab.engine.ticks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.model.Stage;

/** The tables of each stage of an experiment whose rates change. All have one layout of memory, so a batch only swaps them. */
final class Stages {
    private final List<int[]> jobs = new ArrayList<>();
    private final List<int[]> rules = new ArrayList<>();
    private final double[] tickRates;

    /** {@code programs} makes the program of a stage, of which only the tables are kept. */
    Stages(Program first, Function<Stage, Program> programs) {
        List<Stage> stages = first.experiment.stages();
        Memory.require(4.0 * first.rule.length * stages.size(), "The tables of rates for so many `changes`");
        tickRates = new double[stages.size()];
        for (Stage stage : stages) {
            Program own = jobs.isEmpty() ? first : programs.apply(stage);
            if (!Arrays.equals(own.job, 0, Job.OF_MOVES, first.job, 0, Job.OF_MOVES)) {
                throw new IllegalStateException("The stages differ in their layout of memory");
            }
            tickRates[jobs.size()] = own.tickRate();
            jobs.add(own.job);
            rules.add(own.rule);
            first.tickCost = Math.max(first.tickCost, own.tickCost);
        }
        first.makeRoomFor(jobs);
        first.rule = Arrays.copyOf(
                first.rule, rules.stream().mapToInt(rule -> rule.length).max().orElseThrow());
    }

    void enter(int stage, Device device, Clock clock) {
        Buffers buffers = device.buffers();
        System.arraycopy(jobs.get(stage), Job.OF_MOVES, buffers.job, Job.OF_MOVES, Job.SIZE - Job.OF_MOVES);
        System.arraycopy(rules.get(stage), 0, buffers.rule, 0, rules.get(stage).length);
        device.send(Buffers.Part.RULE);
        clock.follow(tickRates[stage]);
    }
}
