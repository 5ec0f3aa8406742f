package voterlab.engine.ticks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import voterlab.kernels.Job;

/** The tables of each stage of an experiment. Without {@code changes} there is one. All have one layout of memory, so a batch only swaps them. */
final class Stages {
    final List<int[]> jobs = new ArrayList<>();

    /** The tables that are kept take up to so many bytes. Those of later stages are made again when a batch comes to them. */
    private static final double KEPT_BYTES = 0x1p25;

    final List<Supplier<int[]>> rules = new ArrayList<>();
    private double bytes;
    private int longest;
    final List<Double> tickRates = new ArrayList<>();

    /** Keeps only the tables of a stage's program, or a way to make it {@code again}. */
    void add(Program program, Supplier<Program> again) {
        if (!jobs.isEmpty() && !Arrays.equals(program.job, 0, Job.OF_MOVES, jobs.getFirst(), 0, Job.OF_MOVES)) {
            throw new IllegalStateException("The stages differ in their layout of memory");
        }
        jobs.add(program.job);
        int[] rule = program.rule;
        bytes += rules.isEmpty() ? 0 : (double) Integer.BYTES * rule.length;
        longest = Math.max(longest, rule.length);
        rules.add(areKept() ? () -> rule : () -> again.get().rule);
        tickRates.add(program.tickRate());
    }

    boolean areKept() {
        return bytes <= KEPT_BYTES;
    }

    /** Gives each stage the tables of all the graphs. */
    void join(List<Program> programs, JoinedGraphs graphs) {
        for (int stage = 0; stage < rules.size(); stage++) {
            int[] joined = graphs.rule(programs, stage);
            longest = Math.max(longest, joined.length);
            rules.set(stage, () -> joined);
        }
    }

    /** The first stage's tables, with room for those of any other. */
    int[] firstRule() {
        int[] first = rules.getFirst().get();
        return longest == first.length ? first : Arrays.copyOf(first, longest);
    }

    void enter(int stage, Device device, Clock clock) {
        if (jobs.size() > 1) {
            Buffers buffers = device.buffers();
            System.arraycopy(jobs.get(stage), Job.OF_MOVES, buffers.job, Job.OF_MOVES, Job.SIZE - Job.OF_MOVES);
            int[] rule = rules.get(stage).get();
            System.arraycopy(rule, 0, buffers.rule, 0, rule.length);
            device.send(Buffers.Part.RULE);
            clock.follow(tickRates.get(stage));
        }
    }
}
