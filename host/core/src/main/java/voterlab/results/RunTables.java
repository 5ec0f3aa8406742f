package voterlab.results;

import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.types.pojo.Field;
import voterlab.graph.Labels;
import voterlab.model.Experiment;

/** The columns and rows of the tables that grow with the number of runs. */
final class RunTables {
    private RunTables() {}

    static List<Field> runColumns() {
        return List.of(
                Columns.int64("run"),
                Columns.int32("graph"),
                Columns.real("consensus_time"),
                Columns.int32("winner"),
                Columns.real("final_rho"),
                Columns.real("first_extinction_time"),
                Columns.list("extinction_times", Columns.real("item")),
                Columns.list("extinct_opinions", Columns.int32("item")));
    }

    static void writeRuns(Experiment experiment, Batch batch, TableWriter table) {
        for (int run = 0; run < batch.runs(); run++) {
            int number = batch.firstRun() + run;
            table.whole(number);
            table.whole(number / experiment.runsPerGraph().orElse(experiment.runs()));
            table.real(batch.consensusTimes[run]);
            if (Double.isNaN(batch.consensusTimes[run])) {
                table.missing();
            } else {
                table.whole(batch.winners[run]);
            }
            table.real(batch.finalRhos[run]);
            int first = run * (experiment.opinions() - 1);
            int count = batch.extinctions[run];
            table.real(count > 0 ? batch.extinctionTimes[first] : Double.NaN);
            table.reals(batch.extinctionTimes, first, count);
            table.wholes(batch.extinctOpinions, first, count);
        }
    }

    static List<Field> trajectoryColumns(Experiment experiment) {
        List<Field> fields = new ArrayList<>(List.of(Columns.int64("run"), Columns.real("t"), Columns.real("rho")));
        Names.perOpinion("n", experiment.opinions()).forEach(name -> fields.add(Columns.int32(name)));
        fields.addAll(Columns.pairs(experiment));
        return fields;
    }

    static void writeTrajectories(Experiment experiment, Batch batch, TableWriter table) {
        double[] times = experiment.times();
        int width = Batch.trajectoryWidth(experiment);
        for (int run = 0; run < batch.runs(); run++) {
            for (int sample = 0; sample < times.length; sample++) {
                table.whole(batch.firstRun() + run);
                table.real(times[sample]);
                for (int i = 0; i < width; i++) {
                    long value = batch.trajectories[run][sample * width + i];
                    if (i >= 1 && i <= experiment.opinions()) {
                        table.whole(value);
                    } else {
                        table.real((double) value / (double) batch.edges());
                    }
                }
            }
        }
    }

    static List<Field> finalStateColumns(Experiment experiment) {
        Field node = experiment.graph().labels().areWhole() ? Columns.int64("node") : Columns.text("node");
        return List.of(Columns.int64("run"), node, Columns.int32("opinion"));
    }

    static void writeFinalStates(Experiment experiment, Batch batch, TableWriter table) {
        Labels labels = experiment.graph().labels();
        for (int run = 0; run < batch.runs(); run++) {
            short[] opinions = batch.finalStates[run];
            for (int node = 0; node < opinions.length; node++) {
                table.whole(batch.firstRun() + run);
                if (labels.areWhole()) {
                    table.whole(Long.parseLong(labels.of(node)));
                } else {
                    table.text(labels.of(node));
                }
                table.whole(opinions[node]);
            }
        }
    }
}
