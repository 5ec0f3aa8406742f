package voterlab.engine.ticks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Network;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Streams;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.process.Endings;
import voterlab.process.InitialDistribution;
import voterlab.process.rates.States;

/**
 * The runs of a batch as the host finds them after one census. This class reads an int for each node, and a family with
 * another layout of memory overrides what differs.
 */
public abstract class StateView {
    protected final Lanes lanes;
    protected final int[] job;
    protected final Experiment experiment;
    protected final States states;
    private final boolean hasDomains;

    protected StateView(Lanes lanes) {
        this.lanes = lanes;
        job = lanes.job;
        experiment = lanes.program.experiment;
        states = experiment.model().states();
        hasDomains = experiment.measures(Need.DOMAINS);
    }

    /** The state of each node. */
    protected short[] read(int slot) {
        int[] state = lanes.fetchStates().state;
        int at = Job.stateOf(job, slot);
        short[] held = new short[job[Job.NODES]];
        for (int node = 0; node < held.length; node++) {
            held[node] = (short) state[at + node * job[Job.WIDTH]];
        }
        return held;
    }

    protected void write(int slot, short[] held) {
        int[] state = lanes.fetchStates().state;
        int at = Job.stateOf(job, slot);
        for (int node = 0; node < held.length; node++) {
            state[at + node * job[Job.WIDTH]] = held[node];
        }
    }

    protected boolean isZealot(int slot, int node) {
        return false;
    }

    /** Copies a lane's present states into its {@link Job#MEMORY} as the first ones. */
    protected void rememberStart(int lane) {}

    /** Adds the nodes that never left their first opinion, and those that hold it now. */
    protected void compareWithStart(int slot, Observation seen) {}

    /** Does what the kernels leave to the host once they have placed the nodes. */
    protected void finishPlacing() {
        if (states.hides() || experiment.start() instanceof InitialDistribution.Each) {
            IntStream.range(0, lanes.slots())
                    .filter(slot -> !lanes.isDone(slot))
                    .forEach(this::renumber);
            lanes.device.send(Buffers.Part.STATES);
        }
        if (experiment.remembers()) {
            IntStream.range(0, job[Job.LANES]).forEach(this::rememberStart);
            lanes.device.send(Buffers.Part.STATES);
        }
    }

    /** Turns the nodes' own states into those of the table of rates, and puts in a start that the run has for itself. */
    private void renumber(int slot) {
        int run = lanes.get(slot, Ledger.RUN);
        short[] held = read(slot);
        short[] types = typesOf(slot);
        UniformRandomProvider random = experiment.key().stream(Streams.ARRANGEMENT, run);
        for (int node = 0; node < held.length; node++) {
            boolean draws = job[Job.START] == Job.RANDOM && !isZealot(slot, node);
            int own = experiment.start() instanceof InitialDistribution.Each each
                    ? each.state(run, node)
                    : draws ? random.nextInt(states.ownStates()) : held[node];
            held[node] = (short) states.of(own, types[node]);
        }
        write(slot, held);
        lanes.pulse.run();
    }

    private short[] typesOf(int slot) {
        int run = lanes.get(slot, Ledger.RUN);
        return experiment.types(run, experiment.key().stream(Streams.TYPES, run));
    }

    /** Each node's cell of {@link States}. */
    protected short[] cells(int slot) {
        short[] cells = read(slot);
        if (states.hides() || states.types() > 1) {
            short[] types = typesOf(slot);
            for (int node = 0; node < cells.length; node++) {
                cells[node] = (short) states.cell(cells[node], types[node]);
            }
        }
        return cells;
    }

    /** The last tick that found a state held. It is asked only of a state that has died. */
    protected int lastHeld(int slot, int state) {
        return lanes.get(slot, Ledger.held(job) + state);
    }

    /** The state of a node of the largest component. */
    protected int winner(int slot) {
        return lanes.get(slot, Ledger.ANCHOR);
    }

    /** For a run without active links: whether nothing can change any more. */
    protected boolean isAtRest(int slot, Endings endings) {
        short[] held = read(slot);
        return IntStream.range(0, held.length)
                .allMatch(node -> endings.isAtRest(held[node], lanes.graphOf(slot), node) || isZealot(slot, node));
    }

    /** Adds the active links to an observation that has the counts. */
    protected void observeLinks(int slot, Observation seen) {
        seen.activeLinks = lanes.get(slot, Ledger.ACTIVE_LINKS);
        for (int pair = 0; pair < seen.pairLinks.length; pair++) {
            seen.pairLinks[pair] = seen.counts.length == 2 || seen.activeLinks == 0
                    ? seen.activeLinks
                    : lanes.get(slot, Ledger.COUNTS + job[Job.STATES] + pair);
        }
    }

    /** Adds the measurements that the ledger does not count. */
    final void observeNodes(int slot, Observation seen) {
        if (!states.tellTypes()) {
            countByType(slot, seen.byType);
        }
        if (job[Job.MEMORY] > 0) {
            compareWithStart(slot, seen);
        }
        if (hasDomains) {
            switch (lanes.graphOf(slot)) {
                case CompleteGraph _ -> seen.takeOpinionsForDomains();
                case Network network -> {
                    short[] held = read(slot);
                    seen.countDomains(
                            node -> held[node] & job[Job.SHOWN],
                            link -> network.forEachEdge((one, other, _) -> link.accept(one, other)));
                }
            }
        }
    }

    /** Counts the opinions within each type. */
    protected void countByType(int slot, int[] counts) {
        Arrays.fill(counts, 0);
        short[] held = read(slot);
        short[] types = typesOf(slot);
        for (int node = 0; node < held.length; node++) {
            counts[types[node] * states.opinions() + states.shows(held[node])]++;
        }
    }
}
