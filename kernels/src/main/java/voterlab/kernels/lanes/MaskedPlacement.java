package voterlab.kernels.lanes;

import voterlab.kernels.Job;
import voterlab.kernels.Rule;
import voterlab.kernels.Xoshiro;

/**
 * Initial states with a mask of zealots, for the kernels that give each run a lane of its own. First the mask gets each node's <em>kind</em>, which is an opinion or M
 * plus that of a zealot, and then the kind becomes an opinion and a bit.
 *
 * <p>{@code start} holds the nodes of the kinds 0 to a together for each of the 2M kinds; how many of the nodes are shuffled; the nodes in the order that they get their
 * kinds, with named zealots last; and each node's opinion under {@link Job#GIVEN}, or else 0. Unless the counts are fixed, all free nodes are of kind 0.
 */
public final class MaskedPlacement {
    private MaskedPlacement() {}

    /** Kernel, one thread per run: the first step, for the places in that order from {@link Job#FROM} up to {@link Job#TO}. */
    public static void deal(int lane, int[] job, int[] start, int[] state, long[] streams, long[] work) {
        int width = job[Job.WIDTH];
        int mask = Lane.maskOf(job, lane);
        int order = 2 * job[Job.STATES] + 1;
        int kind = 0;
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += Job.WORK) {
            int count = Math.min(Job.WORK, job[Job.TO] - first);
            Xoshiro.fill(streams, Job.streamOf(job, lane, 0), Job.streamStep(job), work, count);
            for (int i = 0; i < count; i++) {
                int place = first + i;
                while (start[kind] <= place) {
                    kind++;
                }
                // Fisher-Yates from the inside out, in which a named zealot changes places with itself.
                int back = Xoshiro.index(Xoshiro.scale(work[i], place + 1)) & ((place - start[order - 1]) >> 31);
                int other = mask + start[order + place - back] * width;
                state[mask + start[order + place] * width] = state[other];
                state[other] = kind;
            }
        }
    }

    /** Kernel, one thread per run: the second step, for the nodes from {@link Job#FROM} up to {@link Job#TO}. */
    public static void settle(int lane, int[] job, int[] start, int[] state, long[] streams, long[] work) {
        int width = job[Job.WIDTH];
        int opinions = job[Job.STATES];
        int at = Job.stateOf(job, lane);
        int mask = Lane.maskOf(job, lane);
        int given = 2 * opinions + 1 + job[Job.NODES];
        for (int first = job[Job.FROM]; first < job[Job.TO]; first += Job.WORK) {
            int count = Math.min(Job.WORK, job[Job.TO] - first);
            Xoshiro.fill(streams, Job.streamOf(job, lane, 0), Job.streamStep(job), work, count);
            for (int i = 0; i < count; i++) {
                int node = first + i;
                int kind = state[mask + node * width];
                int free = (kind - opinions) >> 31;
                int drawn = Xoshiro.index(Xoshiro.scale(work[i], opinions)) & Rule.equal(job[Job.START], Job.RANDOM);
                state[at + node * width] = kind + ((drawn + start[given + node]) & free) - (opinions & ~free);
                state[mask + node * width] = 1 + free;
            }
        }
    }
}
