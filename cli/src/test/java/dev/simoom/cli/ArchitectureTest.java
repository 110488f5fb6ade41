package dev.simoom.cli;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.simoom.core.input.Value;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("dev/simoom/proto/v1/"))
            .importPackages("dev.simoom");

    @Test
    void rolesCommunicateOnlyThroughTheProtocol() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .withOptionalLayers(true)
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy("dev.simoom.core..")
                .layer("proto")
                .definedBy("dev.simoom.proto..")
                .layer("coupler")
                .definedBy("dev.simoom.coupler..")
                .layer("dem")
                .definedBy("dev.simoom.dem..")
                .layer("thermal")
                .definedBy("dev.simoom.thermal..")
                .layer("client")
                .definedBy("dev.simoom.client..")
                .layer("fluid")
                .definedBy("dev.simoom.fluid..", "dev.simoom.openfoam..")
                .layer("dashboard")
                .definedBy("dev.simoom.dashboard..")
                .layer("cli")
                .definedBy("dev.simoom.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("proto")
                .mayNotAccessAnyLayer()
                .whereLayer("coupler")
                .mayOnlyAccessLayers("core", "proto")
                .whereLayer("dem")
                .mayOnlyAccessLayers("core", "proto")
                .whereLayer("thermal")
                .mayOnlyAccessLayers("core", "proto")
                .whereLayer("client")
                .mayOnlyAccessLayers("proto")
                .whereLayer("dashboard")
                .mayOnlyAccessLayers("proto")
                .whereLayer("fluid")
                .mayOnlyAccessLayers("core", "proto", "client")
                .check(CLASSES);
    }

    @Test
    void noPackageDependsOnItselfThroughAnother() {
        slices().matching("dev.simoom.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aCaseIsReadOnlyThroughDeclaredKeys() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.simoom.core.spec..", "dev.simoom.core.contact..", "dev.simoom.core.forces..")
                .should()
                .accessTargetWhere(
                        target(owner(equivalentTo(Value.class))).and(target(nameMatching("allow|get|oneOf|or"))))
                .check(CLASSES);
    }

    @Test
    void theCouplersWarningsReachTheRunsLog() {
        noClasses()
                .that()
                .resideInAPackage("dev.simoom.coupler..")
                .and()
                .doNotHaveSimpleName("LogFile")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("LoggerFactory")
                .check(CLASSES);
    }

    @Test
    void physicsDoesNotImportTheProtocol() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.simoom.proto..",
                        "dev.simoom.client..",
                        "dev.simoom.cli..",
                        "dev.simoom.openfoam",
                        "dev.simoom.dashboard..",
                        "dev.simoom.coupler.monitor..",
                        "dev.simoom.coupler.run..",
                        "dev.simoom.coupler.membership..",
                        "dev.simoom.coupler.workers..",
                        "dev.simoom.coupler.solver..",
                        "dev.simoom.coupler.mapping..",
                        "dev.simoom.coupler.scheme..",
                        "dev.simoom.dem..remote..",
                        "dev.simoom.thermal.remote..",
                        "dev.simoom.fluid")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "com.google.protobuf..", "dev.simoom.proto..")
                .check(CLASSES);
    }
}
