package org.redalloc.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.redalloc.io.internal.view.DesignParts;
import org.redalloc.io.internal.view.MeasureWords;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** The assumptions of the model that bear on one problem, in sentences that a reviewer can accept or reject. */
final class Assumptions {
    private final Problem problem;
    private final boolean longRun;
    private final List<String> sentences = new ArrayList<>();

    private Assumptions(Problem problem) {
        this.problem = problem;
        longRun = problem.measure().isLongRun();
    }

    static List<String> of(Problem problem) {
        Assumptions assumptions = new Assumptions(problem);
        assumptions.dependence();
        assumptions.lifetimes();
        assumptions.equipment();
        assumptions.repair();
        assumptions.standby();
        assumptions.coverage();
        assumptions.capacity();
        assumptions.structure();
        assumptions.copies();
        return assumptions.sentences;
    }

    private void add(boolean applies, String sentence) {
        if (applies) {
            sentences.add(sentence);
        }
    }

    private boolean anySubsystem(Predicate<Subsystem> test) {
        return problem.subsystems().stream().anyMatch(test);
    }

    private boolean anyLifetime(Class<? extends Lifetime> kind) {
        return anyComponent(component -> kind.isInstance(component.lifetime())
                || component
                        .grades()
                        .filter(range -> kind.isInstance(range.lifetime(range.from())))
                        .isPresent());
    }

    /** The parts of a train count too. */
    private boolean anyComponent(Predicate<Component> test) {
        return Inputs.components(problem)
                .anyMatch(component ->
                        test.test(component) || component.parts().stream().anyMatch(test));
    }

    private void dependence() {
        boolean shocks = anySubsystem(subsystem -> !subsystem.commonCause().isNone());
        sentences.add("Subsystems fail independently of each other. A cause that they share counts only if it is a"
                + " subsystem of its own.");
        add(!shocks, "No common cause is modelled: the units of a subsystem fail independently too.");
        add(
                shocks,
                "Where a subsystem has a beta, that share of its units' failure rate is a shock, which fails all units of"
                        + " a type, waiting ones too. The beta across types is the share of the lowest rate installed"
                        + " that fails every unit. Without a beta, units fail independently.");
    }

    private void lifetimes() {
        add(anyLifetime(Lifetime.Exponential.class), "A failure rate or MTBF is constant: such units do not wear out.");
        add(!longRun, "Every unit is new, and works, at the start of the mission.");
        sentences.addAll(DesignParts.rateNote(problem, problem.missionTime().isPresent()));
        add(
                longRun
                        && (anyLifetime(Lifetime.Weibull.class)
                                || anyLifetime(Lifetime.Gamma.class)
                                || anyLifetime(Lifetime.Lognormal.class)),
                "In the long run only the mean of a lifetime matters, not its shape.");
        add(
                anySubsystem(Subsystem::isThreeState),
                "A group of three-state units is open when all of them are open, and short when any is short.");
    }

    private void equipment() {
        add(
                anyComponent(component -> !component.totals().isEmpty()),
                "A component's totals are for all its n units in one subsystem, or one copy of it, and add to what each unit takes. A formula is rounded to 12 digits.");
        add(
                anyLifetime(Grades.class),
                "All units of a graded component have one grade, x. Only the grades listed are tried, and no values between them.");
        add(
                anyLifetime(Lifetime.Train.class),
                "A unit that contains parts fails when any one of them does, and they fail independently."
                        + (longRun || problem.repair()
                                ? " Its other parts stop while it is repaired. Its MTTR is the mean of theirs, weighted by"
                                        + " their failure rates, unless it has its own."
                                : ""));
        add(
                anyComponent(component -> component.dutyCycle() < 1),
                "A unit with a duty cycle ages only for that share of its time in service, and starting it does no harm."
                        + " Waiting and repair are not slowed.");
        add(
                anyComponent(component -> !component.runningUses().isEmpty()),
                "For what units take only while they run, a group is charged the most that its running units can take at"
                        + " once, whichever have failed, at the highest demand.");
    }

