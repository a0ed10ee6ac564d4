package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Tolerances.assertClose;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.redalloc.cli.Shipped;
import org.redalloc.model.Component;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.solver.Solver;

class ExportTest {
    private static Problem awkward() {
        Subsystem.Builder subsystem = Subsystem.named("a b\n* ENDATA").maxUnits(3);
        List.of("</script><b>x", "=SUM(A1)", "泵", "阀")
                .forEach(name -> subsystem.component(Component.named(name)
                        .reliability(0.5 + name.hashCode() % 7 / 20.0)
                        .cost(1 + name.length() + Math.abs(name.hashCode()) % 3)));
        return Problem.named("ENDATA\nx")
                .minReliability(0.8)
                .subsystem(subsystem)
                .build();
    }

    static Stream<Problem> problems() {
        return Stream.concat(
                Stream.of("series-parallel", "fyffe", "cooling-loop", "bridge").map(Shipped::problem),
                Stream.of(awkward()));
    }

    private static double solve(String mps) {
        Loader.loadNativeLibraries();
        ModelBuilder model = new ModelBuilder();
        assertThat(model.importFromMpsString(mps)).isTrue();
        ModelSolver solver = new ModelSolver("scip");
        solver.setSolverSpecificParameters(
                "separating/maxroundsroot = 0\nseparating/maxrounds = 0\npresolving/maxrounds = 0\nlimits/gap = 0");
        assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
        return solver.getObjectiveValue();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void anotherSolverReadsTheSameOptimumBack(Problem problem) {
        Evaluation best = Solver.auto().solve(problem).best().orElseThrow();
        String mps = Results.mps(problem);
        double scale = Double.parseDouble(mps.replaceFirst("(?s).* is (\\S+) times.*", "$1"));
        double optimum = problem.minimized().isPresent()
                ? best.cost().doubleValue()
                : scale * best.survival().hazard();
        assertThat(mps).matches("[ -~\n]*");
        assertClose(solve(mps), optimum, 1e-6);
        assertClose(solve(asMps(Results.lp(problem))), optimum, 1e-6);
    }

    @Test
    void namesAreReadable() {
        assertThat(Results.lp(Shipped.problem("cooling-loop")))
                .contains("total_cost:", "limit_weight:", "pick_tower_fans:", "x_pumps_1xinline_1xcanned_cold");
    }

    /** OR-Tools reads no CPLEX LP, so this reads its sections strictly and hands on what they say. */
    private static String asMps(String lp) {
        Matcher parts = Pattern.compile(
                        "(?s)(?:\\\\[^\n]*\n)*Minimize\n(.*)Subject To\n(.*?)(?:Bounds\n(.*))?Binaries\n(.*)End\n")
                .matcher(lp);
        assertThat(parts.matches()).isTrue();
        StringBuilder rows = new StringBuilder("NAME lp\nROWS\n");
        StringBuilder limits = new StringBuilder("RHS\n");
        Map<String, StringBuilder> columns = new LinkedHashMap<>();
        for (String row : (parts.group(1) + parts.group(2)).replace("\n  ", " ").split("\n")) {
            String[] words = row.strip().split(" +");
            String name = words[0].replace(":", "");
            String last = words[words.length - 2];
            rows.append(last.equals("=") ? " E " : last.equals("<=") ? " L " : " N ")
                    .append(name)
                    .append('\n');
            limits.append(last.endsWith("=") ? " RHS " + name + " " + words[words.length - 1] + "\n" : "");
            for (int i = 1; i + 2 < words.length; i += 3) {
                columns.computeIfAbsent(words[i + 2], column -> new StringBuilder())
                        .append(" " + words[i + 2] + " " + name + " " + words[i] + words[i + 1] + "\n");
            }
        }
        return rows + "COLUMNS\n" + String.join("", columns.values()) + limits + "BOUNDS\n"
                + parts.group(4).replaceAll(" (\\w+)", " BV B $1")
                + Objects.toString(parts.group(3), "").replaceAll(" 0 <= (\\w+) <= 1", " UP B $1 1") + "ENDATA\n";
    }
}
