package voterlab.engine.families.counts;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Vectors;
import voterlab.engine.ticks.Walker;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.kernels.counts.Complete;
import voterlab.kernels.counts.GeneralComplete;
import voterlab.kernels.counts.Jumps;
import voterlab.kernels.counts.vector.CompleteVectors;
import voterlab.kernels.launch.Kernel;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Endings;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.rates.States;

/** The complete graph, where the counts are the whole state: by {@link Complete}, or else {@link Jumps} or {@link GeneralComplete}. */
public record CountsFamily(Update update) implements Family {
    /** Fewer runs leave a vector too empty to gain. */
    private static final int MIN_RUNS = 4;

    /** For more nodes the table of {@link Jumps} would take long to make. */
    private static final int MAX_JUMPING = 1 << 24;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == update && experiment.graph().isComplete();
    }

    @Override
    public Set<Feature> features() {
        return Feature.OF_KERNELS;
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return new Kernels(experiment, graph, lambda);
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        Stream<Experiment.Builder> uneven = Stream.of(
                Examples.bilinguals(Examples.COMPLETE, update, 1),
                Examples.of("complete:n=12", update, 1.5, 2, "random").strength("1/0.8"),
                Examples.of(Examples.COMPLETE, update, 1.5, 3, "random")
                        .strength("0.5/1/2")
                        .noise("0/0.1/0")
                        .activity("degree:-0.1")
                        .zealots("counts:2"));
        return Stream.of(
                        Examples.plain(Examples.COMPLETE, update, 3, 11),
                        Examples.general(Examples.COMPLETE, update),
                        Examples.hidden(Examples.COMPLETE, update),
                        Examples.inTime(Examples.COMPLETE, update)
                                .filter(example -> !example.build().remembers()),
                        uneven)
                .flatMap(examples -> examples);
    }

    private static boolean jumps(Experiment experiment) {
        return experiment.update() == Update.ASYNC
                && experiment.opinions() == 2
                && !RunCells.areNeeded(experiment)
                && !experiment.model().usesOnly(Feature.RULES)
                && experiment.graph().nodes() <= MAX_JUMPING;
    }

    @Override
    public double speed() {
        return update == Update.SYNC ? 50 : 1;
    }

    private static final class Kernels extends Program {
        private final int kernel;

        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            boolean general = !experiment.model().usesOnly(Feature.RULES) || RunCells.areNeeded(experiment);
            kernel = jumps(experiment)
                    ? Kernel.JUMPS
                    : experiment.update() == Update.SYNC
                            ? (general ? Kernel.GENERAL_SYNC_COMPLETE : Kernel.SYNC_COMPLETE)
                            : (general ? Kernel.GENERAL_ASYNC_COMPLETE : Kernel.ASYNC_COMPLETE);
            method = "counts only";
            double opinions = experiment.model().states().count();
            tickCost = experiment.update() == Update.SYNC
                    ? opinions * (graph.nodes() / 32.0 + 64 * opinions)
                    : 4 + 2 * opinions;
            States states = experiment.model().states();
            job[GeneralComplete.TYPES] = RunCells.areNeeded(experiment) ? states.types() : 0;
            job[Job.STATE_SIZE] = job[GeneralComplete.TYPES] == 0 ? 0 : states.count() * (1 + 2 * states.types());
            job[Job.SCRATCH_SIZE] = Math.max(Complete.ROWS, states.types()) * states.count();
            tickCost *= experiment.update() == Update.SYNC ? states.types() : 1;
            rule = jumps(experiment) ? JumpTable.of(experiment.model(), graph, tickRate()) : chances();
            // The counts that are settled, the zealots, and the opinions that absorb.
            int[] zealots = IntStream.range(0, experiment.model().states().count())
                    .map(experiment.model().zealots()::of)
                    .toArray();
            int[] absorbing = IntStream.range(0, experiment.model().states().count())
                    .map(a -> experiment.model().endings().absorbs(a) && !states.hides() ? 1 : 0)
                    .toArray();
            start = Stream.of(
                            Arrays.copyOf(experiment.fixedCounts().orElse(zealots), zealots.length), zealots, absorbing)
                    .flatMapToInt(Arrays::stream)
                    .toArray();
        }

        @Override
        protected void place(Lanes lanes) {
            if (job[GeneralComplete.TYPES] > 0) {
                RunCells.place(experiment, lanes);
                return;
            }
            for (int slot = 0; slot < lanes.slots(); slot++) {
                for (int a = 0; a < experiment.model().states().count(); a++) {
                    lanes.set(
                            slot,
                            Ledger.COUNTS + a,
                            experiment.start() instanceof InitialDistribution.Each ? 0 : start[a]);
                }
                for (int node = 0;
                        experiment.start() instanceof InitialDistribution.Each each
                                && !lanes.isDone(slot)
                                && node < graph.nodes();
                        node++) {
                    int item = Ledger.COUNTS + each.state(lanes.get(slot, Ledger.RUN), node);
                    lanes.set(slot, item, lanes.get(slot, item) + 1);
                }
            }
            lanes.device.send(Buffers.Part.LEDGER);
            if (experiment.start() instanceof InitialDistribution.Uniform) {
                lanes.overNodes(
                        Kernel.PLACE_ON_COMPLETE,
                        graph.nodes() - experiment.model().zealots().total(),
                        4);
            }
        }

        @Override
        public int tickKernel(int[] job) {
            return kernel;
        }

        @Override
        protected void census(Lanes lanes) {}

        @Override
        protected void observeLinks(Lanes lanes, int slot, Observation seen) {
            int[] counts = seen.counts;
            long below = 0;
            seen.activeLinks = 0;
            for (int high = 0; high < counts.length; high++) {
                seen.activeLinks += below * counts[high];
                below += counts[high];
                for (int low = 0; low < high && seen.pairLinks.length > 0; low++) {
                    seen.pairLinks[Ledger.pair(low, high)] = (long) counts[low] * counts[high];
                }
            }
        }

        @Override
        protected int winner(Lanes lanes, int slot) {
            int winner = 0;
            while (lanes.get(slot, Ledger.COUNTS + winner) == 0) {
                winner++;
            }
            return winner;
        }

        @Override
        protected boolean isAtRest(Lanes lanes, int slot, Endings endings) {
            return IntStream.range(0, job[Job.STATES])
                    .filter(state -> lanes.get(slot, Ledger.COUNTS + state) > 0)
                    .allMatch(state -> endings.isAtRest(state, graph, 0)
                            || (job[GeneralComplete.TYPES] > 0 && RunCells.areAllZealots(lanes, slot, state)));
        }

        @Override
        protected void renumber(Lanes lanes) {}

        private int[] byCell(Lanes lanes, int slot) {
            return job[GeneralComplete.TYPES] > 0
                    ? RunCells.of(experiment, lanes, slot)
                    : IntStream.range(0, job[Job.STATES])
                            .map(a -> lanes.get(slot, Ledger.COUNTS + a))
                            .toArray();
        }

        @Override
        protected ObjIntConsumer<int[]> typeCounter(Lanes lanes) {
            return (counts, slot) -> {
                int[] byCell = byCell(lanes, slot);
                Arrays.fill(counts, 0);
                for (int cell = 0; cell < byCell.length; cell++) {
                    counts[experiment.model().states().placeByType(cell)] += byCell[cell];
                }
            };
        }

        /** Nothing but their types told the nodes apart at the start, so every arrangement of the counts is equally likely. */
        @Override
        protected short[] cells(Lanes lanes, int slot) {
            return experiment
                    .model()
                    .types()
                    .arrange(
                            byCell(lanes, slot),
                            experiment.key().stream(Streams.ARRANGEMENT, lanes.get(slot, Ledger.RUN)));
        }

        @Override
        public Vectors vectors(int bits) {
            if (kernel != Kernel.ASYNC_COMPLETE || experiment.model().states().count() > CompleteVectors.OPINIONS) {
                return Vectors.NONE;
            }
            // Seats need runs waiting to stay full, so there are few batches.
            return new Vectors(1, 2, 1.5, () -> (in, _, scalar) -> {
                CompleteVectors seats = new CompleteVectors(in);
                return Map.of(kernel, () -> {
                    long ticking = IntStream.range(0, in.job()[Job.LANES])
                            .filter(lane -> in.ledger()[Job.ledgerOf(in.job(), lane) + Ledger.TICKS] > 0)
                            .limit(MIN_RUNS)
                            .count();
                    if (ticking == MIN_RUNS) {
                        seats.advance();
                    } else {
                        scalar.accept(kernel);
                    }
                });
            });
        }

        @Override
        public Walker walker(int number) {
            return kernel == Kernel.ASYNC_COMPLETE ? new CountsWalker(this, number) : super.walker(number);
        }
    }
}
