package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Tolerances.assertClose;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.redalloc.cli.Shipped;
import org.redalloc.io.MipSolver.Answer;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.solver.Solver;
import org.redalloc.solver.ip.Bridges;
import org.redalloc.structure.Structure;
import org.redalloc.testing.CopiedProblems;

class ExportTest {
    private static final String WARNING = "Warning: this program is past the precision";
    private static final String LONG = "a very long name ".repeat(10).strip();

    @TempDir
    private Path folder;

    private static Problem awkward() {
        Problem.Builder problem = Problem.named("ENDATA\nx").minReliability(0.8);
        for (String title : List.of("a b\n* ENDATA", "a_b_endata", "冷却".repeat(90), LONG, LONG + "!")) {
            Subsystem.Builder subsystem = Subsystem.named(title).minUnits(3).maxUnits(3);
            List<String> names = List.of("</script>\u0007x", "泵", "阀", LONG, LONG + "?");
            for (int i = 0; i < names.size(); i++) {
                subsystem.component(Component.named(names.get(i))
                        .reliability(0.5 + i / 12.0)
                        .cost(1 + i * i)
                        .max(1));
            }
            problem.subsystem(subsystem);
        }
        return problem.build();
    }

    private static Subsystem.Builder either(String name, double reliability, double cost) {
        return Subsystem.named(name)
                .maxUnits(1)
                .component(Component.named("poor").reliability(0.5).cost(1))
                .component(Component.named("good").reliability(reliability).cost(cost));
    }

