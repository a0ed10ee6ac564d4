package org.redalloc.plugin;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.Search;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;

/**
 * Each subsystem's undominated ways to combine its units: the tables that redalloc's own solvers search.
 *
 * <pre>{@code
 * Options options = Options.of(problem, search, 1e-9);
 * for (Options.Option option : options.of("pumps")) {
 *     System.out.println(option.allocation().describeUnits() + " costs " + option.uses().get("cost"));
 * }
 * }</pre>
 *
 * <p>An option is left out if it cannot keep within the limits, or if {@link org.redalloc.solver.SolveOptions#top}
 * others fail no more often and take no more of the resource to minimise, or of any that has a limit.
 */
public final class Options {

    private final Map<String, List<Option>> bySubsystem = new HashMap<>();
    private final Map<String, List<CopiesOption>> byCopies = new HashMap<>();
    private final boolean complete;

    /**
     * One way to fill a subsystem.
     *
     * @param uses exactly what it takes of each of the problem's resources
     * @param chances the probability that it works: one, or one for each distinct amount of a load curve, lowest
     *     first
     */
    public record Option(Allocation allocation, Map<String, BigDecimal> uses, List<Probability> chances) {
        /** Copies the map and the list. */
        public Option {
            uses = Collections.unmodifiableMap(new LinkedHashMap<>(uses));
            chances = List.copyOf(chances);
        }
    }

    /**
     * One way to build a subsystem or block that has copies.
     *
     * @param design what is inside one copy, with the number of copies and those of any copies inside
     * @param uses exactly what all the copies take of each of the problem's resources
     * @param chances the probability that enough copies work, as in an {@link Option}
     */
    public record CopiesOption(Design design, Map<String, BigDecimal> uses, List<Probability> chances) {
        /** Copies the map and the list. */
        public CopiesOption {
            uses = Collections.unmodifiableMap(new LinkedHashMap<>(uses));
            chances = List.copyOf(chances);
        }
    }

    private Options(SearchSpace space, double negligible) {
        int top = space.search.options().top();
        SlotOption[][] tables = OptionTables.whole(space, negligible, top);
        SlotOption[][] leaves = space.model.hasCopies() ? OptionTables.ofLeaves(space, negligible, top) : tables;
        complete = Stream.of(tables, leaves)
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .noneMatch(SlotOption::isStandIn);
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            GroupSlot slot = space.leaves[leaf];
            bySubsystem.put(
                    slot.name,
                    real(leaves[leaf])
                            .map(option ->
                                    new Option(slot.allocation(option), uses(space, slot, option), chances(option)))
                            .toList());
        }
        for (int layer = 0; layer < tables.length; layer++) {
            if (space.slots[layer] instanceof CopiesSlot slot) {
                byCopies.put(
                        slot.name,
                        real(tables[layer])
                                .map(option -> new CopiesOption(
                                        Slot.design(new Slot[] {slot}, new SlotOption[] {option}),
                                        uses(space, slot, option),
                                        chances(option)))
                                .toList());
            }
        }
    }

    private static Stream<SlotOption> real(SlotOption[] table) {
        return Arrays.stream(table).filter(option -> !option.isStandIn());
    }

    private static Map<String, BigDecimal> uses(SearchSpace space, Slot slot, SlotOption option) {
        Map<String, BigDecimal> uses = new LinkedHashMap<>();
        space.problem.resources().forEach(resource -> uses.put(resource, BigDecimal.ZERO));
        if (slot instanceof CopiesSlot copied) {
            for (int layer = 0; layer < copied.slots.length; layer++) {
                uses(space, copied.slots[layer], option.parts[layer])
                        .forEach((resource, each) -> uses.merge(
                                resource, each.multiply(BigDecimal.valueOf(option.copies)), BigDecimal::add));
            }
        } else {
            uses.putAll(((GroupSlot) slot).model.uses().of(option.group));
        }
        return uses;
    }

    private static List<Probability> chances(SlotOption option) {
        return Arrays.stream(option.outcomes).map(Outcome::probability).toList();
    }

    /**
     * Lists the options. If the search must stop meanwhile, this throws an exception that
     * {@link org.redalloc.solver.Solver#solve} takes for a search with no design.
     *
     * @param negligible larger groups may be left out once they could gain no more than this probability of working
     * @throws InvalidInputException if nothing bounds some count
     * @throws org.redalloc.SizeLimitException if some subsystem has too many options to list
     */
    public static Options of(Problem problem, Search search, double negligible) {
        return new Options(new SearchSpace(problem, search), Require.probability("negligible", negligible));
    }

    /**
     * Returns the options of each copied name that is not itself inside copies, likeliest to work first. Those that could not meet
     * the floor are left out too. A design takes one for each of these names, and an {@link Option} for each other subsystem.
     */
    public Map<String, List<CopiesOption>> ofCopies() {
        return Collections.unmodifiableMap(byCopies);
    }

    /** Returns a subsystem's options, likeliest to work first. If it has copies, they are those of one. */
    public List<Option> of(String subsystem) {
        List<Option> options = bySubsystem.get(subsystem);
        if (options == null) {
            throw new InvalidInputException("no subsystem is named '" + subsystem + "'");
        }
        return options;
    }

    /** Returns whether nothing was left out as negligible, so that the best design of these options is the optimum. */
    public boolean isComplete() {
        return complete;
    }
}
