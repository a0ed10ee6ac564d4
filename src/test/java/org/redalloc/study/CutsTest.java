package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Tolerances.assertClose;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.InvalidInputException;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.structure.Structure;
import org.redalloc.testing.Structures;

class CutsTest {
    private static Cuts cuts(String yaml) {
        Problem problem = ProblemFile.parse(Path.of("p.yaml"), yaml).problem();
        return Cuts.of(problem, Design.fixedBy(problem));
    }

    /** Subsystems a, b and c, with the given numbers of units, each of which fails one time in ten. */
    private static Cuts cuts(String structure, int... counts) {
        StringBuilder yaml = new StringBuilder("structure: " + structure + "\nsubsystems:\n");
        for (int i = 0; i < counts.length; i++) {
            yaml.append("- {name: %c, minUnits: 0, components: [{name: A, reliability: 0.9, cost: 1, count: %d}]}\n"
                    .formatted('a' + i, counts[i]));
        }
        return cuts(yaml.toString());
    }

    private static void assertCuts(Cuts cuts, String members, double... chances) {
        List<Cuts.Cut> found = cuts.likeliest();
        assertThat(found).extracting(Cuts.Cut::describe).containsExactly(members.split("; ", -1));
        for (int i = 0; i < chances.length; i++) {
            assertClose(found.get(i).chance(), chances[i], 1e-12);
        }
    }

    @Test
    void aCutOfOneWithASpareIsNoSinglePoint() {
        Cuts cuts = cuts("{series: [a, {parallel: [b, c]}]}", 3, 1, 1);
        assertCuts(cuts, "b, c; a", 0.01, 0.001);
        assertThat(cuts.likeliest(1)).extracting(Cuts.Cut::subsystems).containsExactly(List.of("b", "c"));
        assertThat(cuts.singlePoints()).isEmpty();
        assertThatThrownBy(() -> cuts.likeliest(0)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aBranchThatIsLeftOutLeavesTheOtherAlone() {
        Cuts cuts = cuts("{series: [a, {parallel: [b, c]}]}", 2, 0, 1);
        assertCuts(cuts, "c; a", 0.1, 0.01);
        assertThat(cuts.singlePoints()).containsExactly("c");
    }

    @Test
    void aDesignThatCannotWorkShowsWhatItLacks() {
        Cuts cuts = cuts("{series: [a, {parallel: [b, c]}]}", 1, 0, 0);
        assertCuts(cuts, "b, c; a", 1, 0.1);
        assertThat(cuts.singlePoints()).isEmpty();
    }

    @Test
    void aDualModeLineTellsOpenFromShort() {
        Cuts cuts = cuts("""
                structure: {dualMode: {kOpen: 2, kShort: 1}}
                subsystems:
                - {name: a, components: [{name: A, failOpen: 0.2, failShort: 0.1, cost: 1, count: 2}]}
                - {name: b, components: [{name: A, failOpen: 0.3, failShort: 0, cost: 1, count: 1}]}
                """);
        assertCuts(cuts, "a (short); a (open), b (open)", 1 - 0.9 * 0.9, 0.2 * 0.2 * 0.3);
        assertThat(cuts.singlePoints()).containsExactly("a");
    }

    @Test
    void underALoadCurveTheSubsystemsShareTheirDemand() {
        String yaml = """
                demand: [{amount: 50, share: 3}, {amount: 100, share: 1}]
                structure: parallel
                subsystems:
                - {name: a, components: [{name: A, capacity: 50, reliability: 0.9, cost: 1, count: 2}]}
                - {name: b, components: [{name: A, capacity: 50, reliability: 0.8, cost: 1, count: %d}]}
                """;
        Cuts twoTrains = cuts(yaml.replace("%d", "2"));
        assertCuts(twoTrains, "a, b", 0.75 * 0.01 * 0.04 + 0.25 * 0.19 * 0.36);
        assertThat(twoTrains.singlePoints()).isEmpty();
        Cuts oneAtThePeak = cuts(yaml.replace("%d", "1"));
        assertCuts(oneAtThePeak, "a, b", 0.75 * 0.01 * 0.2 + 0.25 * 0.19);
        assertThat(oneAtThePeak.singlePoints()).containsExactly("a");
    }

    @Property(tries = 200, seed = "1")
    void singlePointsAreThoseThatTakingOutEachUnitFinds(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = Structures.names(2 + random.nextInt(5));
        Structure structure = Structures.random(random, names, 2);
        Problem.Builder builder = Problem.named("random").structure(structure);
        Map<String, Integer> spares = new HashMap<>();
        for (String name : names) {
            int required = 1 + random.nextInt(2);
            spares.put(name, random.nextInt(6) == 0 ? -1 : random.nextInt(2));
            Component.Builder unit = Component.named("A").reliability(0.9).cost(1);
            builder.subsystem(Subsystem.named(name)
                    .required(required)
                    .minUnits(0)
                    .component(unit.count(required + spares.getOrDefault(name, 0))));
        }
        Problem problem = builder.build();
        Predicate<String> worksWithoutOneIn = lost -> Structures.works(
                structure,
                name -> spares.getOrDefault(name, 0) >= (name.equals(lost) ? 1 : 0)
                        ? Structures.WORKING
                        : Structures.OPEN);

        assertThat(Cuts.of(problem, Design.fixedBy(problem)).singlePoints())
                .containsExactlyElementsOf(names.stream()
                        .filter(name -> worksWithoutOneIn.test("") && !worksWithoutOneIn.test(name))
                        .toList());
    }
}
