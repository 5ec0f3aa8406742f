package voterlab.kernels;

/**
 * Ticks for the models that the other kernels leave out: with zealots, or where an opinion that no neighbour holds has a
 * rate. They go through every opinion. On a network a run's state has a mask at {@link Job#MASK}, with 1 for a zealot. On
 * the complete graph {@code start} has the zealots of each opinion after its M counts.
 */
public final class General {
    private General() {}

    /** Kernel, one thread per run: as {@link AsyncNetwork#advance}. */
    public static void async(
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
        int stream = Job.streamOf(job, lane, 0);
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        int mask = Job.maskOf(job, lane);
        int tally = Job.scratchOf(job, 0, lane);
        int places = job[Job.PLACES];
        int budget = AsyncNetwork.budget(job, ledger, entry);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            Picks.fill(job, streams, stream, work, count);
            for (int i = 0; i < count; i++) {
                int node = Picks.index(work[i], places);
                int own = state[at + node * width];
                int chance = Picks.chance(work[i], places) | (state[mask + node * width] << Rule.BITS);
                int next = next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
                state[at + node * width] = next;
                work[i] = AsyncNetwork.change(own, next);
            }
            AsyncNetwork.enter(job, offsets, neighbours, state, at, ledger, entry, work, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** Kernel, one thread per worker and run: as {@link SyncNetwork#tick}. */
    public static void sync(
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
        int held = entry + Ledger.held(job) * width;
        int at = Job.stateOf(job, lane);
        int nextAt = Job.nextStateOf(job, lane);
        int mask = Job.maskOf(job, lane);
        int tally = Job.scratchOf(job, worker, lane);
        int end = Job.firstNode(job, worker + 1) * (1 - ledger[entry + Ledger.DONE * width]);
        for (int first = Job.firstNode(job, worker); first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            Xoshiro.fill(streams, Job.streamOf(job, lane, first / Job.BLOCK), width, work, count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                int own = state[at + node * width];
                int chance = Xoshiro.chance(work[i]) | (state[mask + node * width] << Rule.BITS);
                int next = next(job, offsets, neighbours, rule, state, at, node, chance, scratch, tally);
                state[nextAt + node * width] = next;
                ledger[held + own * width] = job[Job.LEG_TICK];
                if (next != own) {
                    ledger[entry + Ledger.CHANGED * width] = job[Job.LEG_TICK];
                }
            }
        }
    }

    /** A node's next opinion. A zealot's chance is at least {@link Rule#ONE}, which its thresholds never add up to pass. */
    private static int next(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int node,
            int chance,
            int[] scratch,
            int tally) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int own = state[at + node * width];
        int from = offsets[node];
        int to = offsets[node + 1];
        for (int e = from; e < to; e++) {
            scratch[tally + state[at + neighbours[e]] * width]++;
        }
        int row = rule[to - from];
        int left = chance;
        int taken = opinions;
        for (int a = 0; a < opinions; a++) {
            left -= rule[row + scratch[tally + a * width]] & ~Rule.equal(a, own);
            scratch[tally + a * width] = 0;
            taken += left >> 31;
        }
        return own + ((taken - own) & (left >> 31));
    }

    /** Kernel, one thread per run: as {@link Complete#async}. The nodes are lined up by opinion, each one's zealots last. */
    public static void asyncComplete(
            int lane, int[] job, int[] rule, int[] start, long[] streams, int[] ledger, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int stream = Job.streamOf(job, lane, 0);
        int budget = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            int clock = ledger[entry + Ledger.CLOCK * width];
            Xoshiro.fill(streams, stream, width, work, count);
            for (int i = 0; i < count; i++) {
                long draw = Xoshiro.scale(work[i], job[Job.NODES]);
                int node = Xoshiro.index(draw);
                int own = 0;
                int zealot = 0;
                for (int a = 0; a < opinions; a++) {
                    node -= ledger[counts + a * width];
                    own += 1 + (node >> 31);
                    zealot |= (node & ~(node + start[opinions + a])) >> 31;
                }
                int left = Xoshiro.chance(draw) | (zealot & Rule.ONE);
                int taken = opinions;
                for (int a = 0; a < opinions; a++) {
                    left -= rule[ledger[counts + a * width]] & ~Rule.equal(a, own);
                    taken += left >> 31;
                }
                if (left < 0) {
                    ledger[counts + taken * width]++;
                    ledger[counts + own * width]--;
                    ledger[held + own * width] = clock + i + 1;
                    ledger[entry + Ledger.CHANGED * width] = clock + i + 1;
                }
            }
            pass(job, ledger, entry, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** Kernel, one thread per run: as {@link Complete#sync}. The scratch holds the change of each count. */
    public static void syncComplete(
            int lane, int[] job, int[] rule, int[] start, long[] streams, int[] ledger, int[] scratch, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.OPINIONS];
        int entry = Job.ledgerOf(job, lane);
        int counts = entry + Ledger.COUNTS * width;
        int held = entry + Ledger.held(job) * width;
        int changes = Job.scratchOf(job, 0, lane);
        int stream = Job.streamOf(job, lane, 0);
        int budget = Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width]);
        while (budget > 0) {
            int tick = ledger[entry + Ledger.CLOCK * width] + 1;
            for (int own = 0; own < opinions; own++) {
                int staying = ledger[counts + own * width] - start[opinions + own];
                int mass = Rule.ONE;
                for (int a = 0; a < opinions; a++) {
                    int threshold = rule[ledger[counts + a * width]] & ~Rule.equal(a, own);
                    int moving = Complete.binomial(staying, threshold, mass, streams, stream, width, work);
                    scratch[changes + a * width] += moving;
                    scratch[changes + own * width] -= moving;
                    staying -= moving;
                    mass -= threshold;
                }
            }
            for (int a = 0; a < opinions; a++) {
                if (scratch[changes + a * width] != 0) {
                    ledger[counts + a * width] += scratch[changes + a * width];
                    scratch[changes + a * width] = 0;
                    ledger[held + a * width] = tick;
                    ledger[entry + Ledger.CHANGED * width] = tick;
                }
            }
            pass(job, ledger, entry, 1);
            budget = Math.min(budget - 1, ledger[entry + Ledger.TICKS * width]);
        }
    }

    /** Counts ticks as taken, and drops the rest at a consensus that nothing can undo. */
    private static void pass(int[] job, int[] ledger, int entry, int ticks) {
        int width = job[Job.WIDTH];
        int absorbed = 0;
        for (int a = 0; a < job[Job.OPINIONS]; a++) {
            absorbed |= Rule.equal(ledger[entry + (Ledger.COUNTS + a) * width], job[Job.NODES]);
        }
        ledger[entry + Ledger.CLOCK * width] += ticks;
        ledger[entry + Ledger.TICKS * width] =
                (ledger[entry + Ledger.TICKS * width] - ticks) & ~(absorbed & Rule.equal(job[Job.NOISY], 0));
    }
}
