package voterlab.observables;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import voterlab.graph.network.Graph;
import voterlab.measurements.EndValue;
import voterlab.measurements.Observation;
import voterlab.mechanisms.until.Until;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.progress.Interrupts;

/**
 * Consecutive runs on one graph, and what an engine records of them. Its methods number the runs from 0.
 *
 * <p>For each run the engine reports the sample times in order while the run survives, and the extinctions in order.
 * Then it calls {@link #finish}, which supplies the samples that are left.
 */
public final class Batch implements Runs {
    private final Experiment experiment;
    private final int firstRun;
    private final int runs;
    private final int nodes;
    private final int clusterSize;
    private final long edges;
    private volatile double progress;
    private volatile double time;
    private int ignored;
    private final long[] values;
    private Checkpoint checkpoint = Checkpoint.NONE;

    public final SampleSums sums;

    /** Each group that it has runs of, in order. Empty unless the clusters are groups. */
    private final List<SampleSums> groups;

    final int[] samplesTaken;
    public final double[] consensusTimes;
    public final int[] winners;
    public final double[] finalRhos;

    /** NaN for runs of a format that did not keep it. */
    public final double[] finalMs;

    public final int[] extinctions;
    /** By run, then in order of time. */
    public final double[] extinctionTimes;

    public final int[] extinctOpinions;
    public final TrajectoryRow shape;

    /** By run, a row of that shape for each sample time. Absorbed runs repeat the last. */
    public final long[][] trajectories;

    public final short[][] finalStates;

    /** By run, where links move and final states are kept: the two ends of each link in turn. */
    public final int[][] finalEdges;

    /** By run, then in the order of {@link Experiment#endValues}. */
    final double[] endValues;

    /** By run, then by sample time and node. */
    public final short[][][] states;

    public Batch(Experiment experiment, Graph graph, int firstRun, int runs) {
        this(experiment, graph.edges(), firstRun, runs);
    }

    private Batch(Experiment experiment, long edges, int firstRun, int runs) {
        this.experiment = experiment;
        this.firstRun = firstRun;
        this.runs = runs;
        nodes = experiment.graph().nodes();
        clusterSize = experiment.clusters().size();
        this.edges = edges;
        sums = new SampleSums(experiment);
        SampleSums cluster = blankCluster(experiment);
        groups = Stream.generate(cluster::blank)
                .limit(experiment.clusters().areGroups() ? group(runs - 1) + 1 : 0)
                .toList();
        values = new long[Math.min(runs, RunBlock.CAPACITY)];
        samplesTaken = new int[runs];
        consensusTimes = new double[runs];
        winners = new int[runs];
        finalRhos = new double[runs];
        finalMs = new double[runs];
        Arrays.fill(finalMs, Double.NaN);
        extinctions = new int[runs];
        extinctionTimes = new double[runs * (experiment.opinions() - 1)];
        extinctOpinions = new int[extinctionTimes.length];
        shape = TrajectoryRow.of(experiment);
        int traced = experiment.tracesRuns() ? runs : 0;
        trajectories = new long[traced][traced == 0 ? 0 : Math.multiplyExact(experiment.samples(), shape.width())];
        finalStates = new short[experiment.finalStates() ? runs : 0][];
        finalEdges = new int[keepsEdges(experiment) ? runs : 0][0];
        endValues = new double[runs * experiment.endValues().size()];
        states = new short[experiment.states() ? runs : 0][experiment.samples()][];
    }

    /** Sums of the kind that {@link #byCluster} has, over no runs. */
    public static SampleSums blankCluster(Experiment experiment) {
        return new SampleSums(
                new SumLayout(experiment, experiment.clusters().areGroups()), SampleSums.moments(experiment));
    }

    /** What it has of each cluster that its runs are in, in order, where clusters are groups or graphs. */
    public List<SampleSums> byCluster() {
        return groups.isEmpty() ? List.of(sums) : groups;
    }

    private int group(int run) {
        return (firstRun + run) / clusterSize - firstRun / clusterSize;
    }

    private int startOf(int group) {
        return (firstRun / clusterSize + group) * clusterSize - firstRun;
    }

    /** Its first {@code ignoredRuns} are made only because the engine cannot start later, and {@link #join} drops them. */
    public Batch inCampaign(int ignoredRuns, Checkpoint place) {
        ignored = ignoredRuns;
        checkpoint = place;
        return this;
    }

