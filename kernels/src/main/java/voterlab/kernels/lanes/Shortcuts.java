package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;

/**
 * Exact ways to update a node under even rates. Under the power rule they mostly avoid reading all of its neighbours, and under another every tick
 * counts. With x the share of the neighbours that hold an opinion:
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
 */
public final class Shortcuts {
    private Shortcuts() {}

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
        for (int begin = 0; begin < count; ) {
            int end = Math.max(begin, count & (job[Lane.FORCING] - 1));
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
                int self = at + Picks.index(work[end], job[Lane.PLACES]) * job[Job.WIDTH];
                int next = forced(job, state, at, work[end]);
                work[end] = AsyncNetwork.change(state[self], next);
                state[self] = next;
            }
            begin = end + 1;
        }
    }

    /** The opinion that the tick leaves its node with whatever the neighbours hold, or else -1. */
    private static int forced(int[] job, int[] state, int at, long pick) {
        int places = job[Lane.PLACES];
        int self = at + Picks.index(pick, places) * job[Job.WIDTH];
        int zealot = Lane.zealot(job, state, at, Picks.index(pick, places));
        int noise = Picks.isNoise(pick, job[Lane.NOISE])
                ? Picks.index(Picks.among(pick, places, job[Job.STATES]), places)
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
        if (job[Lane.METHOD] == Lane.SECOND) {
            second(job, offsets, neighbours, state, at, work, begin, end);
        } else if (job[Lane.METHOD] == Lane.PROPOSE) {
            propose(job, offsets, neighbours, rule, state, at, work, begin, end);
        } else if (job[Lane.METHOD] == Lane.COPY) {
            copy(job, offsets, neighbours, state, at, work, begin, end);
        } else if (job[Lane.METHOD] == Lane.MIX_TWO) {
            mixTwo(job, offsets, neighbours, rule, state, at, work, begin, end);
        } else {
            mix(job, offsets, neighbours, rule, state, at, scratch, tally, work, begin, end);
        }
    }

    private static void copy(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, long[] work, int begin, int end) {
        int width = job[Job.WIDTH];
        int places = job[Lane.PLACES];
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
        work[i] = AsyncNetwork.change(own, next);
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
        int places = job[Lane.PLACES];
        int copies = job[Lane.COPIES];
        for (int i = begin; i < end; i++) {
            long pick = work[i];
            if (Picks.copies(pick, copies)) {
                copyEither(job, offsets, neighbours, state, at, width, places, work, i);
            } else {
                int node = Picks.index(pick, places);
                int from = offsets[job[Job.ROWS] + node];
                int to = offsets[job[Job.ROWS] + node + 1];
                int own = state[at + node * width];
                int opposed = Counting.holders(neighbours, from, to, state, at, own ^ 1);
                int next = own
                        ^ (((Picks.chance(pick, places) - rule[Rule.row(rule, job[Job.RULE], to - from) + opposed])
                                        >> 31)
                                & 1);
                state[at + node * width] = next;
                work[i] = AsyncNetwork.change(own, next);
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
            state[self] = either(own, one, other, pick, job[Lane.SECOND_LOOKS]);
        }
        work[i] = AsyncNetwork.change(own, state[self]);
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
        int places = job[Lane.PLACES];
        int copies = job[Lane.COPIES];
        for (int i = begin; i < end; i++) {
            long pick = work[i];
            if (Picks.copies(pick, copies)) {
                copyOne(job, offsets, neighbours, state, at, width, places, work, i);
            } else {
                int node = Picks.index(pick, places);
                int self = at + node * width;
                int own = state[self];
                int chance = Picks.chance(pick, places);
                int from = offsets[job[Job.ROWS] + node];
                int to = offsets[job[Job.ROWS] + node + 1];
                Counting.update(job, neighbours, from, to, rule, state, at, own, self, chance, scratch, tally);
                work[i] = AsyncNetwork.change(own, state[self]);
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
        int places = job[Lane.PLACES];
        for (int i = begin; i < end; i++) {
            int node = Picks.index(work[i], places);
            int self = at + node * width;
            int own = state[self];
            int from = offsets[job[Job.ROWS] + node];
            proposeOne(job, neighbours, from, offsets[job[Job.ROWS] + node + 1], rule, state, at, self, work[i]);
            work[i] = AsyncNetwork.change(own, state[self]);
        }
    }

    private static void second(
            int[] job, int[] offsets, int[] neighbours, int[] state, int at, long[] work, int begin, int end) {
        int width = job[Job.WIDTH];
        int places = job[Lane.PLACES];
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
            work[i] = AsyncNetwork.change(own, state[self]);
        }
    }

    /** Updates {@code state[self]} for q above 1, with the fraction of the pick. */
    static void proposeOne(
            int[] job, int[] neighbours, int from, int to, int[] rule, int[] state, int at, int self, long pick) {
        int places = job[Lane.PLACES];
        long neighbour = Picks.among(pick, places, to - from);
        int own = state[self];
        int proposed = to > from ? state[at + neighbours[from + Picks.index(neighbour, places)]] : own;
        if (proposed != own) {
            int threshold = rule[
                    Rule.row(rule, job[Job.RULE], to - from)
                            + Counting.holders(neighbours, from, to, state, at, proposed)];
            state[self] = own + ((proposed - own) & ((Picks.chance(neighbour, places) - threshold) >> 31));
        }
    }
}
