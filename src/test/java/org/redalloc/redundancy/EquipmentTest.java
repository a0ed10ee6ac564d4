package org.redalloc.redundancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Tolerances.assertClose;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Allocation;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.testing.Plants;

/** Trains, duty cycles, changeover times and coverage against closed forms, and running uses against enumeration. */
class EquipmentTest {
    private static final String MISSION = "missionTime: 100";
    private static final String REPAIRED = MISSION + "\nrepair: true";
    private static final String LONG_RUN = "maximize: availability";
    private static final String WEIBULL = "weibull: {shape: 2, scale: 1000}";
    private static final double WEIBULL_MEAN = 500 * Math.sqrt(Math.PI);

    private static Problem problem(String goal, String group, String unit) {
        String text = "%s\nsubsystems: [{name: s, %s components: [{name: A, %s}]}]".formatted(goal, group, unit);
        return ProblemFile.parse(Path.of("p.yaml"), text).problem();
    }

    private static Evaluation evaluate(String goal, String group, String unit) {
        Problem problem = problem(goal, group, unit);
        return Evaluator.of(problem).evaluate(Design.fixedBy(problem));
    }

    private static Evaluation one(String goal, String unit) {
        return evaluate(goal, "", "count: 1, " + unit);
    }

    private static double mttf(String goal, String group, String unit) {
        Problem problem = problem(goal, group, unit);
        return Evaluator.of(problem).mttf(Design.fixedBy(problem)).orElseThrow();
    }

    private static String train(String first, String second) {
        return "contains: [{name: a, %s}, {name: b, %s}]".formatted(first, second);
    }

    @Test
    void aTrainSurvivesAMissionIfAllItsPartsDo() {
        String worn = WEIBULL + ", quantity: 3";
        assertClose(one(MISSION, train(worn, "mtbf: 500")).reliability(), Math.exp(-0.03 - 0.2), 1e-13);
        assertClose(one(MISSION, train(worn, "reliability: 0.9")).reliability(), 0.9 * Math.exp(-0.03), 1e-13);
        assertClose(one(MISSION, train(worn, "reliability: 0")).unreliability(), 1, 0);
        assertClose(one(MISSION, train("mtbf: 500", "reliability: 0")).unreliability(), 1, 0);
        assertClose(
                one("", train("unreliability: 1e-20, quantity: 2", "unreliability: 3e-20"))
                        .unreliability(),
                5e-20,
                1e-13);
        assertClose(
                one(MISSION, train("availability: 0.99, mttr: 10", "mtbf: 500")).reliability(),
                Math.exp(-100 / 990.0 - 0.2),
                1e-13);
    }

    @Test
    void fourWeibullPartsAreOneOfHalfTheScale() {
        String four = train(WEIBULL + ", quantity: 3", WEIBULL) + ", count: 3";
        String half = "weibull: {shape: 2, scale: 500}, count: 3";
        for (String group : List.of("", "redundancy: cold,", "commonCause: 0.1,")) {
            assertClose(
                    evaluate(MISSION, group, four).survival(),
                    evaluate(MISSION, group, half).survival(),
                    1e-7);
            assertClose(mttf(MISSION, group, four), mttf(MISSION, group, half), 1e-6);
        }
    }

    @Test
    void aRepairedTrainStopsWhileAPartIsDown() {
        String parts = train(WEIBULL + ", mttr: 48", "mtbf: 2000, mttr: 4, quantity: 2");
        double rate = 1 / WEIBULL_MEAN + 1e-3;
        double odds = 48 / WEIBULL_MEAN + 4e-3;
        Evaluation train = one(LONG_RUN, parts);
        assertClose(train.unreliability(), odds / (1 + odds), 1e-12);
        assertClose(train.outages().orElseThrow().meanUpTime(), 1 / rate, 1e-12);
        assertClose(one(LONG_RUN, parts + ", mttr: 7").reliability(), 1 / (1 + 7 * rate), 1e-12);
        assertClose(one(LONG_RUN, parts + ", dutyCycle: 25%").reliability(), 1 / (1 + odds / 4), 1e-12);
        assertClose(one(LONG_RUN, train("mtbf: 100", "mtbf: 400") + ", mttr: 8").reliability(), 1 / 1.1, 1e-12);
    }

    @Test
    void partsWithOnlyAnAvailabilityMultiply() {
        String two = "availability: 0.9, quantity: 2";
        assertClose(one(LONG_RUN, train(two, "availability: 0.99")).reliability(), 0.81 * 0.99, 1e-13);
        assertClose(one(LONG_RUN, train(two, "mtbf: 95, mttr: 5")).reliability(), 0.81 * 0.95, 1e-13);
        assertClose(one(LONG_RUN, train(two, "availability: 0")).unreliability(), 1, 0);
        assertClose(
                one(LONG_RUN, train(two + ", mttr: 3", "mtbf: 90, mttr: 10")).reliability(), 1 / (1 + 3 / 9.0), 1e-13);
    }

