package org.redalloc.solver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.testing.Problems.assertAgrees;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Problem;
import org.redalloc.structure.Copies;
import org.redalloc.testing.CopiedProblems;
import org.redalloc.testing.Problems;

class CopiesSolversTest {
    private static int top(long seed) {
        return seed % 2 == 0 ? 3 : 1;
    }

    @Property(tries = 60, seed = "1")
    void exhaustiveAgreesWithAListOfAllDesigns(@ForAll long seed) {
        Problem problem = CopiedProblems.listable(seed);
        Problems.assertBestOf(Problems.feasibleDesigns(problem), problem, 5);
    }

    @Property(tries = 200, seed = "2")
    void exactAgreesWithExhaustive(@ForAll long seed) {
        assertAgrees("exact", CopiedProblems.random(seed, true), top(seed));
    }

    @Property(tries = 30, seed = "3")
    void unitsInsideCopiesNeedNoMax(@ForAll long seed) {
        Problems.assertAgreesUpTo(60, CopiedProblems.random(seed, false), top(seed));
    }

    @Property(tries = 25, seed = "4")
    void ipClaimsNothingFalse(@ForAll long seed) {
        Problems.assertHonest("ip", CopiedProblems.random(seed, true), top(seed));
    }

    @Property(tries = 8, seed = "5")
    void geneticClaimsNothingFalse(@ForAll long seed) {
        Problems.assertHonest("genetic", CopiedProblems.random(seed, true), top(seed));
    }

    private static Problem read(String text) {
        return ProblemFile.parse(Path.of("p.yaml"), text).problem();
    }

    @Test
    void aCopiedBlockMustHoldASubsystem() {
        assertThatThrownBy(() -> read("""
                minReliability: 0.8
                blocks: {wire: {network: {source: x, sink: z, links: [{from: x, to: z}]}}}
                structure: {series: [a, wire]}
                copies: {wire: {count: 2, required: 1}}
                subsystems: [{name: a, components: [{name: A, reliability: 0.9, cost: 1, max: 2}]}]
                """)).hasMessageContainingAll("wire", "holds no subsystem");
    }

    @Property(tries = 30, seed = "6")
    void aNameMayHaveNoCopies(@ForAll long seed) {
        Problem some = CopiedProblems.listable(seed);
        List<String> names = List.copyOf(some.copies().keySet());
        Copies none = List.of(
                        Copies.exactly(0),
                        Copies.upTo(0).requiring(1),
                        Copies.exactly(0).requiring(2))
                .get(Math.floorMod(seed, 3));
        Problem problem = some.toBuilder()
                .copies(names.get(Math.floorMod(seed / 3, names.size())), none)
                .build();
        Problems.assertBestOf(Problems.feasibleDesigns(problem), problem, 3);
        assertAgrees("exact", problem, top(seed));
    }
}