    @Override
    public Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Finished batches that follow each other on one graph, as one. */
    public static Batch join(List<Batch> parts) {
        Batch first = parts.getFirst();
        if (parts.size() == 1 && first.ignored == 0) {
            return first;
        }
        int runs = parts.stream().mapToInt(part -> part.runs - part.ignored).sum();
        Batch whole = new Batch(first.experiment, first.edges, first.firstRun + first.ignored, runs);
        for (Batch part : parts) {
            whole.sums.add(part.sums);
            int firstGroup = whole.group(part.firstRun - whole.firstRun);
            for (int group = part.group(part.ignored); group < part.groups.size(); group++) {
                whole.groups.get(firstGroup + group).add(part.groups.get(group));
            }
            int at = part.firstRun + part.ignored - whole.firstRun;
            int kept = part.runs - part.ignored;
            List<Object> from = part.arraysByRun();
            List<Object> to = whole.arraysByRun();
            for (int i = 0; i < from.size(); i++) {
                int each = Array.getLength(from.get(i)) / part.runs;
                System.arraycopy(from.get(i), part.ignored * each, to.get(i), at * each, kept * each);
            }
        }
        return whole;
    }

    private List<Object> arraysByRun() {
        return List.of(
                consensusTimes,
                winners,
                finalRhos,
                finalMs,
                extinctions,
                extinctionTimes,
                extinctOpinions,
                trajectories,
                finalStates,
                finalEdges,
                endValues,
                states);
    }

    public void write(StateCodec codec) {
        codec.whole(edges);
        carry(codec);
    }

    public static Batch read(Experiment experiment, int firstRun, int runs, StateCodec codec) {
        Batch batch = new Batch(experiment, codec.whole(0), firstRun, runs);
        batch.carry(codec);
        return batch;
    }

    /** All that has been recorded so far. */
    @Override
    public void carry(StateCodec codec) {
        sums.carry(codec);
        for (SampleSums group : groups) {
            if (codec.format() == 1) {
                FormatOne.readGroup(group, codec);
            } else {
                group.carry(codec);
            }
        }
        Stream.of(samplesTaken, winners, extinctions, extinctOpinions)
                .forEach(array -> codec.ints(array, 0, array.length));
        Stream.of(consensusTimes, finalRhos, extinctionTimes).forEach(array -> codec.doubles(array, 0, array.length));
        codec.doubles(finalMs, 0, codec.format() < 3 ? 0 : runs);
        Stream.of(trajectories).forEach(array -> codec.longs(array, 0, array.length));
        carry(codec, finalStates);
        Stream.of(states).forEach(run -> carry(codec, run));
        codec.doubles(endValues, 0, endValues.length);
        for (int run = 0; run < finalEdges.length; run++) {
            finalEdges[run] = Arrays.copyOf(finalEdges[run], codec.integer(finalEdges[run].length));
            codec.ints(finalEdges[run], 0, finalEdges[run].length);
        }
    }

    private void carry(StateCodec codec, short[][] snapshots) {
        for (int i = 0; i < snapshots.length; i++) {
            if (codec.flag(snapshots[i] != null)) {
                snapshots[i] = Objects.requireNonNullElseGet(snapshots[i], () -> new short[nodes]);
                codec.shorts(snapshots[i]);
            }
        }
    }

    public static boolean keepsEdges(Experiment experiment) {
        return experiment.finalStates() && experiment.model().movesLinks();
    }

    /** The share of all links that an item is, in the row of a trajectory that starts at {@code row}. */
    public double density(long[] trajectory, int row, int item) {
        return Observation.density(
                trajectory[row + item], shape.movesLinks() ? trajectory[row + shape.width() - 1] : edges);
    }

    /** The most memory that it takes. */
    public double bytes() {
        return fixedBytes(experiment) + runs * bytesPerRun(experiment) + 8.0 * finalEdges.length * (double) edges;
    }

    /** The memory that a batch takes whatever its size. */
    public static double fixedBytes(Experiment experiment) {
        return SampleSums.bytes(experiment, false);
    }

    public static double bytesPerRun(Experiment experiment) {
        Clusters clusters = experiment.clusters();
        int snapshots = (experiment.finalStates() ? 1 : 0) + (experiment.states() ? experiment.samples() : 0);
        int traced = experiment.tracesRuns() ? experiment.samples() : 0;
        return 40
                + (clusters.areGroups() ? SampleSums.bytes(experiment, true) / clusters.size() : 0)
                + 12.0 * experiment.opinions()
                + 8.0 * traced * TrajectoryRow.of(experiment).width()
                + 2.0 * experiment.graph().nodes() * snapshots;
    }

    /** The number of the first run in the experiment. */
    @Override
    public int firstRun() {
        return firstRun;
    }

    @Override
    public int runs() {
        return runs;
    }

    /** When a run reached consensus or else its condition, or NaN if it was censored. */
    public double endTime(int run) {
        return Double.isNaN(consensusTimes[run]) ? endValue(run, Until.PASSAGE_TIME) : consensusTimes[run];
    }

