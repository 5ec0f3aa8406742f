package voterlab.kernels;

/**
 * {@code async} ticks on a network. In each, a run picks a node of its own and updates it, in one of two exact ways that
 * mostly avoid reading all of its neighbours. With x the share of them that hold an opinion:
 *
 * <ul>
 *   <li>For q up to 1, the chance x^q/Λ is split into αx and a rest. A share α of the ticks copy one random neighbour,
 *       and only the others count. The rule then holds the rest over 1 - α. For q = 1, α is 1. With two opinions, some of the
 *       copies are from either of two neighbours, which adds terms in 2x - x² and leaves very little rest.
 *   <li>For q above 1, a random neighbour proposes its opinion, which is counted only if it is new to the node. The rule
 *       then holds x^(q - 1). For q = 2, a second random neighbour has to agree instead, and nothing is counted.
 * </ul>
 *
 * <p>Noise and zealots <em>force</em> some ticks, and leave the others to those ways. Noise adds Mε to Λ, for ticks that give the
 * node any of the M opinions at random, and a tick that picks a zealot does nothing.
 *
 * <p>Each way replaces a tick's pick in {@code work} by the node's old and new opinions, for {@link #enter}.
 */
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
        int stream = Job.streamOf(job, lane, 0);
        int entry = Job.ledgerOf(job, lane);
        int at = Job.stateOf(job, lane);
        int tally = Job.scratchOf(job, 0, lane);
        int budget = budget(job, ledger, entry);
        while (budget > 0) {
            int count = Math.min(Job.WORK, budget);
            Picks.fill(job, streams, stream, work, count);
            take(job, offsets, neighbours, rule, state, at, scratch, tally, work, count);
            enter(job, offsets, neighbours, state, at, ledger, entry, work, count);
            budget = Math.min(budget - count, ledger[entry + Ledger.TICKS * job[Job.WIDTH]]);
        }
    }

    /** The most ticks that the run takes in this launch: none while {@link QuietNetwork} has it. */
    public static int budget(int[] job, int[] ledger, int entry) {
        int width = job[Job.WIDTH];
        return Math.min(job[Job.BUDGET], ledger[entry + Ledger.TICKS * width])
                & Rule.equal(ledger[entry + Ledger.QUIET * width], 0);
    }

    /** Takes a tick for each of the picks in {@code work}. */
    public static void take(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] scratch,
            int tally,
            long[] work,
            int count) {
        if (job[Job.MASK] * (1 - job[Job.FORCING]) > 0) {
            for (int i = 0; i < count; i++) {
                int node = Picks.index(work[i], job[Job.PLACES]);
                int self = at + node * job[Job.WIDTH];
                int next = Rule.amongAll(
                        job,
                        offsets,
                        neighbours,
                        rule,
                        state,
                        at,
                        node,
                        Picks.chance(work[i], job[Job.PLACES]),
                        scratch,
                        tally);
                work[i] = change(state[self], next);
                state[self] = next;
            }
        } else {
            for (int begin = 0; begin < count; ) {
                int end = Math.max(begin, count & (job[Job.FORCING] - 1));
                int stop = count;
                while (end < stop) {
                    if (forced(job, state, at, work[end]) < 0) {
                        end++;
                    } else {
                        stop = end;
                    }
                }
                imitate(job, offsets, neighbours, rule, state, at, scratch, tally, work, begin, end);
                if (end < count) {
                    int self = at + Picks.index(work[end], job[Job.PLACES]) * job[Job.WIDTH];
                    int next = forced(job, state, at, work[end]);
                    work[end] = change(state[self], next);
                    state[self] = next;
                }
                begin = end + 1;
            }
        }
    }

    /** The opinion that the tick leaves its node with whatever the neighbours hold, or else -1. */
    private static int forced(int[] job, int[] state, int at, long pick) {
        int places = job[Job.PLACES];
        int self = at + Picks.index(pick, places) * job[Job.WIDTH];
        int zealot = -state[self + job[Job.MASK] * job[Job.WIDTH]] & ~Rule.equal(job[Job.MASK], 0);
        int noise = Picks.isNoise(pick, job[Job.NOISE])
                ? Picks.index(Picks.among(pick, places, job[Job.OPINIONS]), places)
                : -1;
        return (state[self] & zealot) | (noise & ~zealot);
    }

    private static void imitate(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] scratch,
            int tally,
            long[] work,
            int begin,
            int end) {
        if (job[Job.PROPOSERS] == 2) {
            second(job, offsets, neighbours, state, at, work, begin, end);
        } else if (job[Job.PROPOSERS] == 1) {
            propose(job, offsets, neighbours, rule, state, at, work, begin, end);
        } else if (job[Job.COPIES] == Picks.COPY_STEPS) {
            copy(job, offsets, neighbours, state, at, work, begin, end);
        } else if (job[Job.OPINIONS] == 2) {
            mixTwo(job, offsets, neighbours, rule, state, at, work, begin, end);
        } else {
            mix(job, offsets, neighbours, rule, state, at, scratch, tally, work, begin, end);
        }
    }

    /** Enters the ticks whose changes are in {@code work} in the ledger. */
    public static void enter(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] state,
            int at,
            int[] ledger,
            int entry,
            long[] work,
            int count) {
        note(job, ledger, entry, work, count);
        int width = job[Job.WIDTH];
        int clock = ledger[entry + Ledger.CLOCK * width];
        ledger[entry + Ledger.CLOCK * width] = clock + count;
        ledger[entry + Ledger.TICKS * width] -= count;
        // Under noise there is no consensus to search for.
        if (ledger[entry + Ledger.CHANGED * width] > (clock | -job[Job.NOISY])) {
            ledger[entry + Ledger.SEARCHED * width] = 0;
        } else {
            search(job, offsets, neighbours, state, at, ledger, entry, count);
        }
    }

    public static long change(int own, int next) {
        return ((long) next << 32) + own;
    }

    private static void copy(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, long[] work, int begin, int end) {
        int width = job[Job.WIDTH];
        int places = job[Job.PLACES];
        for (int i = begin; i < end; i++) {
            copyOne(job, offsets, neighbours, state, at, width, places, work, i);
        }
    }

    private static void copyOne(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] state,
            int at,
            int width,
            int places,
            long[] work,
            int i) {
        long pick = work[i];
        int node = Picks.index(pick, places);
        int from = offsets[job[Job.ROWS] + node];
        int k = offsets[job[Job.ROWS] + node + 1] - from;
        int self = at + node * width;
        int own = state[self];
        int next = k > 0 ? state[at + neighbours[from + Picks.index(Picks.among(pick, places, k), places)]] : own;
        state[self] = next;
        work[i] = change(own, next);
    }

    private static void mixTwo(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            long[] work,
            int begin,
            int end) {
        int width = job[Job.WIDTH];
        int places = job[Job.PLACES];
        int copies = job[Job.COPIES];
        for (int i = begin; i < end; i++) {
            long pick = work[i];
            if (Picks.copies(pick, copies)) {
                copyEither(job, offsets, neighbours, state, at, width, places, work, i);
            } else {
                int node = Picks.index(pick, places);
                int from = offsets[job[Job.ROWS] + node];
                int to = offsets[job[Job.ROWS] + node + 1];
                int own = state[at + node * width];
                int opposed = holders(neighbours, from, to, state, at, own ^ 1);
                int next = own
                        ^ (((Picks.chance(pick, places) - rule[Rule.row(job, rule, to - from) + opposed]) >> 31) & 1);
                state[at + node * width] = next;
                work[i] = change(own, next);
            }
        }
    }

    private static void copyEither(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] state,
            int at,
            int width,
            int places,
            long[] work,
            int i) {
        long pick = work[i];
        int node = Picks.index(pick, places);
        int from = offsets[job[Job.ROWS] + node];
        int k = offsets[job[Job.ROWS] + node + 1] - from;
        int self = at + node * width;
        int own = state[self];
        if (k > 0) {
            long first = Picks.among(pick, places, k);
            int one = state[at + neighbours[from + Picks.index(first, places)]];
            int other = state[at + neighbours[from + Picks.index(Picks.among(first, places, k), places)]];
            state[self] = either(own, one, other, pick, job[Job.SECOND_LOOKS]);
        }
        work[i] = change(own, state[self]);
    }

    /** Of two opinions: the first neighbour's, unless that is the node's own and the tick takes a second look. */
    public static int either(int own, int one, int other, long pick, int secondLooks) {
        return own ^ ((own ^ one) | ((own ^ other) & Picks.within(pick, secondLooks)));
    }

    private static void mix(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            int[] scratch,
            int tally,
            long[] work,
            int begin,
            int end) {
        int width = job[Job.WIDTH];
        int places = job[Job.PLACES];
        int copies = job[Job.COPIES];
        for (int i = begin; i < end; i++) {
            long pick = work[i];
            if (Picks.copies(pick, copies)) {
                copyOne(job, offsets, neighbours, state, at, width, places, work, i);
            } else {
                int node = Picks.index(pick, places);
                int self = at + node * width;
                int own = state[self];
                int chance = Picks.chance(pick, places);
                Rule.update(
                        job,
                        neighbours,
                        offsets[job[Job.ROWS] + node],
                        offsets[job[Job.ROWS] + node + 1],
                        rule,
                        state,
                        at,
                        own,
                        self,
                        chance,
                        scratch,
                        tally);
                work[i] = change(own, state[self]);
            }
        }
    }

    private static void propose(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            int[] state,
            int at,
            long[] work,
            int begin,
            int end) {
        int width = job[Job.WIDTH];
        int places = job[Job.PLACES];
        for (int i = begin; i < end; i++) {
            int node = Picks.index(work[i], places);
            int self = at + node * width;
            int own = state[self];
            proposeOne(
                    job,
                    neighbours,
                    offsets[job[Job.ROWS] + node],
                    offsets[job[Job.ROWS] + node + 1],
                    rule,
                    state,
                    at,
                    self,
                    work[i]);
            work[i] = change(own, state[self]);
        }
    }

    private static void second(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, long[] work, int begin, int end) {
        int width = job[Job.WIDTH];
        int places = job[Job.PLACES];
        for (int i = begin; i < end; i++) {
            int node = Picks.index(work[i], places);
            int from = offsets[job[Job.ROWS] + node];
            int k = offsets[job[Job.ROWS] + node + 1] - from;
            int self = at + node * width;
            int own = state[self];
            if (k > 0) {
                long first = Picks.among(work[i], places, k);
                int proposed = state[at + neighbours[from + Picks.index(first, places)]];
                int seconded = state[at + neighbours[from + Picks.index(Picks.among(first, places, k), places)]];
                state[self] = own + ((proposed - own) & Rule.equal(proposed, seconded));
            }
            work[i] = change(own, state[self]);
        }
    }

    /** Updates {@code state[self]} for q above 1, with the fraction of the pick. */
    static void proposeOne(
            int[] job, int[] neighbours, int from, int to, int[] rule, int[] state, int at, int self, long pick) {
        int places = job[Job.PLACES];
        long neighbour = Picks.among(pick, places, to - from);
        int own = state[self];
        int proposed = to > from ? state[at + neighbours[from + Picks.index(neighbour, places)]] : own;
        if (proposed != own) {
            int threshold = rule[Rule.row(job, rule, to - from) + holders(neighbours, from, to, state, at, proposed)];
            state[self] = own + ((proposed - own) & ((Picks.chance(neighbour, places) - threshold) >> 31));
        }
    }

    /** How many of the neighbours hold the opinion. */
    public static int holders(int[] neighbours, int from, int to, int[] state, int at, int opinion) {
        int holders = 0;
        for (int e = from; e < to; e++) {
            holders -= Rule.equal(state[at + neighbours[e]], opinion);
        }
        return holders;
    }

    /** Finds the last change, and the last tick that found each opinion. Going backwards, that takes a few steps. */
    private static void note(int[] job, int[] ledger, int entry, long[] work, int count) {
        int width = job[Job.WIDTH];
        int clock = ledger[entry + Ledger.CLOCK * width];
        int held = entry + Ledger.held(job) * width;
        int missing = job[Job.OPINIONS];
        int stop = 0;
        for (int i = count; i > stop; i--) {
            int item = held + (int) work[i - 1] * width;
            if (ledger[item] <= clock) {
                ledger[item] = clock + i;
                missing--;
                stop = count & Rule.equal(missing, 0);
            }
        }
        stop = 0;
        for (int i = count; i > stop; i--) {
            if ((int) work[i - 1] != (int) (work[i - 1] >> 32)) {
                ledger[entry + Ledger.CHANGED * width] = clock + i;
                stop = count;
            }
        }
    }

    /**
     * Goes on looking for an active link, over at most {@code count} nodes, so that it costs no more than the ticks that
     * changed nothing. Once N nodes in a row have none, that is consensus, and the run's other ticks are dropped.
     */
    private static void search(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, int[] ledger, int entry, int count) {
        int width = job[Job.WIDTH];
        int node = ledger[entry + Ledger.WITNESS * width];
        int searched = ledger[entry + Ledger.SEARCHED * width];
        int stop = Math.min(searched + count, job[Job.NODES]);
        while (searched < stop) {
            int from = offsets[job[Job.ROWS] + node];
            int to = offsets[job[Job.ROWS] + node + 1];
            if (holders(neighbours, from, to, state, at, state[at + node * width]) == to - from) {
                node = (node + 1) & ~Rule.equal(node + 1, job[Job.NODES]);
                searched++;
            } else {
                stop = 0;
            }
        }
        ledger[entry + Ledger.WITNESS * width] = node;
        ledger[entry + Ledger.SEARCHED * width] = searched;
        ledger[entry + Ledger.TICKS * width] &= ~Rule.equal(searched, job[Job.NODES]);
    }
}
