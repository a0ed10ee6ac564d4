package org.redalloc.study.internal.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Stopped;
import org.redalloc.model.Problem;
import org.redalloc.solver.Search;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.exact.GoalSearch;
import org.redalloc.solver.program.IntegerProgram;
import org.redalloc.solver.program.IntegerProgram.ProgramRow;
import org.redalloc.solver.program.IntegerProgram.Risk;
import org.redalloc.solver.program.IntegerProgram.Term;
import org.redalloc.solver.program.IntegerProgram.Variable;
import org.redalloc.solver.program.ProgramNames;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;

/**
 * A problem as a complete minimisation program, in the user's own units, for another solver to read.
 *
 * @param warnings why that solver's answer might not be the problem's
 * @param comments how to read the objective and the names; they hold the user's words as they are
 */
public record ExportedProgram(
        String title,
        List<String> warnings,
        List<String> comments,
        List<Variable> variables,
        ProgramRow objective,
        List<ProgramRow> rows) {
    /** Each of the two searches gets this long if there is no time limit, and otherwise this share of the time left. */
    private static final double SECONDS = 15;

    private static final double SHARE_OF_TIME = 0.4;

    /** The risk that matters is scaled to about this, so that a solver's absolute tolerance is a small part of it. */
    private static final double RISK_SIZE = 1000;

    /** A smaller risk is scaled as this one is, so that no coefficient overflows. */
    private static final double LEAST_RISK = 1e-250;

    /**
     * Solves the problem first, if that is quick, to learn how large a group of units can be part of an optimum.
     *
     * @throws Stopped if the search must stop before there is a program
     */
    public static ExportedProgram of(Problem problem, Search search) {
        return Deadline.within(search::shouldStop, () -> build(new SearchSpace(problem, search)));
    }

    private static SolveOptions sideTask(Search search) {
        double left = search.remainingSeconds();
        return search.sideTask(Double.isFinite(left) ? SHARE_OF_TIME * left : SECONDS);
    }

    private static ExportedProgram build(SearchSpace space) {
        AtomicReference<SlotOption[][]> deepest = new AtomicReference<>();
        Ranking ranking = new Ranking(space);
        boolean proven;
        try {
            SearchSpace timeLimited = space.withSearch(Search.start(sideTask(space.search)));
            proven = Deadline.within(
                    timeLimited.search::shouldStop,
                    () -> OptionTables.solve(timeLimited, ranking, tables -> {
                        deepest.set(tables);
                        GoalSearch.of(timeLimited, tables).run(ranking);
                        return true;
                    }));
        } catch (Stopped outOfTime) {
            proven = false;
        }
        SlotOption[][] tables = deepest.get();
        tables = tables == null ? OptionTables.list(space, OptionTables.firstDepth(space), 1) : tables;
        if (OptionTables.isEmpty(tables)) {
            throw new InvalidInputException((space.problem.copies().isEmpty()
                            ? "even the fewest units allowed pass a limit"
                            : "no design keeps the floor and the limits")
                    + ", so there is no program to export");
        }
        List<String> warnings = new ArrayList<>();
        if (!proven && Arrays.stream(tables).flatMap(Arrays::stream).anyMatch(SlotOption::isStandIn)) {
            warnings.add(
                    "larger groups of units are left out, and there was no time to prove that the best design needs"
                            + " none of them; give each subsystem a maxUnits, or raise --time-limit");
        }
        ranking.dropStandIns();
        double hazard = space.goal.minimizesUse
                ? space.goal.allowedHazard
                : ranking.leaders().stream()
                        .mapToDouble(best -> best.hazard)
                        .findFirst()
                        .orElse(1);
        return assemble(space, real(tables, ranking.leaders()), IntegerProgram.riskOf(space, hazard), warnings);
    }

    /** Puts a real group in place of each stand-in, and adds those of the best design, which one may have crowded out. */
    private static SlotOption[][] real(SlotOption[][] tables, List<Candidate> best) {
        return IntStream.range(0, tables.length)
                .mapToObj(layer -> Stream.concat(
                                Arrays.stream(tables[layer]), best.stream().map(design -> design.options[layer]))
                        .map(SlotOption::real)
                        .filter(distinct())
                        .toArray(SlotOption[]::new))
                .toArray(SlotOption[][]::new);
    }

    private static Predicate<SlotOption> distinct() {
        return new TreeSet<>(SlotOption::compare)::add;
    }

    private static ExportedProgram assemble(
            SearchSpace space, SlotOption[][] tables, double decisiveRisk, List<String> warnings) {
        IntegerProgram program = new IntegerProgram(space, tables);
        Precision precision = new Precision(space.problem);
        List<String> comments = new ArrayList<>();
        comments.add("Each binary x picks one group of units for a subsystem. Dominated groups are left out.");
        List<ProgramRow> constraints = new ArrayList<>();
        List<Term> objective = space.goal.minimizesUse ? program.use(0) : List.of();
        for (int r = 0; r < space.amounts.resources(); r++) {
            String name = space.resources.get(r).name();
            BigDecimal limit = space.problem.limits().get(name);
            if (limit != null) {
                constraints.add(new ProgramRow("limit_" + program.names.resource(r), program.use(r), false, limit));
            }
            if (limit != null || (r == 0 && space.goal.minimizesUse)) {
                precision.resource(name, program.use(r));
            }
        }
        boolean hasFloor = space.goal.hasFloor();
        if (hasFloor || !space.goal.minimizesUse) {
            double size = decisiveRisk == 0 || Double.isInfinite(decisiveRisk) ? 1 : Math.max(LEAST_RISK, decisiveRisk);
            double scale = RISK_SIZE / Math.pow(10, Math.ceil(Math.log10(size)));
            Risk risk = program.addRisk(scale, decisiveRisk);
            precision.risk(risk, scale * decisiveRisk);
            comments.add(describeRisk(space, scale));
            objective = space.goal.minimizesUse ? objective : risk.terms();
            if (hasFloor) {
                constraints.add(new ProgramRow(
                        "floor", risk.terms(), false, scale * IntegerProgram.riskOf(space, space.goal.allowedHazard)));
            }
        }
        space.problem
                .resourceUnits()
                .forEach((resource, unit) -> comments.add("Amounts of " + resource + " are in " + unit + "."));
        comments.addAll(program.names.legend());
        warnings.addAll(precision.warnings(sideTask(space.search)));
        constraints.addAll(0, program.rows);
        return new ExportedProgram(
                ProgramNames.word(space.problem.name(), "problem"),
                warnings,
                comments,
                program.variables,
                new ProgramRow(
                        space.goal.minimizesUse ? "total_" + program.names.resource(0) : "risk", objective, false, 0.0),
                constraints);
    }

    private static String describeRisk(SearchSpace space, double scale) {
        return "Risk, in the floor or the objective, is " + Numbers.brief(scale) + " times "
                + (space.isSeries
                        ? "-ln(" + space.problem.measure() + ")."
                        : "the " + space.problem.measure().complement()
                                + "; y is probability flowing through the structure.");
    }
}
