package voterlab.model;

import java.util.Arrays;

/** An {@link InitialState} worked out for one graph and one number of opinions. The arrays must not be changed. */
@SuppressWarnings("ArrayRecordComponent") // Up to N entries, and never compared.
public sealed interface Start {
    /** Fixed counts, placed afresh in each run. */
    record Counts(int[] counts) implements Start {
        @Override
        public String toString() {
            return "counts " + Arrays.toString(counts);
        }
    }

    /** Each node draws its opinion uniformly. */
    record Uniform() implements Start {
        @Override
        public String toString() {
            return "random";
        }
    }

    /** Each run has its own. */
    record Each(RunStarts runs) implements Start {
        @Override
        public String toString() {
            return runs.toString();
        }
    }

    /** The opinion of each node. */
    record Given(int[] opinions) implements Start {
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
