package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.redalloc.redundancy.internal.Box;

/** What holds a search up, and what the user can do about it. */
final class Obstacle {
    /** A subsystem on which less work than this has gone, in about nanoseconds, is not the cause. */
    private static final double NOTABLE_EFFORT = 5e7;

    /** Groups that take this much work together are listed in a few seconds. */
    private static final double SETTLED_EFFORT = 1e9;

    private static final double SETTLED_GROUPS = 1e4;

    private Obstacle() {}

    /** Takes the best real design so far, if there is one. */
    static String describe(SearchSpace space, Optional<Candidate> best) {
        GroupSlot slot = Arrays.stream(space.leaves)
                .max(Comparator.comparingDouble(GroupSlot::effort))
                .orElseThrow();
        int units = slot.effort() < NOTABLE_EFFORT ? slot.rules.mostUnits : settledUnits(slot);
        if (units >= slot.rules.mostUnits && space.leaves.length == 1 && slot.types == 1) {
            return "It is held up by the great number of units to try; a lower maxUnits would shorten it.";
        }
        if (units >= slot.rules.mostUnits) {
            return "It is held up by the many ways to combine "
                    + (space.leaves.length == 1
                            ? "its component types"
                            : "the choices of " + space.leaves.length + " subsystems")
                    + "; a lower maxUnits, fewer types or fewer limits would shorten it.";
        }
        int leaf = Arrays.asList(space.leaves).indexOf(slot);
        boolean cutsBest = best.filter(
                        design -> new FlatDesign(space, design.options).options[leaf].group.units() > units)
                .isPresent();
        return "It is held up by subsystem '" + slot.subsystem.name() + "', whose larger groups cannot be ruled out; "
                + (slot.rules.mixing && slot.types > 1 ? "mixing: false there may settle that, and " : "")
                + "maxUnits: " + units + " there should settle that"
                + (cutsBest ? ", but rules out the best design so far." : ".");
    }

    /** Returns the most units up to which all of a subsystem's groups can be evaluated in a few seconds. */
    private static int settledUnits(GroupSlot slot) {
        List<Box> boxes = slot.subsystem.redundancies().stream()
                .flatMap(kind -> slot.rules.boxes(slot.model, kind).stream())
                .toList();
        int units = Math.max(1, Math.max(slot.rules.minUnits, slot.rules.least.units()));
        while (units < slot.rules.mostUnits) {
            int more = units + 1 + units / 10;
            List<Box> capped = boxes.stream()
                    .map(box -> box.withRoom(more - box.leastGroup().units()))
                    .toList();
            if (capped.stream().mapToDouble(Box::size).sum() > SETTLED_GROUPS
                    || capped.stream().mapToDouble(Box::wholeEffort).sum() > SETTLED_EFFORT) {
                break;
            }
            units = more;
        }
        return units;
    }
}
