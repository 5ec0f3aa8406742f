package voterlab.kernels.bytes;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;

/**
 * {@link ByteStep} for rates that are not even, by {@link Moves}, one run at a time. The other opinions, from the one after the run's own
 * on and round the circle, each get a stretch of its chance in one piece. The bits within its cell are drawn only if a stretch
 * ends there.
 */
public final class MoveStep {
    /** As many as a byte has bits for. */
    public static final int OPINIONS = 8;

    private MoveStep() {}

    /** Puts the node's next word into {@code work}. */
    static void next(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            int at,
            int node,
            long own,
            long high,
            long low,
            long[] work) {
        int from = offsets[job[Job.ROWS] + node];
        int to = offsets[job[Job.ROWS] + node + 1];
        // Without weights, and with fewer than 128 neighbours, one tally has a byte for each run.
        int packed = Rule.equal(job[Moves.WEIGHTS] | ((to - from) >> 7), 0);
        for (int opinion = 0; opinion < (job[Job.STATES] & packed); opinion++) {
            long holders = (to - from) * RunBytes.ONES;
            for (int e = from; e < to; e++) {
                holders -= RunBytes.differing(bits[at + neighbours[e]], opinion * RunBytes.ONES);
            }
            work[ByteStep.HOLDERS + opinion] = holders;
        }
        long next = own;
        for (int run = 0; run < RunBytes.RUNS; run++) {
            if (packed == 0) {
                tally(job, neighbours, from, to, rule, bits, at, run, work);
            }
            next = RunBytes.with(
                    next, run, choose(job, rule, node, to - from, run, RunBytes.of(own, run), high, low, work, packed));
        }
        work[ByteStep.NEXT] = next;
    }

    /** The next byte of one of the word's runs, which has {@code own}. */
    public static int ofRun(
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] bits,
            int at,
            int node,
            int run,
            int own,
            long high,
            long low,
            long[] work) {
        tally(
                job,
                neighbours,
                offsets[job[Job.ROWS] + node],
                offsets[job[Job.ROWS] + node + 1],
                rule,
                bits,
                at,
                run,
                work);
        return choose(
                job,
                rule,
                node,
                offsets[job[Job.ROWS] + node + 1] - offsets[job[Job.ROWS] + node],
                run,
                own,
                high,
                low,
                work,
                0);
    }

    private static void tally(
            int[] job, int[] neighbours, int from, int to, int[] rule, long[] bits, int at, int run, long[] work) {
        for (int opinion = 0; opinion < job[Job.STATES]; opinion++) {
            work[ByteStep.HOLDERS + opinion] = 0;
        }
        for (int e = from; e < to; e++) {
            work[ByteStep.HOLDERS + RunBytes.opinion(bits[at + neighbours[e]], run)] += Moves.weight(job, rule, e);
        }
    }

    private static int choose(
            int[] job, int[] rule, int node, int k, int run, int own, long high, long low, long[] work, int packed) {
        int opinions = job[Job.STATES];
        int left = ByteStep.cell(high, low, run) << ByteStep.TAIL;
        int drawn = 0;
        int change = 0;
        // A zealot's byte is above every opinion, so it is offered none.
        for (int step = 1 + (own & RunBytes.ZEALOT); step < opinions; step++) {
            int offered = own + step - (opinions & ~((own + step - opinions) >> 31));
            int move = Moves.move(job, own, offered);
            int set = Moves.set(job, rule, move);
            long held = 0;
            for (int member = set + rule[set]; member > set; member--) {
                held += work[ByteStep.HOLDERS + rule[member]];
            }
            int threshold = Moves.threshold(
                    rule,
                    Moves.factors(job, node),
                    move,
                    Moves.pull(job, rule, move, k, (held >> ((run << 3) & packed)) & (0xff | ~packed)));
            int inCell = ~left & (left - threshold) & (threshold - left - (1 << ByteStep.TAIL)) & ~drawn;
            work[ByteStep.LEFT] = left;
            if (inCell < 0) {
                work[ByteStep.LEFT] += ByteStep.tail(high, low, run);
            }
            drawn |= inCell;
            int before = (int) work[ByteStep.LEFT];
            change |= (offered - own) & ((~before & (before - threshold)) >> 31);
            left = Math.max(before - threshold, -1);
        }
        return own + change;
    }
}
