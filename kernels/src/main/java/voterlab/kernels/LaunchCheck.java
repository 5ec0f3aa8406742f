package voterlab.kernels;

/**
 * A device's count of its launches. A driver's errors need not reach the host, which keeps the same count and compares the two in every array that it fetches.
 * The count takes in a stamp from the job and one from the ledger, so a lost upload shows as a lost launch does.
 */
public final class LaunchCheck {
    /** Its slots of the job: a number that changes with every launch, and then the place of the count in each of six arrays. */
    public static final int STAMP = Job.OF_CHECK;

    public static final int PLACES = STAMP + 1;

    private static final int MASK = (1 << 28) - 1;

    private LaunchCheck() {}

    public static int next(int count, int jobStamp, int ledgerStamp) {
        return (count + 1 + (jobStamp & MASK) + (ledgerStamp & MASK)) & MASK;
    }

    /** For one thread of each launch. The ledger's stamp stands before its count. */
    public static void set(
            int[] job, int[] state, long[] bits, long[] streams, int[] ledger, int[] scratch, long[] marks) {
        int count = next(scratch[job[PLACES + 4]], job[STAMP], ledger[job[PLACES + 3] - 1]);
        state[job[PLACES]] = count;
        bits[job[PLACES + 1]] = count;
        streams[job[PLACES + 2]] = count;
        ledger[job[PLACES + 3]] = count;
        scratch[job[PLACES + 4]] = count;
        marks[job[PLACES + 5]] = count;
    }
}
