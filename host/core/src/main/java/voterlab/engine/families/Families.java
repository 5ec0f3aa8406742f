package voterlab.engine.families;

import java.util.List;
import java.util.Optional;
import voterlab.engine.families.bits.GroupsProgram;
import voterlab.engine.families.bits.SlicedProgram;
import voterlab.engine.families.bytes.ByteSyncProgram;
import voterlab.engine.families.bytes.WeightedGroupsProgram;
import voterlab.engine.families.counts.CountsProgram;
import voterlab.engine.families.lanes.AsyncProgram;
import voterlab.engine.families.lanes.SyncProgram;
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
    private static final List<Family> ALL = List.of(
            GroupsProgram.family(Update.ASYNC),
            GroupsProgram.family(Update.SYNC),
            WeightedGroupsProgram.FAMILY,
            AsyncProgram.FAMILY,
            SlicedProgram.FAMILY,
            ByteSyncProgram.FAMILY,
            SyncProgram.FAMILY,
            CountsProgram.family(Update.ASYNC),
            CountsProgram.family(Update.SYNC));

    private Families() {}

    /** An experiment goes to the first that takes it. */
    public static List<Family> all() {
        return ALL;
    }

    /** Empty if no kernel can make its runs. */
    private static Optional<Family> find(Experiment experiment) {
        return ALL.stream()
                .filter(family -> !experiment.needsEvents() && family.suits(experiment))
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
            String uncovered = experiment.until().isPresent()
                    ? "`until` under async."
                    : "this `measure` or `changes` on the complete graph, or with so many opinions.";
            String what = model.usesOnly(Feature.OF_KERNELS)
                    ? "This `engine` does not cover " + uncovered
                    : model.refusal(Feature.OF_KERNELS, "This `engine`").getMessage();
            String remedy = experiment.update() == Update.SYNC
                    ? " Use async as `update`, or set `engine` to reference."
                    : " Its kernels take many runs in lockstep, on one graph that does not change and by tables of n and k. Set `engine` to auto or events.";
            return new InputException(what + remedy);
        });
    }

    /** Whether its model has kernels for grouped runs. */
    public static boolean canGroup(Experiment experiment) {
        return GroupsProgram.takes(experiment) || WeightedGroupsProgram.takes(experiment);
    }

    /** On the experiment's graph of this number. */
    public static Program program(Experiment experiment, int graph) {
        return program(experiment, experiment.graph().build(graph));
    }

    public static Program program(Experiment experiment, Graph graph) {
        Family family = of(experiment);
        Program program = program(family, experiment, graph);
        program.addStages(stage -> program(family, experiment.in(stage), graph));
        return program;
    }

    private static Program program(Family family, Experiment experiment, Graph graph) {
        double lambda = experiment.model().maxRate(graph);
        Program program = family.factory().program(experiment, graph, lambda);
        ProbabilityResolution.require(experiment, graph, program.tickRates());
        return program;
    }
}
