package voterlab.model;

import java.util.Arrays;

/**
 * An entry of {@link Rates}: how a node goes from one state to another. Its rate is {@code activity · strength · rule(n, k) + noise}.
 *
 * @param counted the states whose holders make up n, in rising order; it must not be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Change(int[] counted, Imitation rule, double strength, double noise) {
    public boolean counts(int state) {
        return Arrays.binarySearch(counted, state) >= 0;
    }

    public boolean countsOnly(int state) {
        return counted.length == 1 && counted[0] == state;
    }

    /** Whether it can happen while no neighbour counts. */
    boolean isUnprompted() {
        return noise > 0 || (strength > 0 && rule.revives());
    }

    /** Whether a neighbour in this state can bring it about. */
    boolean follows(int state) {
        return strength > 0 && counts(state);
    }
}
