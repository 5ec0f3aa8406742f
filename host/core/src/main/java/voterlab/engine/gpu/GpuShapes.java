package voterlab.engine.gpu;

import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Shape;
import voterlab.graph.network.Network;
import voterlab.input.Memory;
import voterlab.kernels.Job;
import voterlab.kernels.Team;
import voterlab.kernels.launch.Kernel;
import voterlab.observables.Batch;

/** Lays a batch out for a GPU, so that its launches fill the card and are few. */
final class GpuShapes {
    static final int WARP = 32;

    /** With fewer nodes for each thread of a team, most ticks of a window would wait for each other. */
    private static final int NODES_PER_MEMBER = 16;

    /** A launch has so many times the threads that the card holds, so that those which finish early leave no gap. */
    private static final int WAVES = 2;

    /** A launch costs the host about as long as so many memory reads take one thread. */
    private static final double LAUNCH_READS = 1600;

    /** The ticks that all the logs of a batch have room for, and the fewest and the most windows in one of them. */
    private static final int LOGGED_TICKS = 1 << 22;

    private static final int FEWEST_WINDOWS = 64;
    private static final int MOST_WINDOWS = 512;

    /** The workers' own memory may be as much as that of the states, or else so much. */
    private static final double SPARE_BYTES = 0x1p29;

    /** Enough to take any count of threads or ticks down to its least. */
    private static final int HALVINGS = 30;

    private final Program program;
    private final int team;
    private final double spareBytes;

    /** The threads of the kernel that takes ticks, which the card holds at once. */
    private final int resident;

    GpuShapes(Accelerator.Info device, Program program) {
        this.program = program;
        team = Math.clamp(Integer.highestOneBit(program.graph.nodes() / NODES_PER_MEMBER), WARP, Team.LARGEST);
        spareBytes = Math.min(SPARE_BYTES, (double) Math.min(device.memory(), Memory.heap()) / 16);
        int kernel = program.tickKernel(program.job(new Shape(1, 1, 1, team, team, team)));
        resident = device.units() * Occupancy.threads(kernel, Kernel.hasTeams(kernel) ? team : Accelerator.WORK_GROUP);
    }

    /** The threads of a launch that fills the card. */
    int fullLaunch() {
        return WAVES * resident;
    }

    /** The threads that a lane has in its ticks, at the least. */
    int leastThreads() {
        return program.sharesTicks() && !program.sweepsNodes() ? team : 1;
    }

    /** The most memory that a lane takes where there is little to spare. */
    double leastBytes() {
        return program.bytesPerLane(shape(1, HALVINGS));
    }

    Shape of(int lanes) {
        double room = program.bytesPerLane(Shape.ONE_LANE) + Math.max(leastBytes(), spareBytes / lanes);
        int halvings = 0;
        while (halvings < HALVINGS && program.bytesPerLane(shape(lanes, halvings)) > room) {
            halvings++;
        }
        return shape(lanes, halvings);
    }

    private Shape shape(int lanes, int halvings) {
        int threads = fullLaunch() >> halvings;
        if (leastThreads() > 1) {
            int windows = Math.clamp(LOGGED_TICKS / team / lanes, FEWEST_WINDOWS, MOST_WINDOWS);
            return new Shape(1, lanes, workers(lanes, threads), team, team, Math.max(1, windows >> halvings) * team);
        }
        // Threads that are side by side should be on one graph, unless they have a run each anyway.
        int together =
                program.sweepsNodes() ? Math.ceilDiv(Batch.mostRuns(program.experiment), program.runsPerLane()) : lanes;
        int width = Math.min(WARP, Integer.highestOneBit(Math.min(lanes, together)));
        int tickWorkers = 1;
        if (program.sweepsNodes()) {
            int narrow = width;
            while (narrow > 1
                    && team / narrow < program.graph.nodes()
                    && (long) Math.ceilDiv(lanes, narrow) * team < resident) {
                narrow /= 2;
            }
            // With a team for each tile, a launch can take many ticks. That pays while a tick is short beside a launch.
            double waves = Math.ceil((double) Math.ceilDiv(lanes, narrow) * team / resident);
            boolean isShort = waves * program.tickCost() * narrow / team < 2 * LAUNCH_READS;
            width = isShort ? narrow : width;
            int members = team / width;
            int wanted = isShort ? 1 : Math.clamp(Math.ceilDiv(threads, lanes), 1, program.graph.nodes());
            tickWorkers = Math.ceilDiv(wanted, members) * members;
        }
        int capacity = Math.ceilDiv(lanes, width) * width;
        return new Shape(width, capacity, workers(capacity, threads), team, tickWorkers, 0);
    }

    private int workers(int lanes, int threads) {
        return program.graph instanceof Network
                ? Math.clamp(threads / lanes, 1, Math.ceilDiv(program.graph.nodes(), Job.BLOCK))
                : 1;
    }
}
