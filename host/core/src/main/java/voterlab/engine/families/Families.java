package voterlab.engine.families;

import java.util.List;
import java.util.Optional;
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
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.model.limits.ProbabilityResolution;
import voterlab.process.Feature;
import voterlab.process.Model;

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

    /** Empty if no kernel can make its runs. */
    private static Optional<Family> find(Experiment experiment) {
        return all().stream()
                .filter(family -> !experiment.needsEvents()
                        && family.suits(experiment)
                        && (family.remembers() || !experiment.remembers()))
                .filter(family -> experiment.stages().stream()
                        .allMatch(stage -> stage.model().usesOnly(family.features())))
                .findFirst();
    }

    /** Whether the event engine has to make its runs. */
    public static boolean leaveToEvents(Experiment experiment) {
        return experiment.update() == Update.ASYNC && find(experiment).isEmpty();
    }

    public static Family of(Experiment experiment) {
        return find(experiment).orElseThrow(() -> {
            Model model = experiment.model();
            String what = !model.usesOnly(Feature.OF_KERNELS)
                    ? model.refusal(Feature.OF_KERNELS, "This `engine`").getMessage()
                    : "This `engine` does not cover "
                            + (experiment.until().isPresent()
                                    ? "`until` under async."
                                    : "this `measure` or `changes` on the complete graph, or with so many opinions.");
            return new InputException(
                    what
                            + (experiment.update() == Update.SYNC
                                    ? " Use async as `update`, or set `engine` to reference."
                                    : " Its kernels take many runs in lockstep, on one graph that does not change and by tables of n and k. Set `engine` to auto or events."));
        });
    }

    /** Whether its model has kernels for grouped runs. */
    public static boolean canGroup(Experiment experiment) {
        return GroupsFamily.takes(experiment) || WeightedGroupsFamily.takes(experiment);
    }

    public static Program program(Experiment experiment, Graph graph) {
        Family family = of(experiment);
        Program program = program(family, experiment, graph);
        program.addStages(stage -> program(family, experiment.in(stage), graph));
        return program;
    }

    private static Program program(Family family, Experiment experiment, Graph graph) {
        Program program = family.program(experiment, graph, experiment.model().maxRate(graph));
        ProbabilityResolution.require(experiment, graph, program.tickRates());
        return program;
    }
}
