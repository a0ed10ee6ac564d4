package org.redalloc.study.internal.papers;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.redalloc.internal.Document;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;
import org.redalloc.solver.Solver;

/** Tillman's problem and the four reliability-redundancy allocation (RRAP) problems, beside their best published reliabilities. */
record NonlinearBenchmarks(String title, String source, List<Map.Entry<String, String>> published) implements Paper {
    static final NonlinearBenchmarks TILLMAN = new NonlinearBenchmarks(
            "Tillman's problem: redundancy under three nonlinear limits",
            "The data and the published value were entered from memory of the literature, and not read in a source.",
            List.of(Map.entry("tillman", "0.9045")));

    static final NonlinearBenchmarks RRAP = new NonlinearBenchmarks(
            "The four reliability-redundancy allocation (RRAP) benchmarks",
            "The data and the best published values are as the tests of the RePyability library give them. The published problems"
                    + " let each reliability vary freely. Here it goes in steps of 0.0001, and optimal means among those, so the last"
                    + " digits may fall short.",
            List.of(
                    Map.entry("rrap-series", "0.931682"),
                    Map.entry("rrap-series-parallel", "0.99997665"),
                    Map.entry("rrap-bridge", "0.99988964"),
                    Map.entry("rrap-overspeed", "0.9999546747")));

    @Override
    public Document reproduce(Function<String, Problem> instances) {
        Table values = Table.of("instance", "published", "computed", "verdict", "status");
        Table designs = Table.of("instance", "subsystem", "units");
        for (Map.Entry<String, String> known : published) {
            Solution solution = Solver.auto().solve(instances.apply(known.getKey()));
            Evaluation best = solution.best().orElseThrow();
            BigDecimal printed = new BigDecimal(known.getValue());
            String verdict = Paper.agreement(best.reliability(), printed);
            values.add(
                    known.getKey(),
                    Paper.asPrinted(printed),
                    Table.Figure.fixed(best.reliability(), 10),
                    verdict.equals("agrees")
                            ? verdict
                            : verdict + " by " + Numbers.significant(best.reliability() - printed.doubleValue(), 2),
                    solution.status().toString());
            best.design()
                    .allocations()
                    .forEach(units -> designs.add(known.getKey(), units.subsystem(), units.describeUnits()));
        }
        return new Document()
                .heading(title)
                .paragraph(source)
                .add(values)
                .heading("The best designs")
                .add(designs);
    }
}
