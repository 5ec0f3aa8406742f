package voterlab.engine.families.bits;

import java.util.Arrays;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.StateView;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.bits.BitCensus;
import voterlab.kernels.bits.BitMemory;
import voterlab.kernels.bits.BitPlacement;
import voterlab.kernels.bits.Planes;
import voterlab.measurements.Observation;
import voterlab.process.Types;

/** Reads runs that have a bit each. What it counts, it counts for all the runs of a word at once. */
final class BitStates extends StateView {
    private final int stride = job[Planes.WORDS] * job[Job.WIDTH];

    /** The word that has been compared with its start, and what that found in each of its runs. */
    private int compared = -1;

    private final int[] persistent = new int[Planes.RUNS];
    private final int[] overlapping = new int[Planes.RUNS];

    /** The word whose types have been counted, and the counts by type and opinion, then by run. */
    private int counted = -1;

    private int[][] holders = {};

    /** By type, where its nodes lie in a state. */
    private int[][] members = {};

    BitStates(Lanes lanes) {
        super(lanes);
    }

    @Override
    protected short[] read(int slot) {
        long[] bits = lanes.fetchStates().bits;
        short[] held = new short[job[Job.NODES]];
        int at = Planes.stateOf(job, slot / Planes.RUNS);
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int node = 0; node < held.length; node++) {
                held[node] |= (short) (((bits[at + node * stride + p] >> slot) & 1) << p);
            }
        }
        return held;
    }

    @Override
    protected void write(int slot, short[] held) {
        long[] bits = lanes.fetchStates().bits;
        int at = Planes.stateOf(job, slot / Planes.RUNS);
        for (int p = 0; p < job[Planes.PLANES]; p++) {
            for (int node = 0; node < held.length; node++) {
                int item = at + node * stride + p;
                bits[item] ^= (((bits[item] >> slot) ^ (held[node] >> p)) & 1) << slot;
            }
        }
    }

    @Override
    protected boolean isZealot(int slot, int node) {
        int item = BitPlacement.itemOf(job, slot / Planes.RUNS, node) + job[Planes.ZEALOTS];
        return job[Planes.ZEALOTS] > 0 && Planes.number(lanes.fetchStates().bits, item, 1, slot % Planes.RUNS) == 1;
    }

    @Override
    protected int lastHeld(int slot, int state) {
        return job[Planes.PLANES] == 1 ? lanes.get(slot, Ledger.CHANGED) : super.lastHeld(slot, state);
    }

    @Override
    protected void rememberStart(int lane) {
        BitMemory.begin(job, lane, lanes.fetchStates().bits);
    }

    @Override
    protected void compareWithStart(int slot, Observation seen) {
        if (compared != slot / Planes.RUNS) {
            compared = slot / Planes.RUNS;
            long[] marks = new long[BitMemory.marks(job)];
            BitMemory.count(job, compared, lanes.fetchStates().bits, marks, persistent, overlapping);
        }
        seen.persistent = persistent[slot % Planes.RUNS];
        seen.overlapping = overlapping[slot % Planes.RUNS];
    }

    /** Only listed types are the same in all runs of a word. */
    @Override
    protected void countByType(int slot, int[] counts) {
        Types types = experiment.model().types();
        if (!types.areListed()) {
            super.countByType(slot, counts);
            return;
        }
        if (counted < 0) {
            holders = new int[counts.length][Planes.RUNS];
            members = new int[types.names().size()][];
            Arrays.setAll(members, type -> new int[types.size(type)]);
            int[] filled = new int[members.length];
            for (int node = 0; node < job[Job.NODES]; node++) {
                members[types.at(node)][filled[types.at(node)]++] = node * stride;
            }
        }
        if (counted != slot / Planes.RUNS) {
            counted = slot / Planes.RUNS;
            long[] bits = lanes.fetchStates().bits;
            long[] marks = new long[2 * Planes.RUNS];
            int at = Planes.stateOf(job, counted);
            for (int i = 0; i < holders.length; i++) {
                int[] items = members[i / states.opinions()];
                BitCensus.countListed(job, bits, at, items, items.length, i % states.opinions(), marks, holders[i]);
            }
        }
        Arrays.setAll(counts, i -> holders[i][slot % Planes.RUNS]);
    }
}
