package io.heopack.guards;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.heopack.client.ClientException;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.TrustedRecord;
import io.heopack.testkit.External;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final JavaClasses PROJECT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.heopack");

    /**
     * Released names fix three exceptions. The engine's API package is both its entry and its vocabulary; the
     * generated messages have their base class and their released schemas in the package that encodes them; and the
     * client's helpers throw its public exception.
     */
    @Test
    void noPackagesFormACycle() {
        slices().matching("io.heopack.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("io.heopack.engine"), resideInAPackage("io.heopack.engine.*"))
                .ignoreDependency(alwaysTrue(), equivalentTo(TrustedRecord.class))
                .ignoreDependency(resideInAPackage("io.heopack.avro"), equivalentTo(MessageType.class))
                .ignoreDependency(alwaysTrue(), belongToAnyOf(ClientException.class))
                .check(PROJECT);
    }

    /** The packages that programs import from are left out, since their classes cannot move. Nested and generated classes do not count. */
    @Test
    void noPackageHasMoreThanTwentyClasses() {
        Map<String, Long> classes = PROJECT.stream()
                .filter(type -> type.getName().matches("[\\w.]+"))
                .filter(type -> !type.getPackageName().matches("io\\.heopack\\.(engine|client|avro|schemas)"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(classes)
                .containsKey("io.heopack.engine.model")
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(20));
    }

    @Test
    void theManualListsEveryPublicClassOfTheEngineAndTheClient() throws IOException {
        String manual = Files.readString(External.ROOT.resolve("docs/clients.md"));
        String table = manual.substring(manual.indexOf("## The API"));

        assertThat(PROJECT.stream()
                        .filter(type -> type.getName().matches("io\\.heopack\\.(engine|client)\\.\\w+"))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .contains("Solver", "PackingClient")
                .allSatisfy(name -> assertThat(table).contains("`" + name + "`"));
    }

    @Test
    void internalPackagesAreUsedOnlyByTheirOwnModule() {
        for (String module : Set.of("io.heopack.client", "io.heopack.schemas")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(module + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(module + ".internal")
                    .check(PROJECT);
        }
    }

    @Test
    void noPackageIsSplitOverTwoModules() {
        Map<String, Set<String>> modules = new HashMap<>();
        for (JavaClass type : PROJECT) {
            String place = type.getSource().orElseThrow().getUri().toString();
            modules.computeIfAbsent(type.getPackageName(), name -> new HashSet<>())
                    .add(place.substring(0, place.lastIndexOf("/io/heopack/")));
        }
        assertThat(modules)
                .containsKeys("io.heopack.engine.heo", "io.heopack.loadtest.solver")
                .allSatisfy((name, places) -> assertThat(places).as(name).hasSize(1));
    }

    @Test
    void onlyServeAndDemoKnowTheServer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.heopack.server..")
                .and()
                .haveNameNotMatching("io.heopack.cli.(Serve|Demo)Command")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.heopack.server..")
                .check(PROJECT);
    }

    @Test
    void onlyTheBenchmarksReachIntoTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.heopack.engine..", "io.heopack.loadtest.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.heopack.engine.*")
                .check(PROJECT);
    }
}
