package voterlab.kernels.bytes.vector;

import java.util.Arrays;
import voterlab.kernels.Job;
import voterlab.kernels.Ledger;
import voterlab.kernels.Moves;
import voterlab.kernels.Xoshiro;
import voterlab.kernels.bytes.Grouped;
import voterlab.kernels.bytes.RunBytes;
import voterlab.kernels.vector.Operands;

/** {@link Grouped#advance} for a batch whose tiles are its groups. */
public final class GroupedVectors extends Operands {
    private static final int LANES = Grouped.LANES;
    private static final int RUNS = Grouped.RUNS;

    private final Steps steps;
    private final long[] order = new long[Steps.BLOCK];

    private final LastChanges changes;

    /** By run, in this launch. */
    private final int[] ticks = new int[RUNS];

    public GroupedVectors(Operands in, ByteTables tables) {
        super(in);
        steps = tables.steps(in);
        changes = new LastChanges(in);
    }

    public void advance() {
        for (int first = 0; first < job[Job.LANES]; first += LANES) {
            advance(first);
            for (int lane = first; lane < first + LANES; lane++) {
                Grouped.enter(job, ledger, lane);
            }
        }
    }

    private void advance(int firstLane) {
        int longest = 0;
        int fewest = Integer.MAX_VALUE;
        for (int run = 0; run < RUNS; run++) {
            ticks[run] = Math.min(job[Job.BUDGET], item(firstLane, run, Ledger.TICKS));
            longest = ticks[run] > ticks[longest] ? run : longest;
            fewest = ticks[run] > 0 ? Math.min(fewest, ticks[run]) : fewest;
        }
        int at = Job.stateOf(job, firstLane);
        int clock = item(firstLane, longest, Ledger.CLOCK);
        // A lane whose runs have taken all their ticks may have let its copy of the stream fall behind.
        int orders = Job.streamOf(job, firstLane, Grouped.ORDER);
        int leader = orders + longest / RunBytes.RUNS;
        for (int first = 0; first < ticks[longest]; first += Steps.BLOCK) {
            int count = Math.min(Steps.BLOCK, ticks[longest] - first);
            if (first == 0 || first + count > fewest) {
                for (int run = 0; run < RUNS; run++) {
                    steps.limits[run] = (byte) Math.clamp(ticks[run] - first, 0, count);
                }
            }
            pick(leader, count);
            steps.draw(Job.streamOf(job, firstLane, Grouped.CHANCES), count);
            steps.take(count, at, at);
            int block = first / Steps.BLOCK % LastChanges.BLOCKS;
            changes.add(steps.left, count, block);
            if (block + 1 == LastChanges.BLOCKS || first + count == ticks[longest]) {
                changes.enter(firstLane, clock + first - block * Steps.BLOCK, 1);
            }
        }
        for (int word = 0; word < Xoshiro.WORDS; word++) {
            Arrays.fill(streams, orders + word * LANES, orders + (word + 1) * LANES, streams[leader + word * LANES]);
        }
    }

    private int item(int firstLane, int run, int item) {
        return ledger[Job.ledgerOf(job, firstLane * RunBytes.RUNS + run) + item * LANES];
    }

    private void pick(int orderStream, int count) {
        Xoshiro.fill(streams, orderStream, LANES, order, count);

        for (int i = 0; i < count; i++) {
            steps.nodes[i] = Moves.node(job, rule, order[i]);
        }
    }
}
