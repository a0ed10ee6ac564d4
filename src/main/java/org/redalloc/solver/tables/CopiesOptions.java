package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.structure.internal.Diagram;

/**
 * Makes the table of a layer that stands for copies: the undominated designs of one copy, times each number of copies. That loses
 * nothing, because a copy is an independent module and its vote rises with its probability of working. Once the copies fail no
 * more often than the depth, a stand-in takes the place of all greater numbers.
 */
public final class CopiesOptions {
    private static final int MOST_OPTIONS = 2_000_000;

    /** Nested copies multiply their rooms, and more than this many are joined into one. */
    private static final int MOST_ROOMS = 16;

    /** A neighbourhood keeps this many partial designs at each layer. */
    private static final int NEARBY = 64;

    private final SearchSpace space;
    private final double depth;
    private final int top;
    private final Map<Slot, SlotOption[]> ofLeaves = new HashMap<>();

    private CopiesOptions(SearchSpace space, double depth, int top) {
        this.space = space;
        this.depth = depth;
        this.top = top;
    }

    /** Returns a table for each layer, given one for each subsystem. */
    static SlotOption[][] compose(SearchSpace space, SlotOption[][] leaves, double depth, int top) {
        if (!space.model.hasCopies()) {
            return leaves;
        }
        CopiesOptions options = new CopiesOptions(space, depth, top);
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            options.ofLeaves.put(space.leaves[leaf], leaves[leaf]);
        }
        return options.tables(space.slots, space.diagram, List.of(Room.of(space)));
    }

    /** Returns some good options that have one copy more or less than another, or as many, and their parts from some tables. */
    public static List<SlotOption> near(SearchSpace space, CopiesSlot slot, SlotOption option, SlotOption[][] tables) {
        int top = space.search.options().top();
        double[] budget = slot.budget.clone();
        Arrays.setAll(budget, r -> slot.fits(option.use) ? budget[r] : Double.POSITIVE_INFINITY);
        double[] any = new double[space.shares.length];
        Arrays.fill(any, 1);
        List<Room> rooms = List.of(new Room(budget, any));
        List<SlotOption> options = new ArrayList<>(slot.rule.least() == 0 ? List.of(slot.unbuilt()) : List.of());
        for (CopiesSlot.Copy copy : new CopyDesigns(space, slot, tables, rooms, top).some(NEARBY)) {
            int most = Math.min(slot.rule.max(), option.copies + 1);
            for (int number = Math.max(Math.max(1, slot.rule.least()), option.copies - 1); number <= most; number++) {
                options.add(copy.times(number));
            }
        }
        options.removeIf(other -> !rooms.get(0).affords(other.use));
        return options;
    }

    /** Returns the tables of one level, whose designs must get into one of some rooms. */
    private SlotOption[][] tables(Slot[] slots, Diagram diagram, List<Room> rooms) {
        double[][] alone = diagram.sensitivities(layer -> Outcome.PERFECT);
        Room widest = Room.around(rooms);
        double[] none = new double[widest.budget.length];
        SlotOption[][] tables = new SlotOption[slots.length][];
        double[][] least = new double[slots.length][];
        for (int layer = 0; layer < slots.length; layer++) {
            least[layer] = slots[layer].leastUse;
            if (slots[layer] instanceof GroupSlot) {
                tables[layer] = Arrays.stream(Objects.requireNonNull(ofLeaves.get(slots[layer])))
                        .filter(widest.forMember(none, alone[layer][0] > 0)::holds)
                        .toArray(SlotOption[]::new);
                least[layer] = leastUse(tables[layer], least[layer]);
            }
        }
        for (int layer = 0; layer < slots.length; layer++) {
            if (slots[layer] instanceof CopiesSlot copied) {
                double[] others = none.clone();
                for (int other = 0; other < slots.length; other++) {
                    double[] own = other == layer ? none : least[other];
                    Arrays.setAll(others, r -> others[r] + own[r]);
                }
                boolean isVital = alone[layer][0] > 0;
                List<SlotOption> options = options(
                        copied,
                        rooms.stream()
                                .map(room -> room.forMember(others, isVital))
                                .toList());
                tables[layer] = OptionTables.useful(space, copied, options, top);
                least[layer] = leastUse(tables[layer], least[layer]);
            }
        }
        return tables;
    }

    private static double[] leastUse(SlotOption[] table, double[] ifEmpty) {
        return table.length == 0 ? ifEmpty : OptionTables.leastRest(new SlotOption[][] {table})[0];
    }

    private List<SlotOption> options(CopiesSlot slot, List<Room> rooms) {
        List<SlotOption> options = new ArrayList<>(slot.rule.least() == 0 ? List.of(slot.unbuilt()) : List.of());
        if (slot.rule.max() == 0) {
            return options;
        }
        List<Room> inner = (rooms.size() > MOST_ROOMS ? List.of(Room.around(rooms)) : rooms)
                .stream().flatMap(room -> room.forOneCopy(slot).stream()).toList();
        SlotOption[][] tables = tables(slot.slots, slot.diagram, inner);
        if (!OptionTables.isEmpty(tables)) {
            for (CopiesSlot.Copy copy : new CopyDesigns(space, slot, tables, inner, top).all()) {
                space.checkpoint();
                addNumbers(slot, copy, rooms, options);
            }
        }
        return options;
    }

    private void addNumbers(CopiesSlot slot, CopiesSlot.Copy copy, List<Room> rooms, List<SlotOption> options) {
        // Where a further copy cannot gain anything, only runners-up have one.
        int surplus = 0;
        for (int number = Math.max(1, slot.rule.least()); number <= slot.rule.max() && surplus < top; number++) {
            SlotOption option = copy.times(number);
            if (!anyRoom(rooms, room -> room.affords(option.use))) {
                return;
            } else if (options.size() > MOST_OPTIONS) {
                throw slot.tooManyOptions();
            } else if (anyRoom(rooms, room -> room.holds(option))) {
                options.add(option);
            }
            double gain = 0;
            for (int scenario = 0;
                    scenario < copy.probabilities.length && slot.rule.required().isPresent();
                    scenario++) {
                gain = Math.max(
                        gain, copy.probabilities[scenario].reliability() == 0 ? 0 : option.outcomes[scenario].open());
            }
            if (gain == 0) {
                surplus++;
            } else if (gain <= depth && number < slot.rule.max()) {
                SlotOption more = copy.moreThan(option);
                options.addAll(anyRoom(rooms, room -> room.holds(more)) ? List.of(more) : List.of());
                return;
            }
        }
    }

    private static boolean anyRoom(List<Room> rooms, Predicate<Room> test) {
        for (Room room : rooms) {
            if (test.test(room)) {
                return true;
            }
        }
        return false;
    }
}
