package voterlab.results;

import static voterlab.observables.GroupSums.RHO_SURVIVING;
import static voterlab.observables.GroupSums.SURVIVING;
import static voterlab.observables.Sums.OBSERVABLES;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredMean;
import voterlab.observables.GroupSums;
import voterlab.observables.Names;
import voterlab.observables.Observable;
import voterlab.observables.SampleSums;
import voterlab.observables.StateCodec;
import voterlab.observables.Sums;

/** Builds mean.arrow from the batches' sums. The standard errors allow for the {@link Clusters}. */
final class MeanTable {
    /** The columns that have a standard error. */
    static final List<String> ESTIMATED = Stream.concat(
                    OBSERVABLES.stream().map(Observable::column), Stream.of("surviving", "rho_surviving"))
            .toList();

    static final String EFFECTIVE_RUNS = "effective_runs";

    private static final int RHO = OBSERVABLES.indexOf(Observable.RHO);
    private static final int ESTIMATES = ESTIMATED.size();

    private final Experiment experiment;
    private final int nodes;
    private final SampleSums total;
    private SampleSums thisGraph;
    private GroupSums thisGroup;
    /** By sample time and estimate, over the clusters that have had all their runs. Empty when the runs are independent. */
    private final List<ClusteredMean> clusters;

    MeanTable(Experiment experiment) {
        this.experiment = experiment;
        nodes = experiment.graph().nodes();
        total = new SampleSums(experiment);
        thisGraph = new SampleSums(experiment);
        thisGroup = new GroupSums(experiment, 0, 1);
        clusters = Stream.generate(ClusteredMean::new)
                .limit(
                        experiment.runsPerGraph().isPresent() || experiment.isGrouped()
                                ? (long) experiment.samples() * ESTIMATES
                                : 0)
                .toList();
    }

    /** The time, and each estimate with its error. */
    static List<Field> estimateColumns() {
        return Stream.concat(Stream.of("t"), ESTIMATED.stream().flatMap(name -> Stream.of(name, name + "_sem")))
                .map(Columns::real)
                .toList();
    }

    static List<Field> columns(Layout layout) {
        List<Field> fields = new ArrayList<>(estimateColumns());
        Names.perOpinion("x", layout.opinions()).forEach(name -> fields.add(Columns.real(name)));
        fields.addAll(Columns.pairs(layout));
        if (layout.hasGroups()) {
            fields.add(Columns.real(EFFECTIVE_RUNS));
        }
        return fields;
    }

    /** Batches must come in the order of their runs. */
    void add(Batch batch) {
        total.add(batch.sums);
        if (experiment.clusters().areGroups()) {
            addGroups(batch);
        }
        if (experiment.runsPerGraph().isEmpty()) {
            return;
        }
        thisGraph.add(batch.sums);
        if ((batch.firstRun() + batch.runs()) % experiment.runsPerGraph().orElseThrow() == 0) {
            forEachEstimate(thisGraph, (index, moments) -> clusters.get(index).add(moments.runs, moments.mean()));
            thisGraph = new SampleSums(experiment);
        }
    }

    private void addGroups(Batch batch) {
        int end = batch.firstRun() + batch.runs();
        for (long next = (batch.firstRun() / Clusters.GROUP + 1L) * Clusters.GROUP;
                next <= end;
                next += Clusters.GROUP) {
            thisGroup.add(batch.groups);
            for (int index = 0; index < clusters.size(); index++) {
                Cluster group = thisGroup(index, Clusters.GROUP);
                clusters.get(index).add(group.runs, group.mean);
            }
            thisGroup = new GroupSums(experiment, (int) next, 1);
        }
        thisGroup.add(batch.groups);
    }

    private record Cluster(long runs, double mean) {}

    /** Once it has so many runs. */
    private Cluster thisGroup(int index, int size) {
        long runs = thisGroup.runs(index / ESTIMATES, index % ESTIMATES, size);
        return new Cluster(runs, thisGroup.sum(index / ESTIMATES, index % ESTIMATES) / (double) runs);
    }

    private interface EstimateAction {
        void accept(int index, Moments moments);
    }

    /** The index counts by sample time and estimate. */
    private void forEachEstimate(SampleSums sums, EstimateAction action) {
        sums.forEach((sample, all, surviving) -> {
            for (int i = 0; i < ESTIMATES; i++) {
                action.accept(sample * ESTIMATES + i, moments(i, all, surviving));
            }
        });
    }

