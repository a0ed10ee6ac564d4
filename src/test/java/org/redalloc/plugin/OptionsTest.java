package org.redalloc.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.Finding;
import org.redalloc.solver.Search;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.structure.Copies;
import org.redalloc.testing.CopiedProblems;
import org.redalloc.testing.Problems;

class OptionsTest {
    private static final Problem PROBLEM = Problem.named("p")
            .minReliability(0.98)
            .subsystem(Subsystem.named("s")
                    .maxUnits(2)
                    .component(Component.named("A").reliability(0.9).cost(2))
                    .component(Component.named("B").reliability(0.95).cost(3))
                    .component(Component.named("poor").reliability(0.5).cost(4)))
            .build();

    /** Offers every option of the one subsystem, dearest first. */
    private static Solver lister(Function<List<Design>, Finding> claim) {
        return new Solver() {
            @Override
            public String name() {
                return "lister";
            }

            @Override
            public Finding search(Problem problem, Search search) {
                return claim.apply(Options.of(problem, search, 0).of("s").stream()
                        .filter(option -> option.chances().get(0).reliability() >= 0.98)
                        .map(option -> Design.of(option.allocation()))
                        .toList());
            }
        };
    }

    @Test
    void optionsAreTheUndominatedGroups() {
        Options options = Options.of(PROBLEM, Search.start(SolveOptions.defaults()), 0);
        assertThat(options.isComplete()).isTrue();
        assertThat(options.of("s"))
                .extracting(option -> option.allocation().describeUnits() + " for "
                        + option.uses().get("cost").intValue())
                .containsExactly("2 x B for 6", "1 x A + 1 x B for 5", "2 x A for 4", "1 x B for 3", "1 x A for 2");
        assertThat(options.of("s").get(1).chances().get(0).unreliability()).isCloseTo(0.005, within(1e-15));
    }

    @Property(tries = 80, seed = "1")
    void theBestCombinationOfOptionsForCopiesIsTheOptimum(@ForAll long seed) {
        Problem problem = CopiedProblems.listable(seed);
        Options options = Options.of(problem, Search.start(SolveOptions.defaults()), 0);
        List<List<Design>> choices = new ArrayList<>();
        Set<String> copied = new HashSet<>();
        for (List<Options.CopiesOption> table : options.ofCopies().values()) {
            choices.add(table.stream().map(Options.CopiesOption::design).toList());
            table.forEach(option -> option.design().allocations().forEach(part -> copied.add(part.subsystem())));
        }
        problem.subsystems().stream()
                .filter(subsystem -> !copied.contains(subsystem.name()))
                .forEach(subsystem -> choices.add(options.of(subsystem.name()).stream()
                        .map(option -> Design.of(option.allocation()))
                        .toList()));
        List<Design> designs = List.of(Design.of());
        for (List<Design> parts : choices) {
            designs = designs.stream()
                    .flatMap(start -> parts.stream().map(part -> joined(start, part)))
                    .toList();
        }
        assertThat(options.isComplete()).isTrue();
        Problems.assertBestOf(
                designs.stream().map(Evaluator.of(problem)::evaluate).toList(), problem, 1);
    }

    private static Design joined(Design first, Design second) {
        Map<String, Integer> copies = new HashMap<>(first.copies());
        copies.putAll(second.copies());
        return new Design(
                Stream.concat(first.allocations().stream(), second.allocations().stream())
                        .toList(),
                copies);
    }

    @Test
    void anOptionForCopiesCountsThemAll() {
        Problem problem =
                PROBLEM.toBuilder().copies("s", Copies.upTo(3).requiring(2)).build();
        Options options = Options.of(problem, Search.start(SolveOptions.defaults()), 0);
        assertThat(options.ofCopies().get("s")).isNotEmpty().allSatisfy(option -> {
            Evaluation whole = Evaluator.of(problem).evaluate(option.design());
            assertThat(option.uses().get("cost")).isEqualByComparingTo(whole.cost());
            assertThat(option.chances().get(0).unreliability()).isCloseTo(whole.unreliability(), within(1e-15));
        });
    }

    @Test
    void aListWithNoEndSaysThatItIsIncomplete() {
        Problem open = Problem.named("p")
                .minReliability(0.9)
                .subsystem(Subsystem.named("s")
                        .component(Component.named("A").reliability(0.9).cost(1)))
                .build();
        Options options = Options.of(open, Search.start(SolveOptions.defaults()), 2e-6);
        assertThat(options.isComplete()).isFalse();
        assertThat(options.of("s")).hasSize(6);
    }

    @Test
    void designsInAnyOrderAreRankedBeforeTheyAreReported() {
        Solution solution = lister(Finding::proven).solve(PROBLEM);
        assertThat(solution.best().orElseThrow().cost()).isEqualByComparingTo("4");
        assertThat(solution.bound()).hasValue(4);
    }

    @Test
    void aClaimThatNoDesignExistsIsDroppedIfOneTurnsUp() {
        Solution solution = lister(designs -> Finding.proven(List.of())).solve(PROBLEM);
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.best().orElseThrow().isFeasible()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5, 7, Double.NaN})
    void aBoundThatIsNoProbabilityIsDropped(double bound) {
        Problem maximised = PROBLEM.toBuilder().maximize().build();
        assertThat(lister(designs -> Finding.unproven(List.of()).withBound(bound))
                        .solve(maximised)
                        .bound())
                .isEmpty();
    }

    @Test
    void aBoundThatTheSolversOwnDesignRefutesIsDropped() {
        Solution solution =
                lister(designs -> Finding.unproven(designs).withBound(6)).solve(PROBLEM);
        assertThat(solution.bound()).isEmpty();
        assertThat(solution.notes()).singleElement().asString().contains("bound was dropped");
    }
}
