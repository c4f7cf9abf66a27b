package org.ergoscope.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The dependency rules of docs/architecture.md, for both shipped modules. */
class ArchitectureTest {
    private static final JavaClasses SHIPPED = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.ergoscope");

    private static final String NUMERICS = "org.ergoscope.numerics..";
    private static final String MONITOR = "org.ergoscope.app.monitor..";

    @Test
    void numericsKnowsNoKafkaJsonFilesOrLogging() {
        classes()
                .that()
                .resideInAPackage(NUMERICS)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        NUMERICS,
                        "java.lang..",
                        "java.math",
                        "java.util",
                        "java.util.concurrent",
                        "java.util.function",
                        "java.util.random",
                        "java.util.regex",
                        "java.util.stream",
                        "org.ejml..",
                        "org.hipparchus..",
                        "org.jspecify..")
                .check(SHIPPED);
    }

    @Test
    void neitherNumericsNorTheMonitorReadsAClock() {
        noClasses()
                .that()
                .resideInAnyPackage(NUMERICS, MONITOR)
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .check(SHIPPED);
    }

    @Test
    void onlyTheServiceAndTheBrokerKnowKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..app.service..", "..app.broker..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..")
                .check(SHIPPED);
    }

    @Test
    void theMonitorKnowsOnlyItsInputOutputAndSettings() {
        noClasses()
                .that()
                .resideInAPackage(MONITOR)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.ergoscope.app..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                MONITOR, "..app.input", "..app.event", "..app.settings")))
                .check(SHIPPED);
    }

    @Test
    void theApplicationUsesOnlyThePublicPartOfNumerics() {
        noClasses()
                .that()
                .resideInAPackage("org.ergoscope.app..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ergoscope.numerics.internal..")
                .check(SHIPPED);
    }

    @Test
    void detectionRaisesNothingAndOnlyTheCodecKnowsBytes() {
        noClasses()
                .that()
                .resideInAnyPackage("..monitor.detection", "..monitor.statistics", "..monitor.spectrum")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Event.class, AlertKind.class)
                .check(SHIPPED);
        noClasses()
                .that()
                .resideInAPackage(MONITOR)
                .and()
                .resideOutsideOfPackage("..monitor.saved")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml..", "java.nio..", "java.io")
                .check(SHIPPED);
    }

    @Test
    void noTwoTopLevelTypesShareAName() {
        assertThat(SHIPPED.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void packagesDependOnEachOtherOneWay() {
        slices().matching("org.ergoscope.(**)").should().beFreeOfCycles().check(SHIPPED);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(SHIPPED.stream().map(JavaClass::getPackage).distinct())
                .hasSizeGreaterThan(10)
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
    }
}