    @Test
    void aTrainTakesItsOwnAndItsPartsResources() {
        Evaluation two = evaluate(
                MISSION,
                "",
                "count: 2, cost: 0.1, uses: {weight: 1}, "
                        + train("mtbf: 500, cost: 0.2, quantity: 3", "mtbf: 500, uses: {weight: 0.7, area: 2}"));
        assertThat(Stream.of("cost", "weight", "area")
                        .map(resource ->
                                two.total(resource).stripTrailingZeros().toString()))
                .containsExactly("1.4", "3.4", "4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mtbf: 300",
                WEIBULL,
                "gamma: {shape: 2.5, rate: 0.01}",
                "lognormal: {mu: 5, sigma: 0.8}",
                "contains: [{name: a, mtbf: 300}, {name: b, " + WEIBULL + "}]"
            })
    void aDutyCycleSlowsTheClockOfAnyLifetime(String lifetime) {
        String full = lifetime + ", count: 2";
        String quarter = full + ", dutyCycle: 25%";
        for (String group : List.of("", "redundancy: cold,")) {
            assertClose(
                    evaluate("missionTime: 400", group, quarter).survival(),
                    evaluate(MISSION, group, full).survival(),
                    1e-7);
            assertClose(mttf(MISSION, group, quarter), 4 * mttf(MISSION, group, full), 1e-6);
        }
        assertClose(
                evaluate(LONG_RUN, "", quarter + ", mttr: 40").survival(),
                evaluate(LONG_RUN, "", full + ", mttr: 10").survival(),
                1e-7);
    }

    @Test
    void aChangeoverIsAnOutageInTheLongRunOnly() {
        String group = "redundancy: cold, switch: {time: 4},";
        // Repair is so quick that only changeovers count, and a failure during one starts no other.
        Evaluation pair = evaluate(LONG_RUN, group, "mtbf: 1000, mttr: 1e-6, count: 2");
        assertClose(pair.unreliability(), 4 / 1004.0, 1e-7);
        assertClose(pair.outages().orElseThrow().meanDownTime(), 4, 1e-6);
        assertClose(evaluate(MISSION, group, "mtbf: 1000, count: 2").reliability(), 1.1 * Math.exp(-0.1), 1e-13);
    }

    @Test
    void coverageIsDrawnForEachFailureThatLeavesTheDemandMet() {
        double p = Math.exp(-0.2);
        double q = 1 - p;
        assertClose(
                evaluate(MISSION, "coverage: {each: 0.9, last: 0.6},", "mtbf: 500, count: 3")
                        .reliability(),
                p * p * p + 3 * p * p * q * 0.9 + 3 * p * q * q * 0.9 * 0.6,
                1e-12);
        // Eight disks of which seven are needed, where a rebuild meets a read error with probability 0.38.
        double first = 8e-6;
        double second = 7e-6;
        double repair = 1 / 24.0;
        assertClose(
                mttf(REPAIRED, "required: 7, coverage: {last: 0.62},", "mtbf: 1e6, mttr: 24, count: 8"),
                (second + repair + 0.62 * first) / (first * (second + 0.38 * repair)),
                1e-10);
    }

    @Property(tries = 300, seed = "1")
    void runningUsesAreTheMostOverEverySetOfFailedUnits(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Problem problem =
                Plants.equipped(random, Plants.open(random, 1, 1, true), false).build();
        Subsystem subsystem = problem.subsystems().get(0);
        Design design = Plants.design(random, problem, 3);
        Allocation group = design.allocations().get(0);
        List<Component> units = new ArrayList<>();
        subsystem.components().forEach(type -> units.addAll(Collections.nCopies(group.count(type.name()), type)));
        boolean sized = subsystem.hasCapacities()
                && (subsystem.demand().isPresent() || !problem.loadCurve().isEmpty());
        BigDecimal demand = sized
                ? subsystem
                        .demand()
                        .or(() -> problem.loadCurve().stream().map(Load::amount).max(BigDecimal::compareTo))
                        .orElseThrow()
                : BigDecimal.valueOf(subsystem.required());
        BigDecimal most = BigDecimal.ZERO;
        for (int failed = 0; failed < 1 << units.size(); failed++) {
            BigDecimal supply = BigDecimal.ZERO;
            BigDecimal taken = BigDecimal.ZERO;
            for (int i = 0; i < units.size(); i++) {
                if ((failed >> i & 1) == 0
                        && (group.redundancy() == Redundancy.ACTIVE || supply.compareTo(demand) < 0)) {
                    supply = supply.add(sized ? units.get(i).capacity().orElseThrow() : BigDecimal.ONE);
                    taken = taken.add(units.get(i).runningUses().getOrDefault("weight", BigDecimal.ZERO));
                }
            }
            most = most.max(taken);
        }
        BigDecimal fixed = units.stream()
                .flatMap(unit -> Stream.concat(Stream.of(unit), unit.parts().stream()))
                .map(item -> item.uses()
                        .getOrDefault("weight", BigDecimal.ZERO)
                        .multiply(BigDecimal.valueOf(item.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(Evaluator.of(problem).evaluate(design).total("weight")).isEqualByComparingTo(fixed.add(most));
    }
}