    /** NaN if the experiment does not keep it. */
    public double endValue(int run, EndValue value) {
        int place = experiment.endValues().indexOf(value);
        return place < 0 ? Double.NaN : endValues[run * experiment.endValues().size() + place];
    }

    public long edges() {
        return edges;
    }

    /** Records a run that goes on at its next sample time. It asks for the nodes' cells only to keep them, and takes the array over. */
    public void sample(int run, Observation seen, Supplier<short[]> opinions) {
        if (experiment.states()) {
            states[run][samplesTaken[run]] = opinions.get();
        }
        add(run, new Observation[] {seen}, 0, 1, false);
        trace(run, samplesTaken[run], ++samplesTaken[run], seen);
    }

    @Override
    public int sample(RunBlock block, int first) {
        int leader = block.runs[first] - firstRun;
        // The runs from here up to there have the same rows.
        int low = Math.max(leader < ignored ? 0 : ignored, groups.isEmpty() ? 0 : startOf(group(leader)));
        int high = Math.min(leader < ignored ? ignored : runs, groups.isEmpty() ? runs : startOf(group(leader) + 1));
        int end = first + 1;
        while (end < block.size
                && block.runs[end] - firstRun >= low
                && block.runs[end] - firstRun < high
                && block.seen[end].hasEnded == block.seen[first].hasEnded) {
            end++;
        }
        add(leader, block.seen, first, end - first, false);
        for (int i = first; i < end; i++) {
            int run = block.runs[i] - firstRun;
            if (experiment.states()) {
                states[run][samplesTaken[run]] = block.cells[i];
            }
            trace(run, samplesTaken[run], ++samplesTaken[run], block.seen[i]);
        }
        return end;
    }

    /** Adds so many runs to the rows that one of them has at its next sample time. What lasts stands for the later times too. */
    private void add(int run, Observation[] seen, int first, int count, boolean lasts) {
        if (run >= ignored) {
            int sample = samplesTaken[run];
            SampleSums group = groups.isEmpty() ? sums : groups.get(group(run));
            long[] groupRow = groups.isEmpty() ? null : group.row(sample, lasts);
            sums.layout.add(seen, first, count, values, sums.row(sample, lasts), group.layout, groupRow);
        }
    }

    @Override
    public void extinction(int run, int opinion, double time) {
        int at = run * (experiment.opinions() - 1) + extinctions[run]++;
        extinctionTimes[at] = time;
        extinctOpinions[at] = opinion;
    }

    /** Ends a run. One that is censored has the time NaN, and its winner does not count. */
    @Override
    public void finish(int run, Observation last, double consensusTime, int winner, Supplier<short[]> opinions) {
        if (experiment.finalStates()) {
            finalStates[run] = opinions.get();
        }
        if (experiment.states()) {
            Arrays.fill(states[run], samplesTaken[run], experiment.samples(), opinions.get());
        }
        consensusTimes[run] = consensusTime;
        winners[run] = winner;
        finalRhos[run] = Observation.density(last.activeLinks, last.links);
        finalMs[run] = (double) (last.counts[0] - last.counts[1]) / nodes;
        List<EndValue> kept = experiment.endValues();
        for (int i = 0; i < kept.size(); i++) {
            endValues[run * kept.size() + i] = kept.get(i).value().applyAsDouble(last);
        }
        if (finalEdges.length > 0) {
            finalEdges[run] = last.edges;
        }
        boolean isEarly = samplesTaken[run] < experiment.samples();
        if (isEarly && !last.hasEnded) {
            throw new IllegalStateException("Run " + (firstRun + run) + " ended before its last sample");
        }
        if (isEarly || experiment.sumsEnds()) {
            add(run, new Observation[] {last}, 0, 1, true);
            trace(run, samplesTaken[run], experiment.samples(), last);
        }
    }

    private void trace(int run, int fromSample, int toSample, Observation seen) {
        if (experiment.tracesRuns()) {
            shape.fill(trajectories[run], fromSample, toSample, seen);
        }
    }

    /** Notes how many runs' worth of work is done and what time the model has reached, and stops the engine if its thread has been interrupted. */
    @Override
    public void report(double runsDone, double now) {
        progress = runsDone;
        time = now;
        Interrupts.check();
    }

    /** Safe to call from any thread. */
    public double progress() {
        return progress;
    }

    /** That of the runs under way. Safe to call from any thread. */
    public double time() {
        return time;
    }

    /** The most runs that one batch can hold: those that share a graph. */
    public static int mostRuns(Experiment experiment) {
        return Math.min(experiment.runs(), experiment.runsPerGraph().orElse(Integer.MAX_VALUE));
    }

    /** How many of its first runs are in no sum. */
    public int ignored() {
        return ignored;
    }
}
