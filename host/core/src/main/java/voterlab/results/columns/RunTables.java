package voterlab.results.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.arrow.CellWriter;
import voterlab.arrow.Columns;
import voterlab.graph.network.Labels;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.observables.Batch;
import voterlab.observables.TrajectoryRow;

/** The columns of the tables that grow with the number of runs, and a batch's rows in them. */
public record RunTables(Experiment experiment, Layout layout, Batch batch) {
    /** In a sweep, "graph" is the swept parameter. */
    public static final String GRAPH_IN_SWEEPS = "graph_number";

    public static final String GROUP = "group";

    static List<Field> runColumns(Layout layout) {
        List<Field> fields = new ArrayList<>(List.of(
                Columns.int64("run"),
                Columns.int32(layout.isSweep() ? GRAPH_IN_SWEEPS : "graph"),
                Columns.real("consensus_time"),
                Columns.int32("winner"),
                Columns.real("final_rho"),
                Columns.real("first_extinction_time"),
                Columns.list("extinction_times", Columns.real("item")),
                Columns.list("extinct_opinions", Columns.int32("item"))));
        if (layout.hasGroups) {
            fields.add(Columns.int32(GROUP));
        }
        for (EndValue value : layout.endValues) {
            fields.add(value.isWhole() ? Columns.int32(value.column()) : Columns.real(value.column()));
        }
        fields.add(Columns.real("final_m"));
        return fields;
    }

    void writeRuns(CellWriter table) {
        for (int run = 0; run < batch.runs(); run++) {
            int number = batch.firstRun() + run;
            table.whole(number);
            table.whole(number / experiment.runsPerGraph().orElse(experiment.runs()));
            table.real(batch.consensusTimes[run]);
            table.cell(Double.isNaN(batch.consensusTimes[run]) ? null : batch.winners[run]);
            table.real(batch.finalRhos[run]);
            int first = run * (experiment.opinions() - 1);
            int count = batch.extinctions[run];
            table.real(count > 0 ? batch.extinctionTimes[first] : Double.NaN);
            table.reals(batch.extinctionTimes, first, count);
            table.wholes(count, i -> batch.extinctOpinions[first + i]);
            if (experiment.isGrouped()) {
                table.whole((experiment.hasDefaultSpread() ? number : number % Batch.mostRuns(experiment))
                        / Clusters.GROUP);
            } else if (layout.hasGroups) {
                table.missing(1);
            }
            for (EndValue value : layout.endValues) {
                double cell = batch.endValue(run, value);
                table.cell(value.isWhole() && !Double.isNaN(cell) ? (Object) (int) cell : (Object) cell);
            }
            table.real(batch.finalMs[run]);
        }
    }

    static List<Field> trajectoryColumns(Layout layout) {
        List<Field> fields = new ArrayList<>(List.of(Columns.int64("run"), Columns.real("t"), Columns.real("rho")));
        Names.perOpinion("n", layout.opinions()).forEach(name -> fields.add(Columns.int32(name)));
        Names.pairs(layout.pairs).forEach(name -> fields.add(Columns.real(name)));
        return fields;
    }

    void writeTrajectories(CellWriter table) {
        double[] times = experiment.times();
        TrajectoryRow shape = batch.shape;
        for (int run = 0; run < batch.runs(); run++) {
            for (int sample = 0; sample < times.length; sample++) {
                table.whole(batch.firstRun() + run);
                table.real(times[sample]);
                long[] values = batch.trajectories[run];
                int row = sample * shape.width();
                table.real(batch.density(values, row, TrajectoryRow.ACTIVE_LINKS));
                for (int a = 0; a < experiment.opinions(); a++) {
                    table.whole(values[row + shape.count(a)]);
                }
                table.missing(layout.opinions() - experiment.opinions());
                for (int pair = 0; pair < experiment.pairs(); pair++) {
                    table.real(batch.density(values, row, shape.pair(pair)));
                }
                table.missing(layout.pairs - experiment.pairs());
            }
        }
    }

    static List<Field> stateColumns() {
        return List.of(Columns.int64("run"), Columns.real("t"), Columns.list("opinions", Columns.int16("item")));
    }

    void writeStates(CellWriter table) {
        int states = experiment.model().states().ownStates();
        double[] times = experiment.times();
        for (int run = 0; run < batch.runs(); run++) {
            for (int sample = 0; sample < times.length; sample++) {
                short[] opinions = batch.states[run][sample];
                table.whole(batch.firstRun() + run);
                table.real(times[sample]);
                table.wholes(opinions.length, node -> opinions[node] % states);
            }
        }
    }

    static List<Field> finalEdgeColumns() {
        return List.of(Columns.int64("run"), Columns.list("ends", Columns.int32("item")));
    }

    void writeFinalEdges(CellWriter table) {
        for (int run = 0; run < batch.finalEdges.length; run++) {
            int[] ends = batch.finalEdges[run];
            table.whole(batch.firstRun() + run);
            table.wholes(ends.length, place -> ends[place]);
        }
    }

    static List<Field> finalStateColumns(Layout layout) {
        Field node = layout.wholeLabels ? Columns.int64("node") : Columns.text("node");
        return Stream.concat(
                        Stream.of(Columns.int64("run"), node, Columns.int32("opinion")), layout.typeColumn().stream())
                .toList();
    }

    void writeFinalStates(CellWriter table) {
        int states = experiment.model().states().ownStates();
        boolean hasTypes = layout.typeColumn().isPresent();
        Labels labels = experiment.graph().labels();
        for (int run = 0; run < batch.runs(); run++) {
            short[] opinions = batch.finalStates[run];
            for (int node = 0; node < opinions.length; node++) {
                table.whole(batch.firstRun() + run);
                if (layout.wholeLabels) {
                    table.whole(Long.parseLong(labels.of(node)));
                } else {
                    table.cell(labels.of(node));
                }
                table.whole(opinions[node] % states);
                if (hasTypes) {
                    table.cell(layout.type(experiment, opinions[node] / states));
                }
            }
        }
    }
}
