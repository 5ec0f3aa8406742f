package voterlab.engine.cpu;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import voterlab.engine.Engine;
import voterlab.engine.Runner;
import voterlab.engine.events.EventEngine;
import voterlab.engine.families.Families;
import voterlab.engine.reference.ReferenceEngine;
import voterlab.engine.ticks.Buffers;
import voterlab.engine.ticks.Lockstep;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.engine.ticks.Vectors;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.input.Memory;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.model.limits.ProbabilityResolution;
import voterlab.observables.Batch;

/**
 * The kernels on JVM threads, one batch to a thread. In a batch each run's state is in one piece, or a vector of lanes lies
 * side by side, and it is small enough to cache. What no kernel takes goes to the event engine. */
public record CpuEngine(int threads) implements Engine {

    private static final int MAX_LANES = 256;
    /** Memory reads in one launch of a batch: some tens of milliseconds. */
    private static final long LAUNCH_WORK = 1L << 26;
    /** A worker with fewer nodes would spend its time waiting for the others. */
    private static final int NODES_PER_WORKER = 4096;

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public Runner prepare(Experiment experiment, Graph graph) {
        if (Families.leaveToEvents(experiment)) {
            return new EventEngine(threads).prepare(experiment, graph);
        }
        try {
            return prepare(Families.program(experiment, graph));
        } catch (ProbabilityResolution.TooFine _) {
            // Both work in doubles. On the complete graph only the reference engine goes from event to event by the
            // counts alone.
            boolean byNodes = experiment.update() == Update.ASYNC && graph instanceof Network;
            return (byNodes ? new EventEngine(threads) : new ReferenceEngine(threads)).prepare(experiment, graph);
        }
    }

    public Runner prepare(Program program) {
        return prepare(program, vectors -> new WarmUp(program, vectors));
    }

    Runner prepare(Program program, Function<Vectors, VariantChoice> choices) {
        Experiment experiment = program.experiment;
        // The variants keep tables of their own, which could not follow a change.
        Vectors vectors = VectorModule.BITS > 0 && experiment.stages().size() == 1
                ? program.vectors(VectorModule.BITS)
                : Vectors.NONE;
        VariantChoice choice = vectors.equals(Vectors.NONE) ? VariantChoice.SCALAR : choices.apply(vectors);
        int width = vectors.width();
        int tileRuns = Math.max(width * program.runsPerLane(), program.granule());
        int tileLanes = tileRuns / program.runsPerLane();
        double laneBytes = program.bytesPerLane(Shape.ONE_LANE);
        double tileBytes = tileLanes * laneBytes;
        int[] neighbours = Buffers.neighbours(program, width);
        // Threads that have no batch of their own, for want of runs or of memory, share the nodes of a sync tick.
        double tiles = Math.ceilDiv(experiment.runs(), Math.min(Batch.mostRuns(experiment), tileRuns));
        long busy = Math.max(1, (long) Math.min(tiles, Memory.heap() / 2.0 / tileBytes));
        int workers = program.sweepsNodes()
                ? Math.clamp(threads / busy, 1, Math.max(1, program.graph.nodes() / NODES_PER_WORKER))
                : 1;
        long cached = (long) (program.cachedBytes() / tileBytes);
        int batches = program.remakesTables() ? 1 : vectors.batches();
        IntUnaryOperator batchRuns = runs -> tileRuns
                * Math.clamp(Math.min(cached, Math.ceilDiv(runs / tileRuns, batches)), 1, MAX_LANES / tileLanes);
        String method = program.method()
                + (vectors.equals(Vectors.NONE) ? ", without vectors" : ", with " + VectorModule.BITS + "-bit vectors");
        return new Runner(program.granule(), batchRuns, workers, laneBytes / program.runsPerLane(), method, batch -> {
            int capacity = Math.ceilDiv(batch.runs(), width * program.runsPerLane()) * width;
            Buffers buffers = new Buffers(program, new Shape(width, capacity, workers), neighbours);
            new Lockstep(program, new CpuDevice(buffers, LAUNCH_WORK / capacity, choice), batch).run();
        });
    }
}
