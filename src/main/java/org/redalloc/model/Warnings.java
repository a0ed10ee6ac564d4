package org.redalloc.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.redalloc.internal.Spelling;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** What a problem allows but its author probably did not mean: keys that have no effect. */
final class Warnings {
    private final Problem problem;
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> used = new LinkedHashSet<>();

    private Warnings(Problem problem) {
        this.problem = problem;
    }

    static List<String> of(Problem problem) {
        Warnings found = new Warnings(problem);
        Set<String> placed = problem.structure().subsystems();
        for (Subsystem subsystem : problem.subsystems()) {
            if (!placed.contains(subsystem.name())) {
                found.warnings.add("the structure never uses subsystem '" + subsystem.name()
                        + "', so it adds cost but no " + problem.measure());
            }
            found.check(subsystem);
        }
        found.checkSurvival();
        found.checkLimits();
        found.checkRepair();
        found.checkTakeover();
        found.checkTypes();
        found.checkRepeats();
        found.checkDemand();
        found.checkCopies();
        found.checkGrades();
        return List.copyOf(found.warnings);
    }

    private void check(Subsystem subsystem) {
        for (Component component : subsystem.components()) {
            noteUse(component.uses());
            noteUse(component.runningUses());
            used.addAll(component.totals().keySet());
            component.parts().forEach(part -> noteUse(part.uses()));
        }
        noteUse(subsystem.changeover().uses());
        if (subsystem.redundancies().contains(Redundancy.WARM)
                && subsystem.components().stream().allMatch(component -> component.dormantFailureRate() == 0)) {
            warnings.add("subsystem '" + subsystem.name()
                    + "' is warm but has no dormantFailureRate, so it behaves as cold");
        }
    }

    private void noteUse(Map<String, BigDecimal> uses) {
        uses.forEach((resource, amount) -> {
            if (amount.signum() > 0) {
                used.add(resource);
            }
        });
    }

    private void checkSurvival() {
        SystemModel model = SystemModel.of(problem);
        for (int i = 0; i < model.size() && problem.missionTime().isPresent(); i++) {
            Optional<String> doubt = model.subsystem(i).doubt();
            if (doubt.isPresent()) {
                warnings.add("in subsystem '" + problem.subsystems().get(i).name() + "', " + doubt.get());
                return;
            }
        }
    }

    private void checkLimits() {
        problem.minimized()
                .filter(resource -> !used.contains(resource)
                        && !Spelling.suggestion(resource, used).isEmpty())
                .ifPresent(resource -> warnings.add("no component uses '" + resource
                        + "', so minimising it has no effect" + Spelling.suggestion(resource, used)));
        for (String resource : problem.limits().keySet()) {
            if (!used.contains(resource)) {
                warnings.add("no component uses '" + resource + "', so its limit has no effect"
                        + Spelling.suggestion(resource, used));
            }
        }
    }

    private void checkRepair() {
        if (problem.measure().isLongRun()) {
            return;
        }
        String longRun = "ask for availability with minAvailability or maximize: availability";
        if (problem.repair()) {
            if (problem.subsystems().stream().noneMatch(Warnings::hasMttr)) {
                warnings.add("repair has no effect, because no component has an mttr");
            }
            warnOf(
                    subsystem -> subsystem.crews().isPresent() && !hasMttr(subsystem),
                    "crews has no effect in %s, where no component has an mttr");
        } else {
            warnOf(
                    subsystem -> Rules.anyPart(
                            subsystem,
                            component ->
                                    component.mttr().isPresent() && !(component.lifetime() instanceof Lifetime.Steady)),
                    "mttr has no effect in %s, because nothing is repaired during the mission; set repair: true (--repair), or "
                            + longRun);
            warnOf(
                    subsystem -> Rules.anyPart(subsystem, component -> component.lifetime() instanceof Lifetime.Steady),
                    "mttr only gives a failure rate in %s, because nothing is repaired during the mission; set repair: true (--repair), or "
                            + longRun);
            warnOf(
                    subsystem -> subsystem.crews().isPresent(),
                    "crews has no effect in %s without repair: true (--repair)");
        }
        warnOf(
                subsystem -> subsystem.changeover().mttr().isPresent(),
                "the switch's mttr has no effect in %s, because a failed changeover ends the mission; to use it, "
                        + longRun);
        warnOf(
                subsystem -> subsystem.changeover().time().isPresent(),
                "the switch's time has no effect in %s, because a mission ignores a changeover that succeeds; to use it, "
                        + longRun);
        warnOf(
                subsystem -> subsystem.coverage().mttr().isPresent(),
                "the coverage's mttr has no effect in %s, because a failure that is not contained ends the mission; to use it, "
                        + longRun);
    }

