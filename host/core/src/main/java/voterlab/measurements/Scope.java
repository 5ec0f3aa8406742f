package voterlab.measurements;

/**
 * What there is to measure in an experiment.
 *
 * @param states the hidden ones, or 0
 * @param types of the nodes, or 0
 */
public record Scope(int opinions, int states, int types) {}
