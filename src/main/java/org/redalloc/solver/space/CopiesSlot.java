package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Copies;
import org.redalloc.structure.internal.Diagram;
import org.redalloc.structure.internal.Level;
import org.redalloc.structure.internal.Vote;

/** The copies of a subsystem or block as the solvers see them: a diagram and slots for one copy, and a vote on their number. */
public final class CopiesSlot extends Slot {
    /** Its place among the copied levels. */
    public final int level;

    public final Copies rule;
    public final Diagram diagram;
    public final Slot[] slots;
    private final int scenarios;
    private final Map<Integer, Vote> votes = new ConcurrentHashMap<>();

    CopiesSlot(int level, Level copied, Diagram diagram, Slot[] slots) {
        super(copied.name, slots[0].budget.length, slots[0].shares);
        this.level = level;
        this.diagram = diagram;
        this.slots = slots;
        rule = copied.rule;
        scenarios = Arrays.stream(slots).mapToInt(Slot::scenarios).max().orElseThrow();
        for (Slot slot : slots) {
            Arrays.setAll(leastUse, r -> leastUse[r] + rule.least() * slot.leastUse[r]);
        }
    }

    @Override
    void cap(int column, double steps) {
        super.cap(column, steps);
        share(slots, column, Math.floor(steps / Math.max(1, rule.least())));
    }

    @Override
    public int scenarios() {
        return scenarios;
    }

    @Override
    public boolean isThreeState() {
        return false;
    }

    @Override
    public boolean hasGrades() {
        return Arrays.stream(slots).anyMatch(Slot::hasGrades);
    }

    public SizeLimitException tooManyOptions() {
        return new SizeLimitException(
                "copies of '" + name
                        + "': there are too many ways to build one to list them; lower maxUnits inside it, or have fewer limits");
    }

    public Vote vote(int copies) {
        return votes.computeIfAbsent(copies, number -> new Vote(rule, number));
    }

    /** One copy with an option at each layer. It is a stand-in if any of those is. */
    public final class Copy {
        public final Probability[] probabilities = new Probability[scenarios];
        public final double[] use = new double[budget.length];
        private final SlotOption[] parts;
        private final @Nullable Copy real;

        private Copy(SlotOption[] parts) {
            this.parts = parts;
            for (int scenario = 0; scenario < scenarios; scenario++) {
                int own = scenario;
                probabilities[scenario] = diagram.reliability(layer -> parts[layer].outcomes[own]);
            }
            boolean isReal = true;
            for (SlotOption part : parts) {
                isReal &= !part.isStandIn();
                for (int r = 0; r < use.length; r++) {
                    use[r] += part.use[r];
                }
            }
            real = isReal
                    ? null
                    : new Copy(Arrays.stream(parts).map(SlotOption::real).toArray(SlotOption[]::new));
        }

        /** Returns the option that has so many of it. */
        public SlotOption times(int copies) {
            Outcome[] outcomes = new Outcome[scenarios];
            for (int scenario = 0; scenario < scenarios; scenario++) {
                outcomes[scenario] = Outcome.of(vote(copies).of(probabilities[scenario]));
            }
            return option(copies, outcomes, real == null ? null : real.times(copies), false);
        }

        /** Returns a stand-in for every greater number of it, which fails only where a copy cannot work. */
        public SlotOption moreThan(SlotOption fewer) {
            Outcome[] outcomes = new Outcome[scenarios];
            Arrays.setAll(
                    outcomes,
                    scenario -> probabilities[scenario].reliability() == 0 ? Outcome.FAILED : Outcome.PERFECT);
            return option(fewer.copies + 1, outcomes, fewer.real(), true);
        }

        private SlotOption option(int copies, Outcome[] outcomes, @Nullable SlotOption like, boolean orMore) {
            double[] all = new double[use.length];
            for (int r = 0; r < all.length; r++) {
                all[r] = copies * use[r];
            }
            return new SlotOption(parts, copies, all, inEachScenario(outcomes), mean(outcomes), like, orMore);
        }
    }

    /** Takes an option for each layer. The array is kept, not copied. */
    public Copy copy(SlotOption[] parts) {
        return new Copy(parts);
    }

    /** Returns the option that has so many copies of some parts, unless none is allowed. */
    public SlotOption option(SlotOption[] parts, int copies) {
        return rule.max() == 0 ? unbuilt() : copy(parts).times(copies);
    }

    /** Returns the fewest copies, with nothing in them. If that number is zero, it is the one option that builds none. */
    @Override
    public SlotOption unbuilt() {
        return copy(Arrays.stream(slots).map(Slot::unbuilt).toArray(SlotOption[]::new))
                .times(rule.least());
    }

    @Override
    void describe(SlotOption option, Map<Integer, Allocation> allocations, Map<String, Integer> copies) {
        copies.put(name, option.copies);
        for (int layer = 0; layer < slots.length; layer++) {
            slots[layer].describe(option.parts[layer], allocations, copies);
        }
    }
}
