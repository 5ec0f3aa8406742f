package voterlab.kernels;

/** {@code async} ticks on a network. In each, a run picks a node of its own with one draw, and updates it. */
public final class AsyncNetwork {
    private AsyncNetwork() {}

    /** Kernel, one thread per run: takes the run's ticks, up to the budget, and drops the rest at consensus. */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int tally = Job.scratchOf(job, 0, lane);
        int clock = ledger[entry + Ledger.CLOCK * width];
        int last = clock + ledger[entry + Ledger.TICKS * width];
        int stop = clock + Math.min(last - clock, job[Job.BUDGET]);
        while (clock < stop) {
            int count = Math.min(Job.WORK, stop - clock);
            Xoshiro.fill(streams, stream, width, work, count);
            if (job[Job.LINEAR] == 1) {
                copy(job, offsets, neighbours, state, at, ledger, entry, clock, work, count);
            } else if (job[Job.OPINIONS] == 2) {
                binary(job, offsets, neighbours, rule, state, at, ledger, entry, clock, work, count);
            } else {
                general(job, offsets, neighbours, rule, state, at, ledger, entry, clock, work, count, scratch, tally);
            }
            clock += count;
            if (ledger[entry + Ledger.CHANGED * width] > clock - count) {
                ledger[entry + Ledger.SEARCHED * width] = 0;
            } else if (search(job, offsets, neighbours, state, at, ledger, entry, count) >= job[Job.NODES]) {
                last = clock;
                stop = clock;
            }
        }
        ledger[entry + Ledger.CLOCK * width] = clock;
        ledger[entry + Ledger.TICKS * width] = last - clock;
    }

    /** q = 1, in O(1): the node copies one random neighbour. */
    private static void copy(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            int clock,
            long[] work,
            int count) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int held = entry + Ledger.held(job) * width;
        int changed = ledger[entry + Ledger.CHANGED * width];
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int from = offsets[node];
            int k = offsets[node + 1] - from;
            if (k > 0) {
                int next = state[at + neighbours[from + Xoshiro.secondIndex(draw, k)]];
                int own = state[at + node * width];
                state[at + node * width] = next;
                ledger[held + own * width] = clock + i + 1;
                changed = Math.max(changed, (clock + i + 1) & ~Rule.equal(own, next));
            }
        }
        ledger[entry + Ledger.CHANGED * width] = changed;
    }

    private static void binary(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            int clock,
            long[] work,
            int count) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int held = entry + Ledger.held(job) * width;
        int changed = ledger[entry + Ledger.CHANGED * width];
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int from = offsets[node];
            int to = offsets[node + 1];
            int ones = sum(neighbours, from, to, state, at);
            int own = state[at + node * width];
            int against = ones + (-own & (to - from - 2 * ones));
            int flips = (Xoshiro.chance(draw) - rule[rule[to - from] + against]) >> 31;
            state[at + node * width] = own ^ (flips & 1);
            ledger[held + own * width] = clock + i + 1;
            changed = Math.max(changed, (clock + i + 1) & flips);
        }
        ledger[entry + Ledger.CHANGED * width] = changed;
    }

    private static int sum(int[] neighbours, int from, int to, int[] state, int at) {
        int sum = 0;
        for (int e = from; e < to; e++) {
            sum += state[at + neighbours[e]];
        }
        return sum;
    }

    private static void general(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            int clock,
            long[] work,
            int count,
            int[] scratch,
            int tally) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int held = entry + Ledger.held(job) * width;
        int changed = ledger[entry + Ledger.CHANGED * width];
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int own = state[at + node * width];
            int chance = Xoshiro.chance(draw);
            int self = at + node * width;
            Rule.update(
                    job,
                    neighbours,
                    offsets[node],
                    offsets[node + 1],
                    rule,
                    state,
                    at,
                    own,
                    self,
                    chance,
                    scratch,
                    tally);
            int next = state[self];
            ledger[held + own * width] = clock + i + 1;
            changed = Math.max(changed, (clock + i + 1) & ~Rule.equal(own, next));
        }
        ledger[entry + Ledger.CHANGED * width] = changed;
    }

    /**
     * Goes on looking for an active link, over at most {@code count} nodes, so that it costs no more than the ticks that
     * changed nothing. Returns how many nodes in a row have none: N means consensus.
     */
    private static int search(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, int[] ledger, int entry, int count) {
        int width = job[Job.WIDTH];
        int node = ledger[entry + Ledger.WITNESS * width];
        int searched = ledger[entry + Ledger.SEARCHED * width];
        int stop = Math.min(searched + count, job[Job.NODES]);
        while (searched < stop) {
            int own = state[at + node * width];
            int differences = 0;
            for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                differences |= own ^ state[at + neighbours[e]];
            }
            if (differences == 0) {
                node = (node + 1) & ~Rule.equal(node + 1, job[Job.NODES]);
                searched++;
            } else {
                stop = 0;
            }
        }
        ledger[entry + Ledger.WITNESS * width] = node;
        ledger[entry + Ledger.SEARCHED * width] = searched;
        return searched;
    }
}
