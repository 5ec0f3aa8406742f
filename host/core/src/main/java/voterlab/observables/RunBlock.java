package voterlab.observables;

import java.util.Arrays;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;

/** What has been observed in some runs at one sample time. They are recorded together, which is several times faster than one by one. */
public final class RunBlock {
    static final int CAPACITY = 64;

    final Observation[] seen;

    /** The numbers of the runs in the experiment. */
    final int[] runs;

    /** The cell of each node, where states are kept. */
    final short[][] cells;

    int size;

    /** For a batch of so many runs. */
    public RunBlock(Experiment experiment, int batchRuns) {
        seen = new Observation[Math.min(CAPACITY, batchRuns)];
        Arrays.setAll(seen, _ -> experiment.observation());
        runs = new int[seen.length];
        cells = new short[seen.length][];
    }

    /** The observation to fill next. It is used again unless it is kept. */
    public Observation next() {
        return seen[size];
    }

    /** Keeps that observation as the one of a run, and passes a full block on. */
    public void keep(int run, short[] nodes, Runs batch) {
        runs[size] = run;
        cells[size++] = nodes;
        if (size == seen.length) {
            flush(batch);
        }
    }

    public void flush(Runs batch) {
        for (int first = 0; first < size; ) {
            first = batch.sample(this, first);
        }
        size = 0;
    }
}
