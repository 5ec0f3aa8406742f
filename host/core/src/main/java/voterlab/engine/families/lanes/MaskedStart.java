package voterlab.engine.families.lanes;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.model.Experiment;
import voterlab.process.InitialDistribution;
import voterlab.process.Zealots;

/** An experiment's start and zealots as {@link MaskedPlacement} takes them. */
final class MaskedStart {
    private MaskedStart() {}

    static int[] of(Experiment experiment) {
        int nodes = experiment.graph().nodes();
        int opinions = experiment.model().states().count();
        Zealots zealots = experiment.model().zealots();
        int free = nodes - zealots.total();
        int[] kinds = Arrays.copyOf(
                experiment.start() instanceof InitialDistribution.Counts fixed ? fixed.counts() : new int[] {free},
                2 * opinions);
        IntStream.range(0, opinions).forEach(a -> kinds[opinions + a] = zealots.of(a));
        Arrays.parallelPrefix(kinds, Integer::sum);
        IntStream order = IntStream.range(0, nodes)
                .mapToLong(node -> ((zealots.at(node) + 1L) << Integer.SIZE) + node)
                .sorted()
                .mapToInt(key -> (int) key);
        int[] given = experiment.start() instanceof InitialDistribution.Given each ? each.opinions() : new int[nodes];
        return Stream.of(
                        Arrays.stream(kinds),
                        IntStream.of(zealots.areNamed() ? free : nodes),
                        order,
                        Arrays.stream(given))
                .flatMapToInt(part -> part)
                .toArray();
    }
}
