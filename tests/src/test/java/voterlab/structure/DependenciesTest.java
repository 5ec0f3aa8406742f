package voterlab.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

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
                .resideInAnyPackage("voterlab.kernels..", "voterlab.engine.ticks", "voterlab.engine.cpu")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("voterlab.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
