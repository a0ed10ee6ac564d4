package org.redalloc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Load;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Switch;
import org.redalloc.redundancy.internal.GroupSpec;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "lifetime",
            "redundancy",
            "structure",
            "model",
            "format",
            "solver",
            "plugin",
            "study",
            "io",
            "report",
            "workbench",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.redalloc");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.redalloc." + layer + "..").toArray(String[]::new);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.redalloc\\.(.*internal.*|solver\\..+|workbench|cli)");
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

    /** Among the packages directly inside each package, and that package's own classes, nothing goes round in a circle. */
    @Test
    void thereIsNoCycleAtAnyLevel() {
        Set<String> parents = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            for (String name = type.getPackageName();
                    name.startsWith("org.redalloc");
                    name = name.substring(0, name.lastIndexOf('.'))) {
                parents.add(name);
            }
        }
        for (String parent : parents) {
            slices().assignedFrom(new Rooms(parent)).should().beFreeOfCycles().check(CLASSES);
        }
    }

    private record Rooms(String parent) implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName() + ".";
            if (!name.startsWith(parent + ".")) {
                return SliceIdentifier.ignore();
            }
            String rest = name.substring(parent.length() + 1);
            return SliceIdentifier.of(rest.isEmpty() ? parent : parent + "." + rest.substring(0, rest.indexOf('.')));
        }

        @Override
        public String getDescription() {
            return "the rooms of " + parent;
        }
    }

    /** A new subsystem model must change no solver, so solvers may ask the model but not read the keys behind it. */
    @Test
    void noSolverKnowsHowUnitsFail() {
        noClasses()
                .that()
                .resideInAPackage("org.redalloc.solver..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.belongToAnyOf(
                        Lifetime.class, Switch.class, CommonCause.class, GroupSpec.class, Load.class))
                .check(CLASSES);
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
