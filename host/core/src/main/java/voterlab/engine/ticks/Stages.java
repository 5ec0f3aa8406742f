package voterlab.engine.ticks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import voterlab.kernels.Job;

/** The tables of each stage of an experiment. Without {@code changes} there is one. All have one layout of memory, so a batch only swaps them. */
final class Stages {
    final List<int[]> jobs = new ArrayList<>();
    private final List<int[]> rules = new ArrayList<>();
    private final List<Double> tickRates = new ArrayList<>();

    /** Keeps only the tables of a stage's program. */
    void add(Program program) {
        if (!jobs.isEmpty() && !Arrays.equals(program.job, 0, Job.OF_MOVES, jobs.getFirst(), 0, Job.OF_MOVES)) {
            throw new IllegalStateException("The stages differ in their layout of memory");
        }
        jobs.add(program.job);
        rules.add(program.rule);
        tickRates.add(program.tickRate());
    }

    boolean tickAlike(Stages other) {
        return tickRates.equals(other.tickRates);
    }

    /** Gives each stage the tables of all the graphs. */
    void join(List<Stages> all, JoinedGraphs graphs) {
        for (int i = 0; i < rules.size(); i++) {
            int stage = i;
            rules.set(
                    stage,
                    graphs.rule(
                            all.stream().map(each -> each.jobs.get(stage)).toList(),
                            all.stream().map(each -> each.rules.get(stage)).toList()));
        }
    }

    /** The first stage's tables, with room for those of any other. */
    int[] firstRule() {
        int longest = rules.stream().mapToInt(rule -> rule.length).max().orElseThrow();
        return longest == rules.getFirst().length ? rules.getFirst() : Arrays.copyOf(rules.getFirst(), longest);
    }

    void enter(int stage, Device device, Clock clock) {
        if (jobs.size() > 1) {
            Buffers buffers = device.buffers();
            System.arraycopy(jobs.get(stage), Job.OF_MOVES, buffers.job, Job.OF_MOVES, Job.SIZE - Job.OF_MOVES);
            System.arraycopy(rules.get(stage), 0, buffers.rule, 0, rules.get(stage).length);
            device.send(Buffers.Part.RULE);
            clock.follow(tickRates.get(stage));
        }
    }
}
