package voterlab.process.rates;

/**
 * An entry of {@link Rates}: how a node goes from one state to another. Its rate is {@code activity · strength · rule(n, k) + noise}.
 *
 * @param counted the states whose holders make up n, in rising order; it must not be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Transition(int[] counted, Imitation rule, double strength, double noise) {}
