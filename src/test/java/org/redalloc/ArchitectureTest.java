package org.redalloc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> LAYERS =
            List.of("lifetime", "redundancy", "structure", "model", "solver", "study", "io", "report", "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.redalloc");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.redalloc." + layer + "..").toArray(String[]::new);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.redalloc\\.(.*internal.*|solver\\..+|cli)");
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        noClasses()
                .that()
                .resideInAnyPackage("org.redalloc", "org.redalloc.internal")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(LAYERS))
                .check(CLASSES);
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(CLASSES);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "com.google.ortools..,org.redalloc.solver.ip",
        "io.jenetics..,org.redalloc.solver.genetic",
        "picocli..,org.redalloc.cli"
    })
    void aLibraryIsImportedByOnePackage(String library, String owner) {
        noClasses()
                .that()
                .resideOutsideOfPackage(owner)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @Test
    void everyPackageIsCheckedForNullness() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void thePublicApiExposesNoInternalTypeAndNoPrimitiveArray() {
        List<String> leaks = CLASSES.stream()
                .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> Stream.concat(
                                member.getRawParameterTypes().stream(), Stream.of(member.getRawReturnType()))
                        .anyMatch(type -> isInternal(type)
                                || (type.isArray()
                                        && type.getBaseComponentType().isPrimitive())))
                .map(member -> member.getFullName())
                .toList();
        assertThat(leaks).isEmpty();
    }
}
