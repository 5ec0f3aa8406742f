package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Shares;
import voterlab.kernels.Xoshiro;

/** One {@code sync} tick on a network, for any number of opinions. Each node uses one draw of its block's stream. */
public final class SyncNetwork {
    private SyncNetwork() {}

    /** Kernel, one thread per worker and run. The workers of a run all write the same tick into its ledger. */
    public static void tick(
            int thread,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] work) {
        int lane = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        if (ledger[entry + Ledger.DONE * width] == 1) {
            return;
        }
        int held = entry + Ledger.held(job) * width;
        int at = Job.stateOf(job, lane);
        int nextAt = Job.nextStateOf(job, lane);
        int tally = Job.scratchOf(job, worker, lane);
        int tick = job[Job.LEG_TICK];
        int begin = Shares.first(job, offsets, worker);
        int end = Shares.first(job, offsets, worker + 1);
        int stream = Shares.streamOf(job, worker, lane, begin);
        Shares.enter(job, streams, stream, begin, 1, work);
        int changes = 0;
        for (int first = begin; first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            Xoshiro.fill(streams, stream + Shares.toBlock(job, first), width, work, count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                int from = offsets[node];
                int to = offsets[node + 1];
                int own = state[at + node * width];
                long draw = Xoshiro.scale(work[i], to - from);
                int target = nextAt + node * width;
                if (job[Lane.WAY] == Lane.EVERY_OPINION) {
                    int chance = Xoshiro.chance(work[i]) | (Lane.zealot(job, state, at, node) & Rule.ONE);
                    state[target] =
                            Counting.next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
                } else if (job[Lane.WAY] == Lane.MIX) {
                    int chance = (int) (work[i] >> (64 - Rule.BITS)) & (Rule.ONE - 1);
                    Counting.update(job, neighbours, from, to, rule, state, at, own, target, chance, scratch, tally);
                } else if (Xoshiro.chance(draw) < rule[rule[to - from] + to - from]) {
                    // The threshold for n = k is dt, the chance to copy one random neighbour. It is 0 for k = 0.
                    state[target] = state[at + neighbours[from + Xoshiro.index(draw)]];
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
        }
        Shares.leave(job, streams, stream, end, 1, work);
        if (changes != 0) {
            ledger[entry + Ledger.CHANGED * width] = tick;
        }
    }
}
