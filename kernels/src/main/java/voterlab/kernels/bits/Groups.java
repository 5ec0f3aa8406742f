package voterlab.kernels.bits;

import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.Shares;
import voterlab.kernels.Streams;
import voterlab.kernels.Xoshiro;

/** The ticks of grouped runs. A lane is a group, whose runs update the same node with chances from the same {@link Deals}. */
public final class Groups {
    private Groups() {}

    /**
     * Kernel, one thread per lane: takes its {@code async} ticks, up to the budget. Each run takes the first so many, as its own clock
     * says. The stream starts afresh in each leg, so no run depends on how many ticks the others took, nor on whether they exist.
     */
    public static void advance(
            int lane,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] seats,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work) {
        int width = job[Job.WIDTH];
        int at = Planes.stateOf(job, lane, Job.READ);
        int stream = Job.streamOf(job, lane, 0);
        int base = Planes.marksOf(job, 0, lane);
        Ticks.findLedgers(job, lane, marks, base);
        int most = 0;
        int fewest = job[Job.BUDGET];
        int clock = 0;
        long taking = 0;
        for (int run = 0; run < Planes.RUNS; run++) {
            int left = ledger[Ticks.item(job, marks, base, run, Ledger.TICKS)];
            int idle = Rule.equal(left, 0);
            most = Math.max(most, left);
            fewest = Math.min(fewest, left | (fewest & idle));
            // All that have ticks left are at the same one.
            clock = Math.max(clock, ledger[Ticks.item(job, marks, base, run, Ledger.CLOCK)] & ~idle);
            taking |= (1L + idle) << run;
        }
        for (int word = 0; word < (Xoshiro.WORDS & Rule.equal(clock, 0)); word++) {
            streams[stream + word * width] = Streams.seed(
                    job[Job.KEY_LOW],
                    job[Job.KEY_HIGH],
                    Streams.GROUPED,
                    ledger[Ticks.item(job, marks, base, 0, Ledger.RUN)],
                    job[Job.TICK_LOW],
                    word);
        }
        int ticks = Math.min(most, job[Job.BUDGET]);
        for (int first = 0; first < ticks; first += Ticks.BLOCK) {
            int count = Math.min(Ticks.BLOCK, ticks - first);
            Xoshiro.fill(streams, stream, width, marks, base + Ticks.DRAWS, 1, count * job[BitStep.DRAWS]);
            pick(job, offsets, rule, marks, base, count, taking);
            if (first + count > fewest) {
                sitOut(job, ledger, marks, base, first, count);
            }
            step(job, neighbours, rule, seats, bits, marks, base, count, at, at, work);
            BitMemory.note(job, lane, bits, marks, base, count);
            Ticks.seek(job, marks, base);
            Ticks.note(job, ledger, marks, base, count, clock + first + 1, 1);
        }
        for (int run = 0; run < Planes.RUNS; run++) {
            int taken = Math.min(job[Job.BUDGET], ledger[Ticks.item(job, marks, base, run, Ledger.TICKS)]);
            ledger[Ticks.item(job, marks, base, run, Ledger.TICKS)] -= taken;
            ledger[Ticks.item(job, marks, base, run, Ledger.CLOCK)] += taken;
        }
    }

    private static void pick(int[] job, int[] offsets, int[] rule, long[] marks, int base, int count, long taking) {
        int draws = job[BitStep.DRAWS];
        for (int i = 0; i < count; i++) {
            int node = Moves.node(job, rule, marks[base + Ticks.DRAWS + i * draws]);
            Ticks.plan(offsets, marks, base + Ticks.UPDATES + i * Ticks.SIZE, node, taking);
        }
    }

    /** Takes each run out of the block's updates from its own last tick on. Their first draws have served, and collect those that stop. */
    private static void sitOut(int[] job, int[] ledger, long[] marks, int base, int first, int count) {
        int draws = job[BitStep.DRAWS];
        for (int i = 0; i < count; i++) {
            marks[base + Ticks.DRAWS + i * draws] = 0;
        }
        for (int run = 0; run < Planes.RUNS; run++) {
            int left = Math.max(0, ledger[Ticks.item(job, marks, base, run, Ledger.TICKS)] - first);
            marks[base + Ticks.DRAWS + Math.min(left, count - 1) * draws] |= (long) (((left - count) >> 31) & 1) << run;
        }
        long stopped = 0;
        for (int i = 0; i < count; i++) {
            stopped |= marks[base + Ticks.DRAWS + i * draws];
            marks[base + Ticks.UPDATES + i * Ticks.SIZE + Ticks.RUNS] &= ~stopped;
        }
    }

    /** Kernel, one thread per worker and lane: one {@code sync} tick. The workers of a run all write the same tick into its ledger. */
    public static void sweep(
            int thread,
            int[] job,
            int[] offsets,
            int[] neighbours,
            int[] rule,
            long[] seats,
            long[] bits,
            long[] streams,
            int[] ledger,
            long[] marks,
            long[] work) {
        int lane = thread % job[Job.LANES];
        int worker = thread / job[Job.LANES];
        int width = job[Job.WIDTH];
        int words = job[Planes.WORDS];
        int draws = job[BitStep.DRAWS];
        int at = Planes.stateOf(job, lane, Job.READ);
        int nextAt = Planes.stateOf(job, lane, Job.WRITE);
        int base = Planes.marksOf(job, worker, lane);
        int begin = Shares.first(job, offsets, worker);
        int end = Shares.first(job, offsets, worker + 1) & -Planes.running(job, ledger, lane);
        int stream = Shares.streamOf(job, worker, lane, begin);
        Ticks.findLedgers(job, lane, marks, base);
        Ticks.seek(job, marks, base);
        Shares.enter(job, streams, stream, begin, draws, work);
        for (int first = begin; first < end; first += Job.BLOCK) {
            int count = Math.min(Job.BLOCK, end - first);
            Xoshiro.fill(
                    streams, stream + Shares.toBlock(job, first), width, marks, base + Ticks.DRAWS, 1, count * draws);
            for (int i = 0; i < count; i++) {
                Ticks.plan(offsets, marks, base + Ticks.UPDATES + i * Ticks.SIZE, first + i, -1L);
            }
            for (int word = 0; word < (words & ~Rule.equal(draws + words, TwoStep.DRAWS + 1)); word++) {
                for (int node = first; node < first + count; node++) {
                    bits[nextAt + node * words * width + word] = bits[at + node * words * width + word];
                }
            }
            step(job, neighbours, rule, seats, bits, marks, base, count, at, nextAt, work);
            BitMemory.note(job, lane, bits, marks, base, count);
            Ticks.note(job, ledger, marks, base, count, job[Job.LEG_TICK], 0);
        }
        Shares.leave(job, streams, stream, end, draws, work);
    }

    private static void step(
            int[] job,
            int[] neighbours,
            int[] rule,
            long[] seats,
            long[] bits,
            long[] marks,
            int base,
            int count,
            int at,
            int nextAt,
            long[] work) {
        for (int i = 0; i < (count & ~Rule.equal(job[Planes.ZEALOTS], 0)); i++) {
            int update = base + Ticks.UPDATES + i * Ticks.SIZE;
            marks[update + Ticks.RUNS] &= ~bits[
                    at + (int) marks[update + Ticks.NODE] * job[Planes.WORDS] * job[Job.WIDTH] + job[Planes.ZEALOTS]];
        }
        // One of the three has the updates. TornadoVM would get a branch between them wrong.
        int two = count & Rule.equal(job[BitStep.DRAWS], TwoStep.DRAWS);
        int listed = count & ~Rule.equal(job[ListedOffers.LIST], 0);
        TwoStep.run(job, neighbours, rule, seats, bits, marks, base, two, at, nextAt, work);
        Offers.run(job, neighbours, rule, seats, bits, marks, base, count - two - listed, at, nextAt, work);
        ListedOffers.run(job, neighbours, rule, seats, bits, marks, base, listed, at, nextAt, work);
    }
}
