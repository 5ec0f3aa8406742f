package voterlab.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.bench.Simulator.Timing;

/** Times contenders on the same work in turn, round after round, so that a noisy machine slows them all alike. */
record SpeedComparison(int rounds, double secondsPerRound) {
    /** In rounds. The vector kernels take some seconds to come into use, and grouped runs have none. */
    private static final int WARM_UP = 12;

    /** In standard errors. */
    private static final double AGREEMENT = 5;
    /** Fewer runs in all would not show their scatter well enough to compare ρ. */
    private static final int MIN_RUNS = 64;

    /** On a graph of more nodes, voterlab alone shows the scatter. */
    static final int LARGE = 100_000;

    /**
     * @param ratio the median over the rounds of the time per update over the first contender's; NaN if ρ disagrees
     */
    record Row(String contender, double secondsPerRun, double ratio, String check) {}

    /** Of one program by itself, after its warm-up. */
    static double secondsPerRun(Work work, Simulator contender, double secondsPerRound) {
        int runs = new SpeedComparison(1, secondsPerRound).warmUp(work, contender);
        return contender.run(work, runs, 1).secondsPerRun();
    }

    List<Row> run(Work work, List<Simulator> all) {
        List<Simulator> contenders =
                all.stream().filter(contender -> contender.can(work)).toList();
        int fewest = contenders.size() > 1 && work.spec().nodes() <= LARGE ? Math.ceilDiv(MIN_RUNS, rounds) : 1;
        int[] runs = new int[contenders.size()];
        Arrays.setAll(runs, i -> Math.max(fewest, warmUp(work, contenders.get(i))));
        Timing[][] timings = new Timing[runs.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < runs.length; i++) {
                timings[i][round] = contenders.get(i).run(work, runs[i], round + 1);
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < runs.length; i++) {
            Timing[] own = timings[i];
            boolean agrees = i == 0 || worstSigmas(List.of(timings[0]), List.of(own)) <= AGREEMENT;
            double seconds = median(round -> own[round].secondsPerRun());
            double ratio = median(round -> own[round].secondsPerRun() / timings[0][round].secondsPerRun());
            String check = i == 0 ? "" : agrees ? "rho agrees" : "RHO DISAGREES";
            rows.add(new Row(contenders.get(i).name(), seconds, agrees ? ratio : Double.NaN, check));
        }
        return rows;
    }

    /** Returns how many runs fill a round. Only the JVM needs more than one try, until its compiler has done. */
    private int warmUp(Work work, Simulator contender) {
        int granule = contender.granule(work);
        int runs = granule;
        double spent = 0;
        do {
            Timing timing = contender.run(work, runs, 0);
            spent += timing.seconds();
            long wanted = Math.round(secondsPerRound / timing.secondsPerRun() / granule);
            // One group would give no error.
            runs = granule * Math.clamp(wanted, work.grouped() ? 2 : 1, 1 << 16);
        } while (contender instanceof EngineContender && spent < (work.grouped() ? 2 : WARM_UP) * secondsPerRound);
        return runs;
    }

    double median(IntToDoubleFunction ofRound) {
        return IntStream.range(0, rounds).mapToDouble(ofRound).sorted().toArray()[rounds / 2];
    }

    /** If they agree their scatter is the same, so both errors come from ours. */
    private static double worstSigmas(List<Timing> ours, List<Timing> theirs) {
        double weight = 1.0 / ours.stream().mapToInt(Timing::runs).sum()
                + 1.0 / theirs.stream().mapToInt(Timing::runs).sum();
        double worst = 0;
        for (int i = 0; i < ours.getFirst().rho().size(); i++) {
            int sample = i;
            double variance = mean(ours, timing -> Math.pow(timing.rhoSd().get(sample), 2));
            double gap = mean(ours, timing -> timing.rho().get(sample))
                    - mean(theirs, timing -> timing.rho().get(sample));
            worst = Math.max(worst, Math.abs(gap) / Math.sqrt(variance * weight + 1e-18));
        }
        return worst;
    }

    private static double mean(List<Timing> timings, ToDoubleFunction<Timing> value) {
        return timings.stream().mapToDouble(value).average().orElseThrow();
    }
}
