package voterlab.process;

import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.random.Arrangement;

/** One run's initial configuration, drawn on the host: each node's cell of {@link States}, and whether it is a zealot. */
@SuppressWarnings("ArrayRecordComponent") // N entries, and never compared.
public record Configuration(short[] cells, boolean[] zealots) {

    /** {@code typesOfRun} is asked last, so that it may draw from the same generator. */
    public static Configuration draw(
            Model model,
            InitialDistribution start,
            int run,
            UniformRandomProvider random,
            Supplier<short[]> typesOfRun) {
        int states = model.states().ownStates();
        int[] fixed = model.zealots().place(random);
        short[] free = start instanceof InitialDistribution.Counts counts
                ? Arrangement.shuffled(counts.counts(), random)
                : new short[0];
        Configuration drawn = new Configuration(new short[fixed.length], new boolean[fixed.length]);
        for (int node = 0, next = 0; node < fixed.length; node++) {
            drawn.zealots[node] = fixed[node] >= 0;
            drawn.cells[node] = (short)
                    (drawn.zealots[node]
                            ? fixed[node]
                            : switch (start) {
                                case InitialDistribution.Counts _ -> free[next++];
                                case InitialDistribution.Given given -> given.opinions()[node];
                                case InitialDistribution.Each each -> each.state(run, node);
                                case InitialDistribution.Uniform _ -> random.nextInt(states);
                            });
        }
        short[] types = typesOfRun.get();
        for (int node = 0; node < types.length; node++) {
            drawn.cells[node] += (short) (states * types[node]);
        }
        return drawn;
    }
}
