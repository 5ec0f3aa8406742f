package voterlab.model;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/**
 * A node that imitation would bring to another opinion may keep its own, and move one of the links that were counted.
 *
 * @param chance that it does so
 */
public record Rewiring(double chance, Target target) {
    /** To whom it then links, among the nodes that are neither itself nor its neighbours. */
    public enum Target {
        SAME,
        RANDOM,
        FRIENDS,
        NONE;

        static Target parse(String word) {
            return Stream.of(values())
                    .filter(target -> target.toString().equals(word))
                    .findAny()
                    .orElseThrow(() -> new InputException(
                            "`rewire_to` must be same, random, friends or none, not " + TextFile.quote(word) + "."));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Optional<Rewiring> of(Experiment.Builder given, GraphSpec graph) {
        Optional<Double> chance = given.get(Parameter.REWIRE);
        InputException.unless(
                chance.isPresent() || given.get(Parameter.REWIRE_TO).isEmpty(),
                "`rewire_to` needs `rewire`, the chance to rewire.");
        return chance.map(p -> {
            InputException.unless(p >= 0 && p <= 1, "`rewire` is a chance from 0 to 1, not " + Numbers.show(p) + ".");
            InputException.unless(
                    !graph.isDirected(),
                    "`rewire` cannot go with a `directed` graph, since a new link would have no direction.");
            InputException.unless(
                    !graph.isWeighted(), "`rewire` cannot go with `weights`, since a new link would have none.");
            return new Rewiring(p + 0.0, given.get(Parameter.REWIRE_TO, Target.SAME));
        });
    }
}
