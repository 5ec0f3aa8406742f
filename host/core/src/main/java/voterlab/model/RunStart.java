package voterlab.model;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.random.Arrangement;

/** One run's start, worked out on the host: each node's cell of {@link States}, and whether it is a zealot. */
@SuppressWarnings("ArrayRecordComponent") // N entries, and never compared.
public record RunStart(short[] cells, boolean[] zealots) {

    public static RunStart of(Experiment experiment, int run, UniformRandomProvider random) {
        int states = experiment.model().states().ownStates();
        int[] fixed = experiment.model().zealots().place(random);
        short[] free = experiment.start() instanceof Start.Counts counts
                ? Arrangement.shuffled(counts.counts(), random)
                : new short[0];
        RunStart deal = new RunStart(new short[fixed.length], new boolean[fixed.length]);
        for (int node = 0, dealt = 0; node < fixed.length; node++) {
            deal.zealots[node] = fixed[node] >= 0;
            deal.cells[node] = (short)
                    (deal.zealots[node]
                            ? fixed[node]
                            : switch (experiment.start()) {
                                case Start.Counts _ -> free[dealt++];
                                case Start.Given given -> given.opinions()[node];
                                case Start.Each each -> each.runs().state(run, node);
                                case Start.Uniform _ -> random.nextInt(states);
                            });
        }
        short[] types = experiment.types(run, random);
        for (int node = 0; node < types.length; node++) {
            deal.cells[node] += (short) (states * types[node]);
        }
        return deal;
    }
}