    private void repair() {
        add(!longRun && !problem.repair(), "Nothing is repaired or replaced during the mission.");
        add(
                !longRun && problem.repair(),
                "A unit that has an MTTR is repaired while its subsystem works. A subsystem that fails stays failed.");
        add(
                longRun,
                "Figures are long-run averages. Units go on running, failing and being repaired while anything is down,"
                        + " and there is no planned downtime.");
        if ((longRun || problem.repair())
                && anyComponent(component -> component.mttr().isPresent())) {
            sentences.add(
                    "A failed unit is noticed at once, and comes back as new. The MTTR is the mean of the whole time"
                            + " to restore it; where more than the mean matters, that time is exponential.");
            sentences.add(
                    anySubsystem(subsystem -> subsystem.crews().isPresent())
                            ? "A subsystem's crews are its own, and are shared equally among its failed units. Where"
                                    + " none are given, repairs never wait."
                            : "Repairs never wait for a crew or a spare part.");
        }
    }

    private void standby() {
        if (!anySubsystem(Subsystem::hasStandby)) {
            return;
        }
        boolean timed = anySubsystem(subsystem ->
                subsystem.hasStandby() && subsystem.changeover().time().isPresent());
        sentences.add(
                "In standby, the first working units in listed order run, as many as are needed. A changeover takes"
                        + " no time"
                        + (!timed
                                ? "."
                                : longRun
                                        ? " unless its switch gives one."
                                        : ": a mission ignores the time that is given.")
                        + (longRun || problem.repair()
                                ? " A repaired unit takes its place back without " + (timed ? "a changeover." : "one.")
                                : ""));
        add(
                timed && longRun,
                "A changeover that succeeds takes the subsystem down for an exponential time, whose mean is the changeover"
                        + " time. Meanwhile the units behave as if it had been made, and nothing more happens to the switch.");
        add(
                anySubsystem(subsystem -> subsystem.redundancies().contains(Redundancy.COLD)),
                "A cold spare does not age while it waits.");
        add(
                anySubsystem(subsystem -> subsystem.redundancies().contains(Redundancy.WARM)),
                "A warm spare fails at its dormant rate while it waits.");
        boolean fallible = anySubsystem(
                subsystem -> subsystem.hasStandby() && !subsystem.changeover().isPerfect());
        add(!fallible, "Every changeover succeeds.");
        add(
                fallible,
                "A changeover succeeds with the switch's chance on demand, unless the switch has failed unseen. If it"
                        + " fails, the subsystem "
                        + MeasureWords.of(problem.measure()).afterFailedChangeover() + ".");
        add(
                anySubsystem(subsystem -> !subsystem.changeover().uses().isEmpty()),
                "A switch is charged once to a standby group that has a waiting unit.");
    }

    private void coverage() {
        Predicate<Subsystem> covered = subsystem ->
                !subsystem.coverage().isPerfect() && subsystem.redundancies().contains(Redundancy.ACTIVE);
        add(
                anySubsystem(covered),
                "In an active group with a coverage, each failure or shock that leaves the demand met is contained with"
                        + " that probability. One that is not contained "
                        + (longRun
                                ? "takes the subsystem down for an exponential time, whose mean is the coverage's MTTR."
                                        + " Meanwhile the units go on, and further failures start no new outage."
                                : "fails the subsystem, whatever spares it has."));
        add(
                anySubsystem(
                        covered.and(subsystem -> subsystem.coverage().last().isPresent())),
                "The last coverage applies instead if the loss of one further unit could then break the demand.");
    }

    private void copies() {
        add(
                !problem.copies().isEmpty(),
                "Copies are built alike and fail independently: there is no common cause between them, and they share no"
                        + " spares or crews. Every copy runs, is paid for and faces the whole demand. Passing from one copy"
                        + " to another takes no time and never fails.");
    }

    private void capacity() {
        boolean served = !problem.loadCurve().isEmpty()
                && anySubsystem(subsystem ->
                        subsystem.hasCapacities() && subsystem.demand().isEmpty());
        add(
                served || anySubsystem(subsystem -> subsystem.demand().isPresent()),
                "A subsystem with a demand works while the capacities of its working units add up to it. Part of the"
                        + " demand counts for nothing, and a unit's failure rate does not depend on its load.");
        add(
                served && problem.loadCurve().size() > 1,
                "The " + problem.measure() + " is the mean of that at each steady demand, weighted by its share.");
    }

    private void structure() {
        List<Structure> nodes = problem.structure().distinctNodes();
        add(nodes.stream().anyMatch(Structure.KOutOfN.class::isInstance), "Voters never fail.");
        add(
                nodes.stream().anyMatch(Structure.Network.class::isInstance),
                "In a network any working path will do, whatever its length or load. A link or junction never fails"
                        + " unless it names a subsystem or block.");
    }
}
