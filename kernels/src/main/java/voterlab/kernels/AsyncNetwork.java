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
            short[] state,
            long[] streams,
            int[] ledger,
            int[] scratch,
            long[] work) {
        int width = job[Job.WIDTH];
        int entry = Job.ledgerOf(job, lane);
        int held = entry + Ledger.held(job) * width;
        int at = Job.stateOf(job, lane);
        int stream = Job.streamOf(job, lane, 0);
        int tally = Job.scratchOf(job, 0, lane);
        int clock = ledger[entry + Ledger.CLOCK * width];
        int changed = ledger[entry + Ledger.CHANGED * width];
        int last = clock + ledger[entry + Ledger.TICKS * width];
        int stop = clock + Math.min(last - clock, job[Job.BUDGET]);
        // A search for an active link can cost N, so it waits until the run has been quiet for about as long.
        int patience = Math.min(job[Job.NODES], job[Job.BUDGET]) >> 1;
        int searched = clock;
        while (clock < stop) {
            int count = Math.min(Job.WORK, stop - clock);
            Xoshiro.fill(streams, stream, width, work, count);
            int latest;
            if (job[Job.LINEAR] == 1) {
                latest = copy(job, offsets, neighbours, state, at, ledger, held, clock, work, count);
            } else if (job[Job.OPINIONS] == 2) {
                latest = binary(job, offsets, neighbours, rule, state, at, ledger, held, clock, work, count);
            } else {
                latest = general(
                        job, offsets, neighbours, rule, state, at, ledger, held, clock, work, count, scratch, tally);
            }
            changed = Math.max(changed, latest);
            clock += count;
            if (clock - Math.max(changed, searched) > patience) {
                searched = clock;
                int witness = entry + Ledger.WITNESS * width;
                int found = findActive(job, offsets, neighbours, state, at, ledger[witness]);
                if (found < 0) {
                    last = clock;
                    break;
                }
                ledger[witness] = found;
            }
        }
        ledger[entry + Ledger.CLOCK * width] = clock;
        ledger[entry + Ledger.CHANGED * width] = changed;
        ledger[entry + Ledger.TICKS * width] = last - clock;
    }

    /** q = 1, in O(1): the node copies one random neighbour. Like the next two, returns the last change or 0. */
    private static int copy(
            int[] job,
            int[] offsets,
            int[] neighbours,
            short[] state,
            int at,
            int[] ledger,
            int held,
            int clock,
            long[] work,
            int count) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int changed = 0;
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int from = offsets[node];
            int k = offsets[node + 1] - from;
            if (k > 0) {
                int next = state[at + neighbours[from + Xoshiro.secondIndex(draw, k)]];
                int own = state[at + node * width];
                state[at + node * width] = (short) next;
                ledger[held + own * width] = clock + i + 1;
                changed = Math.max(changed, (clock + i + 1) & ~Rule.equal(own, next));
            }
        }
        return changed;
    }

    private static int binary(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            short[] state,
            int at,
            int[] ledger,
            int held,
            int clock,
            long[] work,
            int count) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int changed = 0;
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int from = offsets[node];
            int to = offsets[node + 1];
            int ones = sum(neighbours, from, to, state, at);
            int own = state[at + node * width];
            int against = ones + (-own & (to - from - 2 * ones));
            int flips = (Xoshiro.chance(draw) - rule[rule[to - from] + against]) >> 31;
            state[at + node * width] = (short) (own ^ (flips & 1));
            ledger[held + own * width] = clock + i + 1;
            changed = Math.max(changed, (clock + i + 1) & flips);
        }
        return changed;
    }

    private static int sum(int[] neighbours, int from, int to, short[] state, int at) {
        int sum = 0;
        for (int e = from; e < to; e++) {
            sum += state[at + neighbours[e]];
        }
        return sum;
    }

    private static int general(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            short[] state,
            int at,
            int[] ledger,
            int held,
            int clock,
            long[] work,
            int count,
            int[] scratch,
            int tally) {
        int width = job[Job.WIDTH];
        int nodes = job[Job.NODES];
        int changed = 0;
        for (int i = 0; i < count; i++) {
            long draw = Xoshiro.scale(work[i], nodes);
            int node = Xoshiro.index(draw);
            int own = state[at + node * width];
            int chance = Xoshiro.chance(draw);
            int next = Rule.next(
                    job, neighbours, offsets[node], offsets[node + 1], rule, state, at, own, chance, scratch, tally);
            state[at + node * width] = (short) next;
            ledger[held + own * width] = clock + i + 1;
            changed = Math.max(changed, (clock + i + 1) & ~Rule.equal(own, next));
        }
        return changed;
    }

    /** A node on an active link, searching from {@code first} on and round, or -1 at consensus. */
    private static int findActive(int[] job, int[] offsets, int[] neighbours, short[] state, int at, int first) {
        int nodes = job[Job.NODES];
        int found = -1;
        for (int i = 0; i < nodes && found < 0; i++) {
            int node = first + i < nodes ? first + i : first + i - nodes;
            int own = state[at + node * job[Job.WIDTH]];
            int differences = 0;
            for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                differences |= own ^ state[at + neighbours[e]];
            }
            found = differences == 0 ? -1 : node;
        }
        return found;
    }
}
