package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;

/**
 * Counts the states and the links of runs that have a bit each. A worker's marks start with its {@link Tallies}: one for each state but
 * the first, and then one for each pair of opinions, or else one for all active links. Lists of a block of words follow them.
 */
public final class BitCensus {
    private static final int BLOCK = Tallies.BLOCK;

    private BitCensus() {}

    private static int pairs(int[] job) {
        return job[Job.PAIRS] * job[Job.OBSERVED];
    }

    static int counters(int[] job) {
        return job[Job.STATES] - 1 + Math.max(1, pairs(job));
    }

    /** The marks that it takes. For pairs there is a list for each opinion at either end, in fours. */
    public static int marks(int[] job) {
        return (job[Job.STATES] + job[Job.PAIRS]) * job[Planes.DEPTH]
                + BLOCK * (job[Job.PAIRS] == 0 ? 1 : 2 << Planes.shown(job));
    }

    /** Kernel, one thread per worker and lane: counts the worker's share of the nodes and of the links. */
    public static void tally(
            int lane, int worker, int[] job, int[] offsets, int[] neighbours, long[] bits, int[] ledger, long[] marks) {
        int at = Planes.stateOf(job, lane);
        int base = Planes.talliesOf(job, worker, lane);
        int lists = base + counters(job) * job[Planes.DEPTH];
        int begin = Job.firstNode(job, worker);
        int running = -Planes.running(job, ledger, lane);
        int end = Job.firstNode(job, worker + 1) & running;
        Tallies.clear(job, marks, base, counters(job));
        for (int first = begin; first < end; first += BLOCK) {
            countStates(job, bits, at, first, Math.min(BLOCK, end - first), marks, base, lists);
        }
        int share = (job[Planes.LINKS] + job[Job.WORKERS] - 1) / job[Job.WORKERS];
        int last = Math.min(job[Planes.LINKS], (worker + 1) * share) & running;
        for (int first = worker * share; first < last; first += BLOCK) {
            countLinks(
                    job,
                    neighbours,
                    offsets[job[Job.ROWS] + job[Job.NODES] + Planes.ENDS] + 2 * first,
                    Math.min(BLOCK, last - first),
                    bits,
                    at,
                    marks,
                    base + (job[Job.STATES] - 1) * job[Planes.DEPTH],
                    lists);
        }
    }

    private static void countStates(
            int[] job, long[] bits, int at, int first, int count, long[] marks, int counters, int list) {
        int width = job[Job.WIDTH];
        int stride = job[Planes.WORDS] * width;
        int planes = job[Planes.PLANES];
        for (int i = count; i < Tallies.roundUp(count); i++) {
            marks[list + i] = 0;
        }
        for (int state = 1; state < job[Job.STATES]; state++) {
            for (int i = 0; i < count; i++) {
                marks[list + i] = Planes.spelling(bits, at + (first + i) * stride, planes, state);
            }
            Tallies.add(job, marks, counters + (state - 1) * job[Planes.DEPTH], list, list, count);
        }
    }

    private static void countLinks(
            int[] job,
            int[] neighbours,
            int ends,
            int count,
            long[] bits,
            int at,
            long[] marks,
            int counters,
            int lists) {
        if (pairs(job) == 0) {
            findActive(job, neighbours, ends, count, bits, at, marks, lists);
            Tallies.add(job, marks, counters, lists, lists, count);
        } else {
            sortEnds(job, neighbours, ends, count, bits, at, marks, lists);
            for (int high = 1; Ledger.pair(0, high) < pairs(job); high++) {
                for (int low = 0; low < high; low++) {
                    Tallies.add(
                            job,
                            marks,
                            counters + Ledger.pair(low, high) * job[Planes.DEPTH],
                            lists + 2 * low * BLOCK,
                            lists + (2 * high + 1) * BLOCK,
                            count);
                }
            }
        }
    }

    private static void findActive(
            int[] job, int[] neighbours, int ends, int count, long[] bits, int at, long[] marks, int list) {
        for (int i = 0; i < count; i++) {
            marks[list + i] = bits[at + neighbours[ends + 2 * i]] ^ bits[at + neighbours[ends + 2 * i + 1]];
        }
        for (int plane = at + 1; plane < at + Planes.shown(job); plane++) {
            for (int i = 0; i < count; i++) {
                marks[list + i] |= bits[plane + neighbours[ends + 2 * i]] ^ bits[plane + neighbours[ends + 2 * i + 1]];
            }
        }
        for (int i = count; i < Tallies.roundUp(count); i++) {
            marks[list + i] = 0;
        }
    }

