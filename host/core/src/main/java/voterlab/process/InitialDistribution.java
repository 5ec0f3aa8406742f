package voterlab.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The distribution of the first configuration of a run, on one graph and for one number of opinions. The arrays must not be changed. */
@SuppressWarnings("ArrayRecordComponent") // Up to N entries, and never compared.
public sealed interface InitialDistribution {
    /** The nodes in each own state, zealots included, unless they are random. */
    default Optional<int[]> fixedCounts(Model model) {
        int states = model.states().ownStates();
        return switch (this) {
            case Counts fixed ->
                Optional.of(IntStream.range(0, states)
                        .map(a -> fixed.counts[a] + model.zealots().of(a))
                        .toArray());
            case Given given -> Optional.of(given.counts(states));
            case Uniform _, Each _ -> Optional.empty();
        };
    }

    /** Fixed counts, placed afresh in each run. */
    record Counts(int[] counts) implements InitialDistribution {
        @Override
        public String toString() {
            return "counts " + Arrays.toString(counts);
        }
    }

    /** Each node draws its opinion uniformly. */
    record Uniform() implements InitialDistribution {
        @Override
        public String toString() {
            return "random";
        }
    }

    /** Each run has its own. */
    non-sealed interface Each extends InitialDistribution {
        /** A node's own state in a run. */
        int state(int run, int node);

        /** How many of so many nodes are in each state. */
        default int[] counts(int run, int nodes, int states) {
            int[] counts = new int[states];
            for (int node = 0; node < nodes; node++) {
                counts[state(run, node)]++;
            }
            return counts;
        }
    }

    /** The opinion of each node. */
    record Given(int[] opinions) implements InitialDistribution {
        public int[] counts(int size) {
            int[] counts = new int[size];
            for (int opinion : opinions) {
                counts[opinion]++;
            }
            return counts;
        }

        @Override
        public String toString() {
            return "opinions " + Arrays.toString(opinions);
        }
    }
}
