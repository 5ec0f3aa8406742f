package voterlab.measurements;

import java.util.List;
import java.util.Set;

/**
 * What there is to measure in an experiment.
 *
 * @param states the hidden ones, or 0
 * @param types of the nodes, or 0
 * @param asked what is counted on request
 * @param variables those of a user's model
 */
public record Scope(int opinions, int states, int types, Set<Need> asked, List<String> variables) {}
