package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Buffers;
import voterlab.kernels.Job;
import voterlab.kernels.ManyGraphs;
import voterlab.kernels.Team;
import voterlab.kernels.launch.Kernel;
import voterlab.kernels.launch.LaunchGrid;

/**
 * Runs a launch as a GPU may: the threads, and the phases between the barriers of a {@link Team}, in a random order. Whatever a thread
 * keeps for itself starts as rubbish.
 *
 * @param racing whether all threads of a team read its local memory before any of them writes to it, so that the last writer wins
 */
record ShuffledThreads(Buffers b, SplittableRandom random, boolean racing) {
    private static final int RUBBISH = -7;

    /** One thread of a launch. */
    private final class Member {
        final int kernel;
        final int lane;
        final int worker;
        final int[] job = new int[Job.SIZE];
        final long[] own = new long[Team.OWN];

        Member(int kernel, int thread) {
            this.kernel = kernel;
            lane = LaunchGrid.lane(kernel, b.job, thread);
            worker = LaunchGrid.worker(kernel, b.job, thread);
            Arrays.fill(own, RUBBISH);
        }

        private int[] job() {
            System.arraycopy(b.job, 0, job, 0, Job.SIZE);
            ManyGraphs.choose(lane, job, b.rule);
            return job;
        }

        void run(long[] work) {
            Kernel.run(
                    kernel,
                    lane,
                    worker,
                    job(),
                    b.offsets,
                    b.neighbours,
                    b.rule,
                    b.start,
                    b.ranks,
                    b.state,
                    b.bits,
                    b.streams,
                    b.ledger,
                    b.scratch,
                    b.marks,
                    work);
        }

        void phase(int phase, long[] work, byte[] local) {
            Kernel.phase(
                    kernel,
                    phase,
                    lane,
                    worker,
                    job(),
                    b.offsets,
                    b.neighbours,
                    b.rule,
                    b.start,
                    b.ranks,
                    b.state,
                    b.bits,
                    b.streams,
                    b.ledger,
                    b.scratch,
                    b.marks,
                    work,
                    local,
                    own);
        }
    }

    void launch(int kernel, int threads) {
        int size = Kernel.hasTeams(kernel) ? b.job[Job.TEAM] : 1;
        assertThat(threads % size).isZero();
        long[] work = new long[Job.WORK];
        Arrays.fill(work, RUBBISH);
        List<Integer> teams =
                new ArrayList<>(IntStream.range(0, threads / size).boxed().toList());
        Collections.shuffle(teams, random);
        for (int team : teams) {
            if (Kernel.hasTeams(kernel)) {
                List<Member> members = new ArrayList<>();
                IntStream.range(0, size).forEach(member -> members.add(new Member(kernel, team * size + member)));
                runTeam(kernel, members, work);
            } else {
                new Member(kernel, team).run(work);
            }
        }
    }

    private void runTeam(int kernel, List<Member> members, long[] work) {
        byte[] local = new byte[Team.LOCAL];
        Arrays.fill(local, (byte) RUBBISH);
        untilBarrier(members, local, (member, seen) -> member.phase(Team.BEGIN, work, seen));
        for (boolean isFirst = true, more = true; more; isFirst = false) {
            boolean follows = !isFirst;
            // No barrier parts the end of a round from what follows it.
            untilBarrier(members, local, (member, seen) -> {
                if (follows) {
                    member.phase(Team.NEXT, work, seen);
                }
                member.phase(member.own[Team.MORE] != 0 ? 0 : Team.SUM_UP, work, seen);
            });
            more = members.getFirst().own[Team.MORE] != 0;
            for (Member member : members) {
                if ((member.own[Team.MORE] != 0) != more) {
                    throw new AssertionError("The threads of a team go different ways in kernel " + kernel);
                }
            }
            for (int next = 1; more && next < Kernel.phases(kernel); next++) {
                int phase = next;
                untilBarrier(members, local, (member, seen) -> member.phase(phase, work, seen));
            }
        }
        untilBarrier(members, local, (member, seen) -> member.phase(Team.FINISH, work, seen));
    }

    private void untilBarrier(List<Member> members, byte[] local, BiConsumer<Member, byte[]> step) {
        Collections.shuffle(members, random);
        if (!racing) {
            members.forEach(member -> step.accept(member, local));
            return;
        }
        byte[] before = local.clone();
        byte[] seen = local.clone();
        for (Member member : members) {
            step.accept(member, seen);
            for (int at = 0, gap; (gap = Arrays.mismatch(seen, at, seen.length, before, at, seen.length)) >= 0; ) {
                at += gap;
                local[at] = seen[at];
                seen[at] = before[at];
            }
        }
    }
}
