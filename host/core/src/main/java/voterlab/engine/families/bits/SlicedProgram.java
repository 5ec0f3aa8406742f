package voterlab.engine.families.bits;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.PlacementTable;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.BitStep;
import voterlab.kernels.bits.Planes;
import voterlab.kernels.bits.Sliced;
import voterlab.kernels.bits.vector.SlicedVectors;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;

/** Two opinions under {@code sync} on a network, with a bit for each run, by {@link Sliced}. */
public final class SlicedProgram extends BitProgram {
    public static final Family FAMILY = new Family(
            Update.SYNC,
            SlicedProgram::suits,
            Feature.with(Feature.RULES_AND_NOISE, Feature.DIRECTED, Feature.START_OF_EACH_RUN),
            SlicedProgram::new,
            SlicedProgram::examples,
            50,
            nodes -> (double) nodes / MIN_RUNS);

    /** Narrower vectors are slower than none. */
    private static final int MIN_BITS = 256;

    private SlicedProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        sweepNodes();
        method = "bit-sliced";
        tickCost *= 4;
        start = PlacementTable.of(experiment, BitPlacement.ODDS_PLACES);
        job[BitStep.KIND] = BitStep.SLICED;
        int[] thresholds = chances();
        job[Sliced.COEFFICIENTS] = thresholds.length;
        rule = withCoefficients(thresholds, graph.occurringDegrees());
    }

    private static boolean suits(Experiment experiment) {
        return !experiment.graph().isComplete()
                && !experiment.remembers()
                && experiment.opinions() == 2
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS;
    }

    private static int[] withCoefficients(int[] thresholds, BitSet degrees) {
        IntArrayList all = IntArrayList.from(thresholds);
        all.resize(thresholds.length + degrees.length());
        for (int k : degrees.stream().toArray()) {
            int row = thresholds[k];
            all.set(thresholds.length + k, all.size() - thresholds.length);
            for (int first = 1; first <= Math.max(1, k); first += Sliced.OCTET) {
                for (int item = 0; item < Sliced.DIGITS * Sliced.OCTET; item++) {
                    int digit = item / Sliced.OCTET;
                    all.add(Sliced.coefficient(thresholds, row + first, row + k, digit, item % Sliced.OCTET));
                }
            }
        }
        return all.toArray();
    }

    /** Several vectors in a batch let the words that finish late close ranks. */
    @Override
    public int cachedBytes() {
        return 1 << 21;
    }

    @Override
    protected void place(Lanes lanes) {
        lanes.placeInWords(Kernel.SLICED_FILL, Kernel.REDUCE_TALLIES, Kernel.BIT_CORRECT);
    }

    /** Fills the places of finished words with words from the end, so that they cost no more time. Words on different graphs stay where they are. */
    @Override
    protected void compact(Lanes lanes) {
        if (job[Job.JOINED] == 1) {
            return;
        }
        int words = lanes.job[Job.LANES];
        boolean moved = false;
        for (int word = 0; word < words; word++) {
            int source = 0;
            if (isFinished(lanes, word)) {
                do {
                    words--;
                } while (words > word && isFinished(lanes, words));
                source = words > word ? words : 0;
            }
            for (int bit = 0; source > 0 && bit < Planes.RUNS; bit++) {
                for (int item = 0; item < job[Job.LEDGER_SIZE]; item++) {
                    lanes.set(word * Planes.RUNS + bit, item, lanes.get(source * Planes.RUNS + bit, item));
                }
            }
            lanes.set(word * Planes.RUNS, Ledger.SOURCE, source);
            moved |= source > 0;
        }
        lanes.job[Job.LANES] = words;
        if (moved) {
            lanes.device.send(Buffers.Part.LEDGER);
            lanes.device.launch(Kernel.SLICED_COMPACT);
        }
    }

    private static boolean isFinished(Lanes lanes, int word) {
        return IntStream.range(word * Planes.RUNS, (word + 1) * Planes.RUNS).allMatch(lanes::isDone);
    }

    @Override
    public Vectors vectors(int bits) {
        if (bits < MIN_BITS || !tileFits(bits / Long.SIZE)) {
            return Vectors.NONE;
        }
        return new Vectors(bits / Long.SIZE, Vectors.BATCHES, 1.5, () -> {
            long[] digits = SlicedVectors.spread(Arrays.copyOf(rule, job[Sliced.COEFFICIENTS]));
            return (in, worker, _) -> {
                SlicedVectors ticks = new SlicedVectors(in, digits);

                return Map.of(Kernel.SWEEP_SLICED, () -> ticks.tick(worker));
            };
        });
    }

    private static Stream<Experiment.Builder> examples(Examples examples) {
        Stream<Experiment.Builder> own = Stream.of(
                examples.of(3, 2, "fractions:0.87,0.13").noise(0.001),
                examples.of(Examples.LARGE, 0.8, 2, "balanced").times(0, 3),
                examples.of("er:n=300,k=250", 0.7, 2, "random").times(0, 2).noise(0.2),
                examples.of("er:n=90,k=5", 1.5, 2, "balanced").runsPerGraph(40),
                examples.directed(0.8, 2));
        return Stream.concat(examples.plain(2, 2), own);
    }
}
