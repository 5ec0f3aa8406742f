package voterlab.engine.families;

import java.util.List;
import voterlab.engine.families.bits.GroupsFamily;
import voterlab.engine.families.bits.SlicedFamily;
import voterlab.engine.families.bytes.ByteSyncFamily;
import voterlab.engine.families.bytes.WeightedGroupsFamily;
import voterlab.engine.families.counts.CountsFamily;
import voterlab.engine.families.lanes.AsyncFamily;
import voterlab.engine.families.lanes.SyncFamily;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.graph.network.Graph;
import voterlab.model.Experiment;
import voterlab.model.Resolution;
import voterlab.model.Update;

/** The one list of the kernel families. */
public final class Families {
    private Families() {}

    /** An experiment goes to the first that takes it. */
    public static List<Family> all() {
        return List.of(
                new GroupsFamily(Update.ASYNC),
                new GroupsFamily(Update.SYNC),
                new WeightedGroupsFamily(),
                new AsyncFamily(),
                new SlicedFamily(),
                new ByteSyncFamily(),
                new SyncFamily(),
                new CountsFamily(Update.ASYNC),
                new CountsFamily(Update.SYNC));
    }

    public static Family of(Experiment experiment) {
        List<Family> suited =
                all().stream().filter(family -> family.suits(experiment)).toList();
        return suited.stream()
                .filter(family -> experiment.model().usesOnly(family.features()))
                .findFirst()
                .orElseThrow(() -> experiment.model().refusal(suited.getLast().features(), "This `engine`"));
    }

    /** Whether its model has kernels for grouped runs. */
    public static boolean canGroup(Experiment experiment) {
        return GroupsFamily.takes(experiment) || WeightedGroupsFamily.takes(experiment);
    }

    public static Program program(Experiment experiment, Graph graph) {
        Program program =
                of(experiment).program(experiment, graph, experiment.model().maxRate(graph));
        Resolution.require(experiment, graph, program.tickRates());
        return program;
    }
}
