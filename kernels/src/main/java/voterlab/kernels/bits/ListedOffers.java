package voterlab.kernels.bits;

import static voterlab.kernels.bits.StratifiedUniforms.shiftOf;

import voterlab.kernels.Job;
import voterlab.kernels.Moves;
import voterlab.kernels.Rule;
import voterlab.kernels.SplitMix;

/**
 * The {@link BitStep} from a list of the changes that can happen. Each has a stretch of the chances of the runs that are in its old state, as long
 * as its greatest rate. The stretches of imitation share the node's {@link Moves#IMITATION}, and then those of noise its {@link Moves#NOISINESS}.
 */
public final class ListedOffers {
    /** Its slots of the job: where the rule has the list, where its noises start, and where it ends. */
    public static final int LIST = Offers.END;

    public static final int NOISES = LIST + 1;
    public static final int END = LIST + 2;

    /** Where the rule lists the start of each table of thresholds, and how many there are. */
    public static final int PULLS = LIST + 3;

    public static final int RULES = LIST + 4;

    /** 0 if every change is to another opinion, and counts those who show that. Otherwise 1. */
    public static final int SETS = LIST + 5;

    /** The items of a change: its two states, the bounds of its stretch, which of those tables it has, a bit for each state that it counts, and all ones unless it {@link Moves#matters}. */
    public static final int FROM = 0;

    public static final int TO = 1;
    public static final int LOW = 2;
    public static final int HIGH = 3;
    public static final int RULE = 4;
    public static final int COUNTED = 5;
    public static final int QUIET = 6;
    public static final int SIZE = 7;

    /** Where {@code work} has the runs with such a change, after the planes of the offered state. */
    private static final int QUIET_RUNS = Planes.MOST;

    private ListedOffers() {}

    /** The marks that it takes after the flags: the runs that count each state, and then those that follow each rule. */
    public static int marks(int[] job) {
        return (1 << Planes.MOST) + job[RULES];
    }

    /** Clears those marks. Each update leaves them so. */
    static void begin(int[] job, long[] marks, int spare) {
        for (int item = spare + job[Planes.TICK_MARKS] - marks(job); item < spare + job[Planes.TICK_MARKS]; item++) {
            marks[item] = 0;
        }
    }

    /** As {@link BitStep#update}. Its draws are for the pull and for the offer. */
    static long update(
            int[] job,
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            long[] ranks,
            long[] bits,
            long[] marks,
            long[] work,
            int spare,
            int at,
            int nextAt,
            int node,
            long point,
            long gamma,
            long open) {
        int planes = job[Planes.PLANES];
        int tables = job[Job.RULE];
        int sets = spare + job[Planes.TICK_MARKS] - marks(job);
        int isPlain = Rule.equal(job[SETS] + job[RULES], 1);
        int factors = Moves.factors(job, node);
        int own = at + node * job[Planes.WORDS] * job[Job.WIDTH];
        long shift = shiftOf(SplitMix.mix(point + gamma));
        long imitation = rule[factors + Moves.IMITATION];
        for (int p = 0; p <= QUIET_RUNS; p++) {
            work[p] = 0;
        }
        long prompted = open
                & offer(
                        rule,
                        tables + job[LIST],
                        tables + job[NOISES],
                        ranks,
                        shift,
                        imitation,
                        bits,
                        own,
                        planes,
                        marks,
                        sets & ~isPlain,
                        work);
        long noisy = job[NOISES] == job[END]
                ? 0
                : offer(
                        rule,
                        tables + job[NOISES],
                        tables + job[END],
                        ranks,
                        shift + (imitation << StratifiedUniforms.FINER),
                        rule[factors + Moves.NOISINESS],
                        bits,
                        own,
                        planes,
                        marks,
                        0,
                        work);
        long pull = shiftOf(SplitMix.mix(point));
        long taken = (open & noisy)
                | (k < (BitCounts.HUB & isPlain)
                        ? prompted
                                & BitCounts.ofFew(
                                        neighbours,
                                        from,
                                        k,
                                        rule,
                                        Rule.row(rule, tables, k),
                                        ranks,
                                        pull,
                                        bits,
                                        at,
                                        Planes.shown(job),
                                        work[0],
                                        work[1],
                                        work[2],
                                        work[3],
                                        work[4])
                        : pull(
                                job,
                                neighbours,
                                from,
                                k,
                                rule,
                                ranks,
                                pull,
                                bits,
                                at,
                                marks,
                                spare,
                                sets,
                                work,
                                prompted));
        BitStep.take(bits, own, own - at + nextAt, planes, taken, work[0], work[1], work[2], work[3], work[4]);
        return taken & ~work[QUIET_RUNS];
    }

