package voterlab.results.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
import voterlab.measurements.Names;
import voterlab.measurements.Scope;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.ClusteredMean;
import voterlab.observables.FormatOne;
import voterlab.observables.SampleSums;
import voterlab.observables.StateCodec;
import voterlab.observables.SumLayout.Quantity;
import voterlab.observables.Sums;

/** Builds mean.arrow from the batches' sums. The standard errors allow for the {@link Clusters}. */
public final class MeanTable {
    public static final String EFFECTIVE_RUNS = "effective_runs";

    private final Experiment experiment;
    private final Clusters clusters;
    private final Scope scope;
    private final SampleSums total;

    /** Over the runs of the last cluster, until it has had them all. */
    private SampleSums open;

    /** The columns that have an error, in the total and in a cluster. */
    private final List<Quantity> estimates;

    private final List<Quantity> ofCluster;

    /** By sample time and column, over the clusters that have had all their runs. Empty when the runs are independent. */
    private final List<Map<String, ClusteredMean>> closed = new ArrayList<>();

    MeanTable(Experiment experiment) {
        this.experiment = experiment;
        clusters = experiment.clusters();
        scope = experiment.scope();
        total = new SampleSums(experiment);
        open = Batch.blankCluster(experiment);
        estimates = total.layout.quantities(true);
        ofCluster = open.layout.quantities(true);
        int moments = clusters.kind() == Clusters.Kind.RUN ? 0 : SampleSums.moments(experiment);
        for (int sample = 0; sample < moments; sample++) {
            closed.add(estimates.stream().collect(Collectors.toMap(Quantity::name, _ -> new ClusteredMean())));
        }
    }

    /** The time, and each estimate with its error. */
    static List<Field> estimateColumns(Layout layout) {
        return Stream.concat(Stream.of(Columns.real("t")), Columns.estimates(layout.measured(true)).stream())
                .toList();
    }

    static List<Field> columns(Layout layout) {
        List<Field> fields = new ArrayList<>(estimateColumns(layout));
        layout.measured(false).forEach(name -> fields.add(Columns.real(name)));
        if (layout.hasGroups) {
            fields.add(Columns.real(EFFECTIVE_RUNS));
        }
        layout.changingColumns().forEach(fields::add);
        return fields;
    }

    /** Batches must come in the order of their runs. */
    void add(Batch batch) {
        total.add(batch.sums);
        if (closed.isEmpty()) {
            return;
        }
        long end = (long) batch.firstRun() - batch.firstRun() % clusters.size();
        for (SampleSums part : batch.byCluster()) {
            open.add(part);
            end += clusters.size();
            if (end <= batch.firstRun() + batch.runs()) {
                open.forEach((sums, sample) -> ofCluster.forEach(estimate -> mean(sample, estimate)
                        .add(sums.runs(estimate, clusters.size()), sums.mean(estimate, clusters.size()))));
                open = open.blank();
            }
        }
    }

    private ClusteredMean mean(int sample, Quantity estimate) {
        return Objects.requireNonNull(closed.get(sample).get(estimate.name()));
    }

    /** By sample time and estimate. NaN where it cannot be known. */
    private double[][] errors() {
        double[][] errors = new double[SampleSums.moments(experiment)][estimates.size()];
        int size = total.runs() % clusters.size();
        if (!closed.isEmpty()) {
            open.forEach((sums, sample) -> Arrays.setAll(
                    errors[sample],
                    i -> mean(sample, ofCluster.get(i))
                            .with(sums.runs(ofCluster.get(i), size), sums.mean(ofCluster.get(i), size))
                            .error()));
        }
        boolean startsAtZero = experiment.times()[0] == 0;
        total.forEach((sums, sample) -> Arrays.setAll(
                errors[sample], i -> error(sums, estimates.get(i), errors[sample][i], sample == 0 && startsAtZero)));
        return errors;
    }