    /** By sample time and estimate. */
    private double[] errors() {
        double[] errors = new double[experiment.samples() * ESTIMATES];
        if (clusters.isEmpty()) {
            forEachEstimate(total, (index, moments) -> errors[index] = moments.error());
        } else if (experiment.clusters().areGroups()) {
            int runs = total.runs();
            forEachEstimate(total, (index, moments) -> {
                Cluster open = thisGroup(index, runs % Clusters.GROUP);
                errors[index] = experiment
                        .clusters()
                        .error(
                                runs,
                                clusters.get(index).with(open.runs, open.mean).error(),
                                moments.error());
            });
        } else {
            forEachEstimate(
                    thisGraph,
                    (index, moments) -> errors[index] = clusters.get(index)
                            .with(moments.runs, moments.mean())
                            .error());
        }
        return errors;
    }

    /** Over the sample times that have one. */
    double largestError(String name) {
        double[] errors = errors();
        return IntStream.range(0, experiment.samples())
                .mapToDouble(sample -> errors[sample * ESTIMATES + ESTIMATED.indexOf(name)])
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    /** Writes the rows, and returns the last one's cells under {@link #estimateColumns}. */
    double[] write(TableWriter table, Layout layout) {
        double[] times = experiment.times();
        double[] errors = errors();
        double[] cells = new double[1 + 2 * ESTIMATES];
        total.forEach((sample, all, surviving) -> {
            cells[0] = times[sample];
            for (int i = 0; i < ESTIMATES; i++) {
                cells[1 + 2 * i] = moments(i, all, surviving).mean();
                cells[2 + 2 * i] = errors[sample * ESTIMATES + i];
            }
            Arrays.stream(cells).forEach(table::real);
            int opinions = experiment.opinions();
            for (int a = 0; a < opinions; a++) {
                table.real(mean(all.sum(OBSERVABLES.size() + a), all.runs(), nodes));
            }
            table.missing(layout.opinions() - opinions);
            for (int pair = 0; pair < experiment.pairs(); pair++) {
                table.real(mean(all.sum(OBSERVABLES.size() + opinions + pair), all.runs(), Observable.FINE));
            }
            table.missing(layout.pairs() - experiment.pairs());
            if (layout.hasGroups()) {
                double gain = moments(RHO, all, surviving).error() / errors[sample * ESTIMATES + RHO];
                table.real(
                        experiment.isGrouped() && Double.isFinite(gain)
                                ? (double) all.runs() * gain * gain
                                : Double.NaN);
            }
        });
        return cells;
    }

    void carry(StateCodec codec) {
        total.carry(codec);
        thisGraph.carry(codec);
        // Sums that have just been read may end in another group.
        GroupSums open = new GroupSums(experiment, total.runs(), 1);
        open.add(thisGroup);
        thisGroup = open;
        thisGroup.carry(codec);
        clusters.forEach(cluster -> cluster.carry(codec));
    }

    private Moments moments(int estimate, Sums all, Sums surviving) {
        if (estimate == SURVIVING) {
            BigInteger count = BigInteger.valueOf(surviving.runs());
            return new Moments(all.runs(), count, count, 1);
        }
        Sums sums = estimate == RHO_SURVIVING ? surviving : all;
        int column = estimate == RHO_SURVIVING ? RHO : estimate;
        return new Moments(
                sums.runs(),
                sums.sum(column),
                sums.sumOfSquares(column),
                OBSERVABLES.get(column).unit(nodes));
    }

    private static double mean(BigInteger sum, long runs, long unit) {
        BigDecimal divisor = BigDecimal.valueOf(runs).multiply(BigDecimal.valueOf(unit));
        return runs == 0
                ? Double.NaN
                : new BigDecimal(sum).divide(divisor, MathContext.DECIMAL128).doubleValue();
    }

    private record Moments(long runs, BigInteger sum, BigInteger squares, long unit) {
        double mean() {
            return MeanTable.mean(sum, runs, unit);
        }

        /** For independent runs. NaN with fewer than two. */
        double error() {
            BigInteger scatter = squares.multiply(BigInteger.valueOf(runs)).subtract(sum.multiply(sum));
            double n = (double) runs;
            return runs < 2 ? Double.NaN : Math.sqrt(scatter.doubleValue() / (n - 1)) / n / (double) unit;
        }
    }
}
