package voterlab.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import voterlab.bench.Contender.Lap;

/** Times contenders on the same work in turn, round after round, so that a noisy machine slows them all alike. */
record Race(int rounds, double secondsPerLap) {
    /** In laps. The vector kernels take some seconds to come into use, and grouped runs have none. */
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
    record Finish(String contender, double secondsPerRun, double ratio, String check) {}

    List<Finish> run(Work work, List<Contender> field) {
        List<Contender> contenders =
                field.stream().filter(contender -> contender.can(work)).toList();
        int[] runs = contenders.stream()
                .mapToInt(contender -> Math.max(
                        warmUp(work, contender),
                        contenders.size() > 1
                                ? Math.ceilDiv(work.spec().nodes() > LARGE ? rounds : MIN_RUNS, rounds)
                                : 1))
                .toArray();
        List<List<Lap>> laps =
                contenders.stream().<List<Lap>>map(_ -> new ArrayList<>()).toList();
        for (int round = 1; round <= rounds; round++) {
            for (int i = 0; i < runs.length; i++) {
                laps.get(i).add(contenders.get(i).run(work, runs[i], round));
            }
        }
        List<Lap> first = laps.getFirst();
        List<Finish> finishes = new ArrayList<>();
        for (int i = 0; i < runs.length; i++) {
            List<Lap> own = laps.get(i);
            double sigmas = i == 0 ? 0 : worstSigmas(first, own);
            double ratio = median(round -> perRun(own.get(round)) / perRun(first.get(round)));
            String check = i == 0 ? "" : sigmas <= AGREEMENT ? "rho agrees" : "RHO DISAGREES";
            finishes.add(new Finish(
                    contenders.get(i).name(),
                    median(round -> perRun(own.get(round))),
                    sigmas > AGREEMENT ? Double.NaN : ratio,
                    check));
        }
        return finishes;
    }

    /** Returns how many runs fill a lap. Only the JVM needs more than one try, until its compiler has done. */
    private int warmUp(Work work, Contender contender) {
        int granule = contender.granule(work);
        int runs = granule;
        double spent = 0;
        do {
            Lap lap = contender.run(work, runs, 0);
            spent += lap.seconds();
            // One group would give no error.
            runs = granule
                    * Math.clamp(Math.round(secondsPerLap / perRun(lap) / granule), work.grouped() ? 2 : 1, 1 << 16);
        } while (contender instanceof EngineContender && spent < (work.grouped() ? 2 : WARM_UP) * secondsPerLap);
        return runs;
    }

    private static double perRun(Lap lap) {
        return lap.seconds() / lap.runs();
    }

    private double median(IntToDoubleFunction ofRound) {
        return IntStream.range(0, rounds).mapToDouble(ofRound).sorted().toArray()[rounds / 2];
    }

    /** If they agree their scatter is the same, so both errors come from ours. */
    private static double worstSigmas(List<Lap> ours, List<Lap> theirs) {
        double weight = 1.0 / ours.stream().mapToInt(Lap::runs).sum()
                + 1.0 / theirs.stream().mapToInt(Lap::runs).sum();
        double worst = 0;
        for (int i = 0; i < ours.getFirst().rho().size(); i++) {
            int sample = i;
            double variance = mean(ours, lap -> Math.pow(lap.rhoSd().get(sample), 2));
            double gap = mean(ours, lap -> lap.rho().get(sample))
                    - mean(theirs, lap -> lap.rho().get(sample));
            worst = Math.max(worst, Math.abs(gap) / Math.sqrt(variance * weight + 1e-18));
        }
        return worst;
    }

    private static double mean(List<Lap> laps, ToDoubleFunction<Lap> value) {
        return laps.stream().mapToDouble(value).average().orElseThrow();
    }
}
