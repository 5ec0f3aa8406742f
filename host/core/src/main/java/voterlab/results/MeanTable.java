package voterlab.results;

import static voterlab.results.Sums.OBSERVABLES;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.model.Experiment;

/** Builds mean.arrow from the batches' sums. Runs that share a graph count as one cluster in the standard errors. */
final class MeanTable {
    private static final int SURVIVING = OBSERVABLES.size();
    private static final int RHO_SURVIVING = SURVIVING + 1;
    private static final int ESTIMATES = RHO_SURVIVING + 1;

    private final Experiment experiment;
    private final int nodes;
    private final SampleSums total;
    private SampleSums thisGraph;
    /** By sample time and estimate. Empty when all runs are on one graph. */
    private final List<ClusteredMean> clusters;

    MeanTable(Experiment experiment) {
        this.experiment = experiment;
        nodes = experiment.graph().nodes();
        total = new SampleSums(experiment);
        thisGraph = new SampleSums(experiment);
        clusters = Stream.generate(ClusteredMean::new)
                .limit(experiment.runsPerGraph().isPresent() ? (long) experiment.samples() * ESTIMATES : 0)
                .toList();
    }

    static List<Field> columns(Experiment experiment) {
        List<Field> fields = new ArrayList<>(List.of(Columns.real("t")));
        Stream.concat(OBSERVABLES.stream().map(Observable::column), Stream.of("surviving", "rho_surviving"))
                .forEach(name -> fields.addAll(List.of(Columns.real(name), Columns.real(name + "_sem"))));
        Names.perOpinion("x", experiment.opinions()).forEach(name -> fields.add(Columns.real(name)));
        fields.addAll(Columns.pairs(experiment));
        return fields;
    }

    /** Batches must come in the order of their runs. */
    void add(Batch batch) {
        total.add(batch.sums);
        if (clusters.isEmpty()) {
            return;
        }
        thisGraph.add(batch.sums);
        int end = batch.firstRun() + batch.runs();
        if (end == experiment.runs() || end % experiment.runsPerGraph().orElseThrow() == 0) {
            thisGraph.forEach((sample, all, surviving) -> {
                for (int i = 0; i < ESTIMATES; i++) {
                    Moments moments = moments(i, all, surviving);
                    clusters.get(sample * ESTIMATES + i).add(moments.runs, moments.mean());
                }
            });
            thisGraph = new SampleSums(experiment);
        }
    }

    void write(TableWriter table) {
        double[] times = experiment.times();
        total.forEach((sample, all, surviving) -> {
            table.real(times[sample]);
            for (int i = 0; i < ESTIMATES; i++) {
                Moments moments = moments(i, all, surviving);
                table.real(moments.mean());
                table.real(
                        clusters.isEmpty()
                                ? moments.error()
                                : clusters.get(sample * ESTIMATES + i).error());
            }
            for (int i = 0; i < experiment.opinions() + experiment.pairs(); i++) {
                long unit = i < experiment.opinions() ? nodes : Observable.FINE;
                table.real(mean(all.sum(OBSERVABLES.size() + i), all.runs(), unit));
            }
        });
    }

    private Moments moments(int estimate, Sums all, Sums surviving) {
        if (estimate == SURVIVING) {
            BigInteger count = BigInteger.valueOf(surviving.runs());
            return new Moments(all.runs(), count, count, 1);
        }
        Sums sums = estimate == RHO_SURVIVING ? surviving : all;
        int column = estimate == RHO_SURVIVING ? OBSERVABLES.indexOf(Observable.RHO) : estimate;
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
