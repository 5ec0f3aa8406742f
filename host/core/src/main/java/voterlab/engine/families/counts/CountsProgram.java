package voterlab.engine.families.counts;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Examples;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.SplittingRun;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.counts.Complete;
import voterlab.kernels.counts.GeneralComplete;
import voterlab.kernels.counts.vector.CompleteVectors;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.process.Feature;
import voterlab.process.InitialDistribution;
import voterlab.process.rates.States;

/** The complete graph, where the counts are the whole state: by {@link Complete}, or else {@link Jumps} or {@link GeneralComplete}. */
public final class CountsProgram extends Program {

    /** Fewer runs leave a vector too empty to gain. */
    private static final int MIN_RUNS = 4;

    /** For more nodes the table of {@link Jumps} would take long to make. */
    private static final int MAX_JUMPING = 1 << 24;

    private final int kernel;

    private CountsProgram(Experiment experiment, Graph graph, double lambda) {
        super(experiment, graph, lambda);
        States states = model.states();
        int count = states.count();
        boolean byType = states.hides() || states.types() > 1;
        if (model.usesOnly(Feature.RULES) && !byType) {
            kernel = isSync ? Kernel.SYNC_COMPLETE : Kernel.ASYNC_COMPLETE;
        } else if (!isSync && experiment.opinions() == 2 && !byType && graph.nodes() <= MAX_JUMPING) {
            kernel = Kernel.JUMPS;
        } else {
            kernel = isSync ? Kernel.GENERAL_SYNC_COMPLETE : Kernel.GENERAL_ASYNC_COMPLETE;
        }
        method = "counts only";
        tickCost = isSync ? count * (graph.nodes() / 32.0 + 64.0 * count) * states.types() : 4 + 2.0 * count;
        job[GeneralComplete.TYPES] = byType ? states.types() : 0;
        job[Job.STATE_SIZE] = byType ? count * (1 + 2 * states.types()) : 0;
        job[Job.SCRATCH_SIZE] = Math.max(Complete.ROWS, states.types()) * count;
        rule = kernel == Kernel.JUMPS ? JumpTable.of(model, graph, tickRate()) : chances();

        // The counts that are settled, the zealots, and the states that absorb.
        int[] zealots = IntStream.range(0, count).map(model.zealots()::of).toArray();
        start = Arrays.copyOf(Arrays.copyOf(experiment.fixedCounts().orElse(zealots), count), 3 * count);
        for (int a = 0; a < count; a++) {
            start[count + a] = zealots[a];
            start[2 * count + a] = model.endings().absorbs(a) && !states.hides() ? 1 : 0;
        }
    }

    public static Family family(Update update) {
        return new Family(
                update,
                experiment -> experiment.graph().isComplete() && !experiment.remembers(),
                Feature.OF_KERNELS,
                CountsProgram::new,
                examples -> examples(examples.on("complete:n=90")),
                update == Update.SYNC ? 50 : 1,
                _ -> 1);
    }

    @Override
    protected void place(Lanes lanes) {
        if (job[GeneralComplete.TYPES] > 0) {
            states(lanes).placeByType();
            return;
        }
        for (int slot = 0; slot < lanes.slots(); slot++) {
            int[] counts = start;
            if (experiment.start() instanceof InitialDistribution.Each each) {
                counts = lanes.isDone(slot)
                        ? new int[job[Job.STATES]]
                        : each.counts(lanes.get(slot, Ledger.RUN), graph.nodes(), job[Job.STATES]);
            }
            for (int a = 0; a < job[Job.STATES]; a++) {
                lanes.set(slot, Ledger.COUNTS + a, counts[a]);
            }
        }
        lanes.device.send(Buffers.Part.LEDGER);
        if (experiment.start() instanceof InitialDistribution.Uniform) {
            lanes.overNodes(
                    Kernel.PLACE_ON_COMPLETE, graph.nodes() - model.zealots().total(), 4);
        }
    }

    @Override
    public int tickKernel(int[] job) {
        return kernel;
    }

    @Override
    protected void census(Lanes lanes) {}

    @Override
    protected CountsStates states(Lanes lanes) {
        return new CountsStates(lanes);
    }

    @Override
    public Vectors vectors(int bits) {
        if (kernel != Kernel.ASYNC_COMPLETE || job[Job.STATES] > CompleteVectors.OPINIONS) {
            return Vectors.NONE;
        }
        // A vector needs runs waiting to stay full, so there are few batches.
        return new Vectors(1, 2, 1.5, () -> (in, _, scalar) -> {
            CompleteVectors vectors = new CompleteVectors(in);
            return Map.of(kernel, () -> {
                long ticking = IntStream.range(0, in.job[Job.LANES])
                        .filter(lane -> in.ledger[Job.ledgerOf(in.job, lane) + Ledger.TICKS] > 0)
                        .limit(MIN_RUNS)
                        .count();
                if (ticking == MIN_RUNS) {
                    vectors.advance();
                } else {
                    scalar.accept(kernel);
                }
            });
        });
    }

    @Override
    public SplittingRun splittingRun(int number) {
        return kernel == Kernel.ASYNC_COMPLETE ? new CountsSplittingRun(this, number) : super.splittingRun(number);
    }

    private static Stream<Experiment.Builder> examples(Examples examples) {
        Experiment.Builder noisy =
                examples.of(1.5, 3, "random").noise("0/0.1/0").zealots("counts:2");
        Stream<Experiment.Builder> uneven = Stream.of(
                examples.bilinguals(1),
                examples.of("complete:n=12", 1.5, 2, "random").strength("1/0.8"),
                noisy.strength("0.5/1/2").activity("degree:-0.1"));
        return Examples.all(examples.plain(3, 11), examples.general(), examples.hidden(), examples.inTime(), uneven);
    }
}