    private void checkTypes() {
        warnOf(
                subsystem -> !subsystem.redundancies().contains(Redundancy.WARM)
                        && subsystem.components().stream().anyMatch(component -> component.dormantFailureRate() > 0),
                "dormantFailureRate has no effect in %s, because only a warm spare fails while it waits; set redundancy to warm");
        warnOf(
                subsystem -> subsystem.components().size() == 1
                        && !subsystem.mixing()
                        && subsystem.components().get(0).grades().isEmpty(),
                "mixing has no effect in %s, which has one component");
        warnOf(
                subsystem -> (subsystem.components().size() == 1 || !subsystem.mixing())
                        && subsystem.commonCause().acrossTypes() > 0
                        && subsystem.commonCause().acrossTypes()
                                < subsystem.commonCause().sameType(),
                "acrossTypes has no effect in %s, where all units are of one type");
    }

    /** A name stands for one thing wherever it appears, so naming it twice in a list makes no second one. */
    private void checkRepeats() {
        for (Structure node : problem.structure().distinctNodes()) {
            Set<String> names = new HashSet<>();
            for (Structure member : node instanceof Structure.Network ? List.<Structure>of() : node.members()) {
                String name = member instanceof Structure.Member one
                        ? one.subsystem()
                        : member instanceof Structure.Block block ? block.name() : "";
                if (!name.isEmpty() && !names.add(name)) {
                    warnings.add("'" + name
                            + "' is named twice in one list, and is one and the same both times; for several alike, name it"
                            + " once and give it copies, as in copies: {" + name + ": {count: 2, required: 1}}");
                    return;
                }
            }
        }
    }

    private void checkTakeover() {
        warnOf(
                subsystem -> problem.measure().isLongRun()
                        && subsystem.hasStandby()
                        && subsystem.changeover().isPerfect()
                        && subsystem.changeover().mttr().isPresent(),
                "the switch's mttr has no effect in %s, because no changeover can fail; for the outage of every changeover, give it a time");
        warnOf(
                subsystem -> !subsystem.coverage().isPerfect() && !subsystem.drawsCoverage(),
                "coverage has no effect in %s, because it applies to active groups; for standby, give the switch an onDemand");
        warnOf(
                subsystem -> subsystem.coverage().isPerfect()
                        && subsystem.coverage().mttr().isPresent()
                        && problem.measure().isLongRun(),
                "the coverage's mttr has no effect in %s, because every failure is contained; give each or last");
    }

    private void checkGrades() {
        warnOf(
                subsystem -> subsystem.components().stream()
                        .anyMatch(component -> component.types() > 1
                                && component.totals().keySet().stream()
                                        .noneMatch(resource -> component
                                                .table(resource, subsystem.cap(component))
                                                .variesWithGrade())),
                "a better grade costs nothing in %s, because no formula under totals names the grade x");
    }

    private void checkCopies() {
        problem.copies().forEach((name, rule) -> {
            if (rule.required().isEmpty() && rule.max() > Math.max(1, rule.least())) {
                warnings.add("all copies of '" + name + "' must work, so more than " + Math.max(1, rule.least())
                        + " never help; give count for a fixed number, or a number for required");
            }
        });
    }

    private static boolean hasMttr(Subsystem subsystem) {
        return Rules.anyPart(subsystem, part -> part.mttr().isPresent());
    }

    private void checkDemand() {
        Predicate<Subsystem> open =
                subsystem -> subsystem.hasCapacities() && subsystem.demand().isEmpty();
        if (problem.loadCurve().isEmpty()) {
            warnOf(open, "capacity has no effect in %s without a demand");
        } else if (problem.subsystems().stream().noneMatch(open)) {
            warnings.add(
                    "the top-level demand has no effect, because no subsystem has capacities and no demand of its own");
        }
    }

    /** Gives one warning for all the subsystems concerned, since one key usually mends them all. */
    private void warnOf(Predicate<Subsystem> concerned, String pattern) {
        List<Subsystem> found = problem.subsystems().stream().filter(concerned).toList();
        if (!found.isEmpty()) {
            int others = found.size() - 1;
            warnings.add(pattern.replace(
                    "%s", "subsystem '" + found.get(0).name() + "'" + (others == 0 ? "" : " and " + others + " more")));
        }
    }
}