    /** What is the same in every run is certain only at the start. Later it may just be that nothing rare has happened. */
    private double error(Sums sums, Quantity estimate, double clustered, boolean isStart) {
        long runs = sums.runs();
        double scatter = closed.isEmpty() ? sums.independentError(estimate) : clustered;
        DoubleSupplier independent = () -> sums.independentError(estimate);
        double likeliest = ClusteredMean.likeliestError(clusters, runs, scatter, independent);
        double mean = sums.mean(estimate, runs);
        boolean isUnknown;
        if (likeliest == 0) {
            isUnknown = !isStart && (experiment.isGrouped() || sums.survivors() < runs || mean == 0);
        } else if (estimate.measurement().isOfSurvivors() && sums.survivors() < runs) {
            isUnknown = sums.survivors() < Math.min(ClusteredMean.ENOUGH, runs / 4);
        } else {
            isUnknown = ClusteredMean.restsOnFew(
                    clusters, runs, estimate.measurement().distanceFromBound(mean, scope), likeliest);
        }
        return isUnknown ? Double.NaN : ClusteredMean.error(clusters, runs, scatter, independent);
    }

    private int place(String name) {
        return estimates.stream().map(Quantity::name).toList().indexOf(name);
    }

    /** By sample time. */
    double[] errorsOf(String name) {
        int place = place(name);
        Stream<double[]> rows = Arrays.stream(errors(), 0, experiment.samples());
        return rows.mapToDouble(row -> row[place]).toArray();
    }

    static List<Field> typeColumns(Layout layout, Field type) {
        List<Field> shares = Columns.estimates(Names.perOpinion("x", layout.opinions()));
        return Stream.concat(Stream.of(Columns.real("t"), type), shares.stream())
                .toList();
    }

    /** Writes the rows of by_type.arrow. */
    void writeByType(CellWriter table, Layout layout) {
        double[] times = experiment.times();
        double[][] errors = errors();
        int first = place(Names.perType(1, 1).getFirst());
        int opinions = experiment.opinions();
        total.forEach((sums, sample) -> {
            for (int type = 0; sample < times.length && type < scope.types(); type++) {
                table.real(times[sample]);
                table.cell(layout.type(experiment, type));
                for (int i = first + type * opinions; i < first + (type + 1) * opinions; i++) {
                    table.real(sums.mean(estimates.get(i), sums.runs()));
                    table.real(errors[sample][i]);
                }
                table.missing(2 * (layout.opinions() - opinions));
            }
        });
    }

    /** Writes the rows, and returns by column the cells of the last, or of the runs' ends where those are summed. A column that this experiment lacks is left empty. */
    Map<String, Double> write(CellWriter table, Layout layout) {
        int[] stage = {0};
        double[] times = experiment.times();
        double[][] errors = errors();
        List<String> columns = table.ownColumns();
        List<Quantity> others = total.layout.quantities(false);
        int rho = place("rho");
        Map<String, Double> cells = new HashMap<>();
        total.forEach((sums, sample) -> {
            cells.put("t", sample < times.length ? times[sample] : Double.NaN);
            for (int i = 0; i < estimates.size(); i++) {
                cells.put(estimates.get(i).name(), sums.mean(estimates.get(i), sums.runs()));
                cells.put(estimates.get(i).name() + "_sem", errors[sample][i]);
            }
            if (sample == times.length) {
                return;
            }
            others.forEach(other -> cells.put(other.name(), sums.mean(other, sums.runs())));
            if (experiment.isGrouped()) {
                double gain = sums.independentError(estimates.get(rho)) / errors[sample][rho];
                cells.put(EFFECTIVE_RUNS, Double.isFinite(gain) ? (double) sums.runs() * gain * gain : Double.NaN);
            }
            while (experiment.endOf(stage[0]) < times[sample]) {
                stage[0]++;
            }
            Map<String, Object> changing = layout.cellsOf(experiment.stages().get(stage[0]));
            columns.forEach(
                    column -> table.cell(changing.containsKey(column) ? changing.get(column) : cells.get(column)));
        });
        return cells;
    }

    void carry(StateCodec codec) {
        total.carry(codec);
        if (codec.format() == 1 && clusters.areGroups()) {
            // It has the sums of an open graph all the same.
            total.blank().carry(codec);
            FormatOne.readGroup(open, codec);
        } else {
            open.carry(codec);
        }
        List<String> stored = codec.format() == 1
                ? FormatOne.ESTIMATED
                : codec.names(estimates.stream().map(Quantity::name).toList());
        closed.forEach(means -> ClusteredMean.carry(codec, means, stored));
    }
}
