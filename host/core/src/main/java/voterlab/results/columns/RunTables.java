package voterlab.results.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.graph.network.Labels;
import voterlab.measurements.EndValue;
import voterlab.measurements.Names;
import voterlab.model.Clusters;
import voterlab.model.Experiment;
import voterlab.observables.Batch;

/** The columns and rows of the tables that grow with the number of runs. */
public final class RunTables {
    /** In a sweep, "graph" is the swept parameter. */
    public static final String GRAPH_IN_SWEEPS = "graph_number";

    public static final String GROUP = "group";

    private RunTables() {}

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
        if (layout.hasGroups()) {
            fields.add(Columns.int32(GROUP));
        }
        layout.endValues()
                .forEach(value ->
                        fields.add(value.isWhole() ? Columns.int32(value.column()) : Columns.real(value.column())));
        fields.add(Columns.real("final_m"));
        return fields;
    }

    static void writeRuns(Experiment experiment, Layout layout, Batch batch, CellWriter table) {
        for (int run = 0; run < batch.runs(); run++) {
            int number = batch.firstRun() + run;
            table.whole(number);
            table.whole(number / experiment.runsPerGraph().orElse(experiment.runs()));
            table.real(batch.consensusTimes[run]);
            if (Double.isNaN(batch.consensusTimes[run])) {
                table.missing(1);
            } else {
                table.whole(batch.winners[run]);
            }
            table.real(batch.finalRhos[run]);
            int first = run * (experiment.opinions() - 1);
            int count = batch.extinctions[run];
            table.real(count > 0 ? batch.extinctionTimes[first] : Double.NaN);
            table.reals(batch.extinctionTimes, first, count);
            table.wholes(count, i -> batch.extinctOpinions[first + i]);
            if (experiment.isGrouped()) {
                table.whole((experiment.hasDefaultSpread() ? number : number % Batch.mostRuns(experiment))
                        / Clusters.GROUP);
            } else if (layout.hasGroups()) {
                table.missing(1);
            }
            for (EndValue value : layout.endValues()) {
                int place = experiment.endValues().indexOf(value);
                double cell = place < 0
                        ? Double.NaN
                        : batch.endValues[run * experiment.endValues().size() + place];
                table.cell(value.isWhole() && place >= 0 ? (Object) (int) cell : (Object) cell);
            }
            table.real(batch.finalMs[run]);
        }
    }

    static List<Field> trajectoryColumns(Layout layout) {
        List<Field> fields = new ArrayList<>(List.of(Columns.int64("run"), Columns.real("t"), Columns.real("rho")));
        Names.perOpinion("n", layout.opinions()).forEach(name -> fields.add(Columns.int32(name)));
        fields.addAll(Columns.pairs(layout));
        return fields;
    }

    static void writeTrajectories(Experiment experiment, Layout layout, Batch batch, CellWriter table) {
        double[] times = experiment.times();
        int width = Batch.trajectoryWidth(experiment);
        for (int run = 0; run < batch.runs(); run++) {
            for (int sample = 0; sample < times.length; sample++) {
                table.whole(batch.firstRun() + run);
                table.real(times[sample]);
                long[] values = batch.trajectories[run];
                int row = sample * width;
                table.real(batch.density(values, row, 0));
                for (int a = 0; a < experiment.opinions(); a++) {
                    table.whole(values[row + 1 + a]);
                }
                table.missing(layout.opinions() - experiment.opinions());
                for (int pair = 0; pair < experiment.pairs(); pair++) {
                    table.real(batch.density(values, row, 1 + experiment.opinions() + pair));
                }
                table.missing(layout.pairs() - experiment.pairs());
            }
        }
    }

    static List<Field> stateColumns() {
        return List.of(Columns.int64("run"), Columns.real("t"), Columns.list("opinions", Columns.int16("item")));
    }

    static void writeStates(Experiment experiment, Batch batch, CellWriter table) {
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

    static void writeFinalEdges(Batch batch, CellWriter table) {
        for (int run = 0; run < batch.finalEdges.length; run++) {
            int[] ends = batch.finalEdges[run];
            table.whole(batch.firstRun() + run);
            table.wholes(ends.length, place -> ends[place]);
        }
    }

    static List<Field> finalStateColumns(Layout layout) {
        Field node = layout.hasWholeLabels() ? Columns.int64("node") : Columns.text("node");
        return Stream.concat(
                        Stream.of(Columns.int64("run"), node, Columns.int32("opinion")), layout.typeColumn().stream())
                .toList();
    }

    static void writeFinalStates(Experiment experiment, Layout layout, Batch batch, CellWriter table) {
        int states = experiment.model().states().ownStates();
        boolean hasTypes = layout.typeColumn().isPresent();
        Labels labels = experiment.graph().labels();
        for (int run = 0; run < batch.runs(); run++) {
            short[] opinions = batch.finalStates[run];
            for (int node = 0; node < opinions.length; node++) {
                table.whole(batch.firstRun() + run);
                if (layout.hasWholeLabels()) {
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
