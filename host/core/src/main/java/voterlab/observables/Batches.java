package voterlab.observables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import voterlab.graph.network.Graph;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;

/** Batches that follow each other, each on its own graph. The first has the checkpoint and the progress of all. */
public final class Batches implements Runs {
    private final List<Batch> parts;
    private final List<Batch> byRun;

    public Batches(List<Batch> parts) {
        this.parts = parts;
        byRun = parts.stream()
                .flatMap(part -> Collections.nCopies(part.runs(), part).stream())
                .toList();
    }

    /** The runs from {@code first} up to {@code end}, on these graphs in turn. */
    public static List<Batch> of(Experiment experiment, List<Graph> graphs, int first, int end) {
        long perGraph = Batch.mostRuns(experiment);
        List<Batch> batches = new ArrayList<>();
        for (int from = first;
                batches.size() < graphs.size();
                from += batches.getLast().runs()) {
            int to = (int) Math.min(end, (from / perGraph + 1) * perGraph);
            batches.add(new Batch(experiment, graphs.get(batches.size()), from, to - from));
        }
        return batches;
    }

    private int within(int run) {
        return firstRun() + run - byRun.get(run).firstRun();
    }

    @Override
    public int firstRun() {
        return parts.getFirst().firstRun();
    }

    @Override
    public int runs() {
        return byRun.size();
    }

    @Override
    public int sample(RunBlock block, int first) {
        return byRun.get(block.runs[first] - firstRun()).sample(block, first);
    }

    @Override
    public void extinction(int run, int opinion, double time) {
        byRun.get(run).extinction(within(run), opinion, time);
    }

    @Override
    public void finish(int run, Observation last, double consensusTime, int winner, Supplier<short[]> opinions) {
        byRun.get(run).finish(within(run), last, consensusTime, winner, opinions);
    }

    @Override
    public void report(double runsDone, double time) {
        parts.getFirst().report(runsDone, time);
    }

    @Override
    public Checkpoint checkpoint() {
        return parts.getFirst().checkpoint();
    }

    @Override
    public void carry(StateCodec codec) {
        parts.forEach(part -> part.carry(codec));
    }
}
