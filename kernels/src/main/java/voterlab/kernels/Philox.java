package voterlab.kernels;

/** Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): 128 random bits as a pure function of a key and a counter. */
public final class Philox {
    private static final long LOW = 0xffffffffL;

    private Philox() {}

    /** Output words 0 and 1 when {@code half} is 0, or else 2 and 3, with the first as the high one. */
    public static long bits(int key0, int key1, int counter0, int counter1, int counter2, int counter3, int half) {
        int k0 = key0;
        int k1 = key1;
        int c0 = counter0;
        int c1 = counter1;
        int c2 = counter2;
        int c3 = counter3;
        for (int round = 0; round < 10; round++) {
            long first = 0xD2511F53L * (c0 & LOW);
            long second = 0xCD9E8D57L * (c2 & LOW);
            c0 = (int) (second >> 32) ^ c1 ^ k0;
            c2 = (int) (first >> 32) ^ c3 ^ k1;
            c1 = (int) second;
            c3 = (int) first;
            k0 += 0x9E3779B9;
            k1 += 0xBB67AE85;
        }
        int high = half == 0 ? c0 : c2;
        int low = half == 0 ? c1 : c3;
        return ((long) high << 32) | (low & LOW);
    }
}
