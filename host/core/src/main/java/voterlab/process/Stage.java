package voterlab.process;

import java.util.Map;

/**
 * The model that holds from a time on, until the next stage starts.
 *
 * @param cells the values of what changes, as the columns of mean.arrow have them
 */
public record Stage(double start, Model model, Map<String, Object> cells) {}
