package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.NodeSweep;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;
import voterlab.kernels.Xoshiro;

/** One {@code sync} tick on a network, for any number of opinions. Each node uses one draw. */
public final class SyncNetwork {
    private SyncNetwork() {}

    /** A round of a {@link NodeSweep}. The workers of a run all write the same tick into its ledger. */
    public static void tick(
            int lane,
            int worker,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            int[] scratch) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int held = entry + Ledger.held(job) * width;
        int at = Job.stateOf(job, lane);
        int nextAt = at + Job.toNextState(job);
        int tally = Job.scratchOf(job, worker, lane);
        int tick = job[Job.LEG_TICK] + 1;
        long gamma = SplitMix.gamma(job, streams, lane, SplitMix.TICKS);
        long seed =
                SplitMix.point(SplitMix.seed(job, streams, lane, SplitMix.TICKS), gamma, NodeSweep.firstUpdate(job));
        int end = NodeSweep.end(job, worker) & (ledger[entry + Ledger.DONE * width] - 1);
        int step = NodeSweep.step(job);
        int changes = 0;
        for (int node = NodeSweep.first(job, worker); node < end; node += step) {
            int from = offsets[job[Job.ROWS] + node];
            int to = offsets[job[Job.ROWS] + node + 1];
            int own = state[at + node * width];
            long draw = SplitMix.mix(SplitMix.point(seed, gamma, node));
            long scaled = Xoshiro.scale(draw, to - from);
            int target = nextAt + node * width;
            if (job[Lane.METHOD] == Lane.EVERY_OPINION) {
                int chance = Xoshiro.chance(draw) | (Lane.zealot(job, state, at, node) & Rule.ONE);
                state[target] = Counting.next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
            } else if (job[Lane.METHOD] == Lane.MIX) {
                Counting.update(
                        job, neighbours, from, to, rule, state, at, own, target, Xoshiro.chance(draw), scratch, tally);
            } else if (Xoshiro.chance(scaled) < rule[Rule.row(rule, job[Job.RULE], to - from) + to - from]) {
                // The threshold for n = k is dt, the chance to copy one random neighbour. It is 0 for k = 0.
                state[target] = state[at + neighbours[from + Xoshiro.index(scaled)]];
            } else {
                state[target] = own;
            }
            // Reading first lets the workers of a run share the cache line.
            if (ledger[held + own * width] != tick) {
                ledger[held + own * width] = tick;
            }
            changes |= Moves.matters(job, rule, own, state[target]);
            Lane.remember(job, state, at, node, own, state[target]);
        }
        if (changes != 0) {
            ledger[entry + Ledger.CHANGED * width] = tick;
        }
    }
}
