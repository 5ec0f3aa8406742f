package voterlab.bench;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.model.Experiment;
import voterlab.model.Update;

/** What rates that change, and the persistence, add to the time of a grouped job. */
record Extras(Courses courses, int rounds, EventCosts.Row rows) {
    private static final int CHANGES = 100;
    private static final int RUNS = 512;

    void run() {
        for (Work work : List.of(
                courses.regular(0.8, 2, Update.ASYNC).inGroups(),
                courses.regular(0.5, 3, Update.ASYNC).inGroups())) {
            double gap = work.step() * work.samples() / (CHANGES + 1);
            // Their mean is the q of the job without them.
            List<Map<String, Object>> changes = IntStream.rangeClosed(1, CHANGES)
                    .mapToObj(row ->
                            Map.<String, Object>of("t", row * gap, "q", work.q() + (row % 2 == 0 ? 0.05 : -0.05)))
                    .toList();
            compare(work, "with " + CHANGES + " changes", work.experiment().changes(changes));
            compare(work, "with persistence", work.experiment().measure("persistence"));
        }
    }

    private void compare(Work work, String what, Experiment.Builder extended) {
        EngineContender engine = EngineContender.cpu(1);
        ToDoubleFunction<Experiment.Builder> seconds = job -> {
            long start = System.nanoTime();
            engine.run(job.runs(RUNS).seed(1).build());
            return (double) (System.nanoTime() - start);
        };
        double[] ratios = DoubleStream.generate(
                        () -> seconds.applyAsDouble(extended) / seconds.applyAsDouble(work.experiment()))
                .limit(rounds + 1L)
                .skip(1)
                .sorted()
                .toArray();
        rows.add(work + " " + what, engine.name(), ratios[rounds / 2], "times as long as without");
    }
}