    /** Adds the offers of some changes to the planes in {@code work}, and returns their runs. Unless {@code sets} is 0, it marks them there. */
    private static long offer(
            int[] rule,
            int first,
            int end,
            long[] ranks,
            long shift,
            long span,
            long[] bits,
            int own,
            int planes,
            long[] marks,
            int sets,
            long[] work) {
        long any = 0;
        for (int change = first; change != end; change += SIZE) {
            long runs = Planes.spelling(bits, own, planes, rule[change + FROM])
                    & (StratifiedUniforms.passed(ranks, shift + within(span, rule[change + LOW]))
                            ^ StratifiedUniforms.passed(ranks, shift + within(span, rule[change + HIGH])));
            int to = rule[change + TO];
            any |= runs;
            work[QUIET_RUNS] |= runs & rule[change + QUIET];
            work[0] |= runs & Planes.digit(to, 0);
            work[1] |= runs & Planes.digit(to, 1);
            if (planes > 2) {
                work[2] |= runs & Planes.digit(to, 2);
                work[3] |= runs & Planes.digit(to, 3);
                work[4] |= runs & Planes.digit(to, 4);
            }
            if (sets > 0) {
                marks[sets + (1 << Planes.MOST) + rule[change + RULE]] |= runs;
                for (int states = rule[change + COUNTED]; states != 0; states &= states - 1) {
                    marks[sets + Integer.bitCount(~states & (states - 1))] |= runs;
                }
            }
        }
        return any;
    }

    /** Those of the prompted runs that their neighbours win over. It clears the marks of the offers. */
    private static long pull(
            int[] job,
            int[] neighbours,
            int from,
            int k,
            int[] rule,
            long[] ranks,
            long shift,
            long[] bits,
            int at,
            long[] marks,
            int spare,
            int sets,
            long[] work,
            long prompted) {
        int planes = job[Planes.PLANES];
        int rules = job[RULES];
        int depth = job[SETS] == 0
                ? BitCounts.count(
                        neighbours,
                        from,
                        k,
                        bits,
                        at,
                        Planes.shown(job),
                        work[0],
                        work[1],
                        work[2],
                        work[3],
                        work[4],
                        marks,
                        spare)
                : BitCounts.countMembers(neighbours, from, k, bits, at, planes, marks, sets, spare);
        long pulled = 0;
        for (int r = 0; r != rules; r++) {
            int table = job[Job.RULE] + rule[job[Job.RULE] + job[PULLS] + r];
            long open = prompted & (marks[sets + (1 << Planes.MOST) + r] | Rule.equal(rules, 1));
            pulled |= BitCounts.pulled(rule, Rule.row(rule, table, k), k, depth, ranks, shift, marks, spare, open);
            marks[sets + (1 << Planes.MOST) + r] = 0;
        }
        for (int four = sets; four < sets + (job[SETS] << planes); four += 4) {
            marks[four] = 0;
            marks[four + 1] = 0;
            marks[four + 2] = 0;
            marks[four + 3] = 0;
        }
        return pulled;
    }

    /** The product of two thresholds, as a distance on the circle. */
    private static long within(long span, int bound) {
        return (span * bound) >> (2 * Rule.BITS - StratifiedUniforms.PLACES);
    }
}
