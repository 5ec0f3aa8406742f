package voterlab.engine.families.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.engine.ticks.MoveTables;
import voterlab.graph.network.Graph;
import voterlab.input.Memory;
import voterlab.kernels.lanes.Lane;
import voterlab.model.Experiment;
import voterlab.process.rates.Imitation;
import voterlab.process.rates.Rates;
import voterlab.process.rates.Transition;

/** Adds the tables of a {@link TableTick} that samples a neighbour to those of the moves. */
final class SampleTables {
    private final Experiment experiment;
    private final Rates rates;
    private final int opinions;

    /** The exponent, or NaN under another rule or several, which leave every tick to counting. */
    private final double q;

    /** For each own and sampled opinion, those that the node can then move to. */
    private final List<List<Integer>> moves;

    SampleTables(Experiment experiment) {
        this.experiment = experiment;
        rates = experiment.model().rates();
        opinions = rates.states();
        q = rates.rules().size() == 1 && rates.rules().getFirst() instanceof Imitation.Power power
                ? power.q()
                : Double.NaN;
        moves = Stream.<List<Integer>>generate(ArrayList::new)
                .limit((long) opinions * opinions)
                .toList();
        for (int cell = 0; cell < moves.size() && q > 0; cell++) {
            Transition change = rates.change(cell / opinions, cell % opinions);
            for (int seen : change.strength() > 0 ? change.counted() : new int[0]) {
                moves.get(cell - cell % opinions + seen).add(cell % opinions);
            }
        }
    }

    MoveTables on(Graph graph, int[] job) {
        MoveTables tables = new MoveTables(experiment, graph, job, q > 0 ? Optional.of(sampling()) : Optional.empty());
        int depth = Math.max(1, moves.stream().mapToInt(List::size).max().orElseThrow());
        Memory.require(24.0 * depth * moves.size(), "The table of rates");
        job[Lane.SAMPLE_DEPTH] = depth;
        job[Lane.ACCEPTS] = q > 1 ? 1 : 0;
        int[] pairs = new int[2 * depth * moves.size()];
        for (int cell = 0; cell < moves.size(); cell++) {
            int from = cell / opinions;
            int at = 2 * depth * cell;
            for (int to : moves.get(cell)) {
                pairs[at++] = to - from;
                pairs[at++] = tables.strength(from, to);
            }
        }
        tables.add(Lane.SAMPLES, Arrays.stream(pairs));
        if (q > 0 && graph.isWeighted()) {
            tables.add(Lane.EDGE_ALIASES, tables.edgeAliases());
        }
        return tables;
    }

    /** The rest x^q - x is concave, so over several sets it adds up to most where they are equal, and no larger than at its peak. */
    private MoveTables.Sampling sampling() {
        double rate = IntStream.range(0, moves.size())
                .mapToDouble(cell -> moves.get(cell).stream()
                        .mapToDouble(to -> rates.change(cell / opinions, to).strength())
                        .sum())
                .max()
                .orElseThrow();
        double[] rests = rates.mostPulls((_, sets) -> {
            double x = Math.min(1.0 / sets, StrictMath.pow(q, 1 / (1 - q)));
            return q < 1 ? sets * (StrictMath.pow(x, q) - x) : 0;
        });
        double imitation = rate + Arrays.stream(rests).max().orElseThrow();
        double noise = Arrays.stream(rates.noises()).max().orElseThrow();
        return new MoveTables.Sampling(rate, activity -> activity * imitation + noise, q > 1 ? q - 1 : q, q <= 1);
    }
}
