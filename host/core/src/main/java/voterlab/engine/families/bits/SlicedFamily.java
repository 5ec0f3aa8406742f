package voterlab.engine.families.bits;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Kinds;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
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
public record SlicedFamily() implements Family {
    /** With fewer runs on each graph, a word would be mostly empty. */
    private static final int MIN_RUNS = 8;

    /** Narrower vectors are slower than none. */
    private static final int MIN_BITS = 256;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.SYNC
                && !experiment.graph().isComplete()
                && experiment.opinions() == 2
                && experiment.runsPerGraph().orElse(MIN_RUNS) >= MIN_RUNS;
    }

    @Override
    public Set<Feature> features() {
        return Feature.with(Feature.RULES_AND_NOISE, Feature.DIRECTED, Feature.START_OF_EACH_RUN);
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, (Network) graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        return Stream.concat(
                Examples.plain(Examples.NETWORK, Update.SYNC, 2, 2),
                Stream.of(
                        Examples.of(Examples.NETWORK, Update.SYNC, 3, 2, "fractions:0.87,0.13")
                                .noise(0.001),
                        Examples.of(Examples.LARGE, Update.SYNC, 0.8, 2, "balanced")
                                .times(0, 3),
                        Examples.of("er:n=300,k=250", Update.SYNC, 0.7, 2, "random")
                                .times(0, 2)
                                .noise(0.2),
                        Examples.of("er:n=90,k=5", Update.SYNC, 1.5, 2, "balanced")
                                .runsPerGraph(40),
                        Examples.directed(Update.SYNC, 0.8, 2)));
    }

    @Override
    public double speed() {
        return 50;
    }

    @Override
    public double threadsPerRun(Experiment experiment) {
        return (double) experiment.graph().nodes() / MIN_RUNS;
    }

    private static final class Kernels extends BitProgram {

        Kernels(Experiment experiment, Network graph, double lambda) {
            super(experiment, graph, lambda);
            sweepNodes();
            method = "bit-sliced";
            tickCost *= 4;
            start = Kinds.of(experiment, BitPlacement.ODDS_PLACES);
            job[BitStep.KIND] = BitStep.SLICED;
            int[] thresholds = chances();
            job[Sliced.COEFFICIENTS] = thresholds.length;
            rule = withCoefficients(thresholds, graph.occurringDegrees());
        }

        private static int[] withCoefficients(int[] thresholds, BitSet degrees) {
            IntArrayList all = IntArrayList.from(thresholds);
            all.resize(thresholds.length + degrees.length());
            degrees.stream().forEach(k -> {
                all.set(thresholds.length + k, all.size() - thresholds.length);
                for (int first = 1; first <= Math.max(1, k); first += Sliced.OCTET) {
                    for (int item = 0; item < Sliced.DIGITS * Sliced.OCTET; item++) {
                        all.add(Sliced.coefficient(
                                thresholds,
                                thresholds[k] + first,
                                thresholds[k] + k,
                                item / Sliced.OCTET,
                                item % Sliced.OCTET));
                    }
                }
            });
            return all.toArray();
        }

        /** Several vectors in a batch let the words that finish late close ranks. */
        @Override
        public int cachedBytes() {
            return 1 << 21;
        }

        @Override
        protected void place(Lanes lanes) {
            lanes.deal(Kernel.SLICED_FILL, Kernel.REDUCE_TALLIES, Kernel.BIT_CORRECT);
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
            return new Vectors(bits / Long.SIZE, Vectors.BATCHES, 1.5, this::variants);
        }

        private Vectors.Variants variants() {
            long[] digits = SlicedVectors.spread(Arrays.copyOf(rule, job[Sliced.COEFFICIENTS]));
            return (in, worker, _) -> {
                SlicedVectors ticks = new SlicedVectors(in, digits);

                return Map.of(Kernel.SWEEP_SLICED, () -> ticks.tick(worker));
            };
        }
    }
}
