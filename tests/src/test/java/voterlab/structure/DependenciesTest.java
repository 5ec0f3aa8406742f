package voterlab.structure;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import voterlab.engine.ticks.Program;

/** Dependencies point one way: command line and Python, then core, then kernels. */
class DependenciesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("voterlab");

    @Test
    void theKernelsNeedNothingButJava() {
        classes()
                .that()
                .resideInAPackage("voterlab.kernels..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("voterlab.kernels..", "java..", "jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoFrontEnd() {
        noClasses()
                .that()
                .resideOutsideOfPackages("voterlab.cli", "voterlab.python", "voterlab.plot", "voterlab.bench..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "voterlab.cli", "voterlab.python", "voterlab.plot", "org.graalvm..", "picocli..", "org.jfree..")
                .check(PRODUCT);
    }

    @Test
    void theReferenceEngineSharesNoCodeWithTheKernels() {
        noClasses()
                .that()
                .resideInAPackage("voterlab.engine.reference")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "voterlab.kernels..",
                        "voterlab.engine.ticks",
                        "voterlab.engine.families..",
                        "voterlab.engine.cpu")
                .check(PRODUCT);
    }

    @Test
    void simulationAndTheoryAreSiblings() {
        noClasses()
                .that()
                .resideInAPackage("voterlab.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("voterlab.theory..", "voterlab.results")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage("voterlab.theory..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("voterlab.engine..", "voterlab.results")
                .check(PRODUCT);
    }

    @Test
    void enginesAndMethodsTakeNoJson() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "voterlab.engine..",
                        "voterlab.rare",
                        "voterlab.observables",
                        "voterlab.measurements",
                        "voterlab.theory..")
                .and()
                .doNotHaveSimpleName("Predictions")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml..")
                .check(PRODUCT);
    }

    @Test
    void nothingOutsideAFamilyKnowsWhichItIs() {
        classes()
                .that()
                .areAssignableTo(Program.class)
                .and()
                .doNotBelongToAnyOf(Program.class)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage("voterlab.engine.families..")
                .check(PRODUCT);
    }

    @Test
    void noFamilyKnowsAnother() {
        Stream.of("voterlab.kernels.(*)..", "voterlab.engine.families.(*)..")
                .forEach(folders -> slices().matching(folders)
                        .should()
                        .notDependOnEachOther()
                        .ignoreDependency(resideInAPackage("voterlab.kernels.launch"), alwaysTrue())
                        .ignoreDependency(resideInAPackage("voterlab.kernels.placement"), alwaysTrue())
                        .ignoreDependency(alwaysTrue(), resideInAPackage("voterlab.kernels.placement"))
                        .ignoreDependency(alwaysTrue(), resideInAPackage("voterlab.kernels.vector"))
                        .check(PRODUCT));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("voterlab.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
