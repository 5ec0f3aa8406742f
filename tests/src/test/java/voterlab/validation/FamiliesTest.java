package voterlab.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import voterlab.crosscheck.Suite;
import voterlab.engine.families.Families;
import voterlab.engine.ticks.Family;
import voterlab.engine.ticks.Program;
import voterlab.graph.GraphSpec;
import voterlab.kernels.launch.Kernel;
import voterlab.model.Experiment;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.results.Table;
import voterlab.theory.exact.MasterEquation;

/** No family of kernels can be left out of the checks. */
class FamiliesTest {
    static List<Family> families() {
        return Families.all();
    }

    @Test
    void theListHasEveryKindOfFamily() {
        assertThat(Families.all().stream()
                        .map(family ->
                                family.examples().findFirst().orElseThrow().build())
                        .map(example -> Families.program(example, 0).getClass().getName())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(new ClassFileImporter()
                                .withImportOption(new ImportOption.DoNotIncludeTests())
                                .importPackages("voterlab.engine")
                                .stream()
                                .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT)
                                        && type.isAssignableTo(Program.class))
                                .map(type -> type.getName())
                                .toList());
    }

    @ParameterizedTest
    @MethodSource("families")
    void itsExamplesAreItsOwnAndAreComparedOnTheDevice(Family family) {
        assertThat(family.examples().map(example -> Families.of(example.build())))
                .isNotEmpty()
                .containsOnly(family);
        assertThat(Suite.bitForBit().stream().map(Families::of)).contains(family);
    }

    @Test
    void everyKernelThatTakesTicksOnADeviceHasAnExample() {
        assertThat(Suite.bitForBit().stream()
                        .map(example -> Families.program(
                                        example, example.graph().build(0))
                                .tickKernels()))
                .containsAll(IntStream.range(0, Kernel.COUNT)
                        // Two are for a CPU, and the third takes over from the kernel for all async ticks.
                        .filter(kernel -> Kernel.takesTicks(kernel)
                                && kernel != Kernel.GROUPS_IN_ORDER
                                && kernel != Kernel.SWEEP_REGULAR
                                && kernel != Kernel.QUIET_NETWORK)
                        .mapToObj(Set::of)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("families")
    @Tag("long")
    void itIsHeldToTheMasterEquation(Family family, @TempDir Path folder) {
        assertThat(Suite.statistical().stream()
                        .filter(experiment -> Families.of(experiment).equals(family)))
                .isNotEmpty()
                .allSatisfy(experiment -> {
                    double[] exact = new MasterEquation(
                                    experiment, experiment.graph().build(0), MasterEquation.MAX_STATES)
                            .dynamics(experiment.times())
                            .doubles("rho");
                    Table mean =
                            new Lab(folder).run(experiment.toBuilder(), Lab.CPU).mean();
                    for (int row = 0; row < exact.length; row++) {
                        Estimate.at(mean, "rho", row).assertIs(exact[row], 0.005, "rho in row " + row);
                    }
                });
    }

    @Test
    void aFeatureThatIsNotListedIsRefusedByName() {
        Model model = Experiment.builder(GraphSpec.parse("ring:n=9,k=2"), 1)
                .noise(0.1)
                .zealots("counts:1,0")
                .tMax(1)
                .build()
                .model();

        assertThatThrownBy(() -> model.requireOnly(Feature.RULES_AND_NOISE, "It"))
                .hasMessage("It does not cover a model with `zealots`.");
    }
}