    static Stream<Problem> problems() {
        return Stream.concat(
                Stream.of("series-parallel", "fyffe", "cooling-loop", "bridge").map(Shipped::problem),
                Stream.of(awkward(), Bridges.underLoad(1), Bridges.underLoad(3)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void realSolversReadTheSameOptimumBack(Problem problem) throws IOException, InterruptedException {
        Evaluation best = Solver.auto().solve(problem).best().orElseThrow();
        String mps = Results.mps(problem);
        assertThat(mps).doesNotContain(WARNING);
        double scale = Double.parseDouble(mps.replaceFirst("(?s).* is (\\S+) times.*", "$1"));
        double optimum = problem.minimized().isPresent()
                ? best.cost().doubleValue()
                : scale * (mps.contains("-ln(") ? best.survival().hazard() : best.unreliability());
        for (Path file : List.of(
                Files.writeString(folder.resolve("p.mps"), mps),
                Files.writeString(folder.resolve("p.lp"), Results.lp(problem)))) {
            for (MipSolver solver : MipSolver.values()) {
                assertClose(solver.solve(file).orElseThrow().objective(), optimum, 1e-6);
            }
        }
    }

    /** {@code -Dredalloc.bridges=600} runs the long form. */
    @ParameterizedTest
    @EnumSource
    void aSolverIsRightWhereverThereIsNoWarning(MipSolver solver) throws IOException, InterruptedException {
        int unwarned = 0;
        for (int seed = 0; seed < Integer.getInteger("redalloc.bridges", 40); seed++) {
            Problem problem = Bridges.random(seed, seed % 4 < 2 ? 0.4 : 0.03, 1, 9);
            String lp = Results.lp(problem);
            if (!lp.contains(WARNING)) {
                unwarned++;
                Optional<Evaluation> best =
                        Solver.named("exhaustive").solve(problem).best();
                Optional<Evaluation> found = solver.solve(Files.writeString(folder.resolve("p.lp"), lp))
                        .map(answer -> Evaluator.of(problem).evaluate(design(answer)));
                assertThat(found.isPresent()).as(problem.name()).isEqualTo(best.isPresent());
                found.ifPresent(design -> {
                    assertThat(design.violations()).as(problem.name()).isEmpty();
                    assertThat(objective(problem, design))
                            .as(problem.name())
                            .isLessThan(1.01 * objective(problem, best.orElseThrow()));
                });
            }
        }
        assertThat(unwarned).isGreaterThan(3);
    }

    @Test
    void aProgramWithCopiesHasTheOptimumOfExhaustive() throws IOException, InterruptedException {
        int unwarned = 0;
        for (int seed = 0; seed < Integer.getInteger("redalloc.bridges", 40); seed++) {
            Problem problem = CopiedProblems.listable(100L * seed);
            Optional<Evaluation> best =
                    Solver.named("exhaustive").solve(problem).best();
            String lp = best.isPresent() && problem.minimized().isPresent() ? Results.lp(problem) : WARNING;
            if (!lp.contains(WARNING)) {
                unwarned++;
                Path file = Files.writeString(folder.resolve("p.lp"), lp);
                assertThat(MipSolver.GLPSOL.solve(file).map(Answer::objective))
                        .as(problem.name())
                        .hasValueSatisfying(cost ->
                                assertClose(cost, best.orElseThrow().cost().doubleValue(), 1e-6));
            }
        }
        assertThat(unwarned).isGreaterThan(3);
    }

    private static double objective(Problem problem, Evaluation design) {
        return problem.minimized().isPresent() ? design.cost().doubleValue() : design.unreliability();
    }

    /** Reads names such as {@code x_s1_2xA}. */
    private static Design design(Answer answer) {
        return new Design(answer.picks().stream()
                .sorted()
                .map(name -> new Allocation(name.substring(2, 4), Redundancy.ACTIVE, Map.of("A", name.charAt(5) - '0')))
                .toList());
    }

    @Test
    void aFlowOfAnySizeIsKeptAndWarnedOf() {
        Problem problem = Problem.named("twelve nines")
                .minReliability(new BigDecimal("0.999999999999"))
                .structure(Structure.parallel("a", "b"))
                .subsystem(either("a", 0.9999999999, 2))
                .subsystem(either("b", 0.999, 10))
                .build();
        // The good part passes on 1e-10, of the 0.5 that the poor one can.
        assertThat(Results.lp(problem))
                .contains(WARNING)
                .containsPattern("flow_b_n0: \\+ (2|1\\.9999)[\\d.]*E-10 y_a_");
    }

    @Test
    void aNearMissOrAWideRangeOfPricesIsWarnedOf() {
        Problem.Builder problem = Problem.named("p").subsystem(either("a", 0.9, 2));
        assertThat(Results.lp(problem.minReliability(0.5).build())).doesNotContain(WARNING);
        assertThat(Results.lp(problem.minReliability(0.50000001).build())).contains(WARNING, "misses");
        assertThat(Results.lp(problem.minReliability(0.4)
                        .subsystem(either("b", 0.9, 1e12))
                        .build()))
                .contains(WARNING, "amounts of cost");
    }

    @Test
    void aGroupOfFreeUnitsCanBePicked() throws IOException, InterruptedException {
        Problem problem = Problem.named("free")
                .minReliability(0.8)
                .subsystem(either("a", 0.9, 2))
                .subsystem(Subsystem.named("b")
                        .maxUnits(40)
                        .component(Component.named("free").reliability(0.9).cost(0)))
                .build();
        Path file = Files.writeString(folder.resolve("p.lp"), Results.lp(problem));
        assertThat(MipSolver.GLPSOL.solve(file).orElseThrow().objective()).isEqualTo(2);
    }

    @Test
    void amountsAreExactAndTheMeasureIsNamed() {
        Problem problem = Problem.named("p")
                .minReliability(0.5)
                .subsystem(either("a", 0.9, 3.3000000000000003))
                .build();
        assertThat(Results.lp(problem)).contains(" 3.3000000000000003 x_a_1xgood");
        assertThat(Results.lp(Bridges.underLoad(1)))
                .contains("unavailability", "_d2_")
                .doesNotContain("reliability");
    }

    @Test
    void namesAreReadable() {
        assertThat(Results.lp(Shipped.problem("cooling-loop")))
                .contains("total_cost:", "limit_weight:", "pick_tower_fans:", "x_pumps_1xinline_1xcanned_cold");
    }

    @Test
    void awkwardNamesAreKeptToTheLegend() {
        String lp = Results.lp(awkward());
        assertThat(lp)
                .contains("in s3, component c2 = 泵", "subsystem s3 = 冷却冷却")
                .containsPattern("x_\\w+_o\\d+ = 1x");
        assertThat(lp.lines()).allMatch(line -> line.getBytes(StandardCharsets.UTF_8).length < 400);
        assertThat(lp.lines().filter(line -> !line.startsWith("\\")))
                .allMatch(line -> line.matches("(?!.*\\w{70})[ -~]*"));
    }
}