    /** For each opinion, lists the runs in which it is at the lower end of a link, and those in which it is at the higher. The filling is no pair. */
    private static void sortEnds(
            int[] job, int[] neighbours, int ends, int count, long[] bits, int at, long[] marks, int lists) {
        int planes = Planes.shown(job);
        for (int i = count; i < Tallies.roundUp(count); i++) {
            spread(marks, lists + i, planes, -1L, -1L, -1L, -1L);
            spread(marks, lists + BLOCK + i, planes, 0, 0, 0, 0);
        }
        for (int i = 0; i < count; i++) {
            int one = at + neighbours[ends + 2 * i];
            int other = at + neighbours[ends + 2 * i + 1];
            long a0 = bits[one];
            long a1 = bits[one + 1];
            long a2 = planes > 2 ? bits[one + 2] : 0;
            long a3 = planes > 3 ? bits[one + 3] : 0;
            long d0 = a0 ^ bits[other];
            long d1 = a1 ^ bits[other + 1];
            long d2 = planes > 2 ? a2 ^ bits[other + 2] : 0;
            long d3 = planes > 3 ? a3 ^ bits[other + 3] : 0;
            long greater = Planes.either(d3, Planes.either(d2, Planes.either(d1, a0, a1), a2), a3);
            spread(
                    marks,
                    lists + i,
                    planes,
                    a0 ^ (d0 & greater),
                    a1 ^ (d1 & greater),
                    a2 ^ (d2 & greater),
                    a3 ^ (d3 & greater));
            spread(
                    marks,
                    lists + BLOCK + i,
                    planes,
                    a0 ^ (d0 & ~greater),
                    a1 ^ (d1 & ~greater),
                    a2 ^ (d2 & ~greater),
                    a3 ^ (d3 & ~greater));
        }
    }

    private static void spread(long[] marks, int at, int planes, long p0, long p1, long p2, long p3) {
        spreadFour(marks, at, p0, p1, ~p2 & ~p3);
        if (planes > 2) {
            spreadFour(marks, at + 8 * BLOCK, p0, p1, p2 & ~p3);
        }
        if (planes > 3) {
            spreadFour(marks, at + 16 * BLOCK, p0, p1, ~p2 & p3);
            spreadFour(marks, at + 24 * BLOCK, p0, p1, p2 & p3);
        }
    }

    private static void spreadFour(long[] marks, int at, long p0, long p1, long runs) {
        marks[at] = runs & ~p1 & ~p0;
        marks[at + 2 * BLOCK] = runs & ~p1 & p0;
        marks[at + 4 * BLOCK] = runs & p1 & ~p0;
        marks[at + 6 * BLOCK] = runs & p1 & p0;
    }

    /** For the host: how many of some nodes, given as they lie in the state, show an opinion in each run. */
    public static void countListed(
            int[] job, long[] bits, int at, int[] items, int nodes, int opinion, long[] marks, int[] holders) {
        int list = job[Planes.DEPTH];
        int planes = Planes.shown(job);
        Tallies.clear(job, marks, 0, 1);
        for (int first = 0; first < nodes; first += BLOCK) {
            int count = Math.min(BLOCK, nodes - first);
            for (int i = 0; i < Tallies.roundUp(count); i++) {
                marks[list + i] = i < count ? Planes.spelling(bits, at + items[first + i], planes, opinion) : 0;
            }
            Tallies.add(job, marks, 0, list, list, count);
        }
        int depth = 1;
        while (nodes >> depth > 0) {
            depth++;
        }
        for (int run = 0; run < Planes.RUNS; run++) {
            holders[run] = Planes.number(marks, 0, depth, run);
        }
    }

    /** Kernel, one thread per run: moves the sum of the workers' shares into the ledger. */
    public static void total(int lane, int run, int[] job, long[] bits, int[] ledger, long[] marks) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        int entry = Job.ledgerOf(job, lane * Planes.RUNS + run);
        int first = Planes.talliesOf(job, 0, lane);
        int rest = job[Job.NODES];
        int links = 0;
        for (int counter = 0; counter < counters(job); counter++) {
            int sum = Tallies.of(job, marks, first + counter * job[Planes.DEPTH], run);
            int isState = (counter + 1 - opinions) >> 31;
            rest -= sum & isState;
            links += sum & ~isState;
            if (counter + 1 < opinions + pairs(job)) {
                ledger[entry + (Ledger.COUNTS + 1 + counter) * width] = sum;
            }
        }
        ledger[entry + Ledger.COUNTS * width] = rest;
        ledger[entry + Ledger.ACTIVE_LINKS * width] = links;
        ledger[entry + Ledger.ANCHOR * width] = Planes.number(
                bits, Planes.stateOf(job, lane) + job[Job.ANCHOR] * job[Planes.WORDS] * width, job[Planes.PLANES], run);
    }
}
