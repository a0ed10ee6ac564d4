package org.redalloc.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.AdviceView;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solver;
import org.redalloc.solver.Status;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;
import org.redalloc.study.Advice;

class CopiesStudyTest {
    private final Omissions omissions = new Omissions();

    private static Subsystem.Builder group(String name, double reliability, int cost) {
        return Subsystem.named(name)
                .maxUnits(3)
                .component(Component.named("u").reliability(reliability).cost(cost));
    }

    private static Problem single(Copies rule, double floor) {
        return Problem.named("service")
                .minReliability(floor)
                .subsystem(group("a", 0.9, 1))
                .copies("a", rule)
                .build();
    }

    private static Evaluation best(Problem problem) {
        return Solver.auto().solve(problem).best().orElseThrow();
    }

    private static double any(double one, int number) {
        return 1 - Math.pow(1 - one, number);
    }

    /** Lists every design of a site, which is copies of a in series with b, beside c. */
    private static Optional<Integer> leastCost(
            double[] r, int[] cost, int leastUnits, double floor, CopiesStudy.Row row) {
        Optional<Integer> least = Optional.empty();
        for (int code = 0; code < 4 * 4 * 4 * 3 * 2; code++) {
            int a = code % 4;
            int b = code / 4 % 4;
            int c = code / 16 % 4;
            int sites = code / 64 % 3;
            int copies = code / 192 + 1;
            int total = sites * (copies * a * cost[0] + b * cost[1]) + c * cost[2];
            double site = any(any(r[0], a), copies) * any(r[1], b);
            if (Math.min(a, Math.min(b, c)) >= leastUnits
                    && row.number() == (row.name().equals("site") ? sites : copies)
                    && 1 - (1 - any(site, sites)) * (1 - any(r[2], c)) >= floor
                    && total < least.orElse(Integer.MAX_VALUE)) {
                least = Optional.of(total);
            }
        }
        return least;
    }

    @Test
    void eachRowIsTheCheapestOfAllDesignsWithItsNumber() {
        Random random = new Random(1);
        for (int trial = 0; trial < 24; trial++) {
            double[] r = random.doubles(3, 0.7, 0.95).toArray();
            int[] cost = random.ints(3, 1, 9).toArray();
            int leastUnits = trial % 2;
            double floor = new double[] {0.9, 0.99, 0.999}[trial % 3];
            Problem problem = Problem.named("service")
                    .minReliability(floor)
                    .subsystem(group("a", r[0], cost[0]).minUnits(leastUnits))
                    .subsystem(group("b", r[1], cost[1]).minUnits(leastUnits))
                    .subsystem(group("c", r[2], cost[2]).minUnits(leastUnits))
                    .structure(new Structure.Parallel(
                            List.of(Structure.block("site", Structure.series("a", "b")), Structure.of("c"))))
                    .copies("site", Copies.between(0, 2).requiring(1))
                    .copies("a", Copies.upTo(2).requiring(1))
                    .build();
            Evaluation chosen = best(problem);
            List<CopiesStudy.Row> rows = CopiesStudy.of(problem, chosen, omissions);
            assertThat(rows)
                    .extracting(row -> row.name() + row.number())
                    .containsExactly("site0", "site1", "site2", "a1", "a2");
            for (CopiesStudy.Row row : rows) {
                Optional<Integer> least = leastCost(r, cost, leastUnits, floor, row);
                assertThat(row.status())
                        .as("%d: %s", trial, row)
                        .isEqualTo(least.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
                assertThat(row.best().map(Evaluation::cost).map(BigDecimal::intValue))
                        .isEqualTo(least);
                row.best()
                        .ifPresent(
                                found -> assertThat(found.design().copies()).containsEntry(row.name(), row.number()));
                assertThat(row.chosen()).isEqualTo(chosen.design().copies().get(row.name()) == row.number());
            }
        }
        assertThat(omissions.notes()).isEmpty();
    }

    private static Evaluation given(Problem problem, int copies) {
        return Evaluator.of(problem)
                .evaluate(new Design(
                        List.of(new Allocation("a", Redundancy.ACTIVE, Map.of("u", 1))), Map.of("a", copies)));
    }

    @Test
    void onlyTheNearestNumbersThatCanWorkAreSearched() {
        Problem problem = single(Copies.between(1, 50).requiring(3), 0.5);
        assertThat(CopiesStudy.of(problem, given(problem, 20), omissions))
                .extracting(CopiesStudy.Row::number)
                .containsExactly(18, 19, 20, 21, 22);
        assertThat(CopiesStudy.of(problem, given(problem, 3), omissions))
                .extracting(CopiesStudy.Row::number)
                .containsExactly(3, 4, 5, 6, 7);
    }

    @Test
    void aSearchThatIsCutShortClaimsNoProof() {
        Problem problem = single(Copies.upTo(3).requiring(1), 0.95);
        Evaluation design = given(problem, 2);
        int[] polls = {0};
        // The deadline is due once the study has begun on the name.
        assertThat(Deadline.within(() -> ++polls[0] > 2, () -> CopiesStudy.of(problem, design, omissions)))
                .extracting(CopiesStudy.Row::status, CopiesStudy.Row::best)
                .containsExactly(
                        tuple(Status.UNKNOWN, Optional.empty()),
                        tuple(Status.FEASIBLE, Optional.of(design)),
                        tuple(Status.UNKNOWN, Optional.empty()));
        assertThat(Deadline.within(() -> true, () -> CopiesStudy.of(problem, design, omissions)))
                .isEmpty();
        assertThat(omissions.notes()).singleElement().asString().contains("numbers of copies", "time limit");
    }

    @Test
    void aFixedNumberIsNotStudied() {
        Problem problem = single(Copies.exactly(2), 0.9);
        Evaluation design = best(problem);
        assertThat(Deadline.within(() -> true, () -> CopiesStudy.of(problem, design, omissions)))
                .isEmpty();
        assertThat(omissions.notes()).isEmpty();
        assertThat(new AdviceView(Advice.on(problem, design)).json().toString()).doesNotContain("copiesCompared");
    }

    @Test
    void theAdviceShowsTheRows() {
        // Four units are needed, and one copy holds three.
        Problem problem = single(Copies.upTo(3).requiring(1), 0.9995);
        AdviceView view = new AdviceView(Advice.on(problem, best(problem)));
        Table table = (Table) view.text().blocks().stream()
                .filter(Table.class::isInstance)
                .findFirst()
                .orElseThrow();
        assertThat(table.rows())
                .extracting(row ->
                        String.join(" ", row.stream().map(Table::text).toList()).strip())
                .containsExactly(
                        "a 1 infeasible",
                        "a 2 proven 4 0.999900 (this design) a: 2 x u",
                        "a 3 proven 6 0.99999900 a: 2 x u");
        assertThat(view.json().toString())
                .contains(
                        "\"copiesCompared\":[{\"name\":\"a\",\"number\":1,\"chosen\":false,\"status\":\"infeasible\",\"best\":null}",
                        "\"number\":2,\"chosen\":true,\"status\":\"optimal\"",
                        "\"resources\":{\"cost\":6}");
    }
}
