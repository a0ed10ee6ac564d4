package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.structure.internal.Diagram;

/**
 * Lists the undominated designs of one copy, by dynamic programming down the layers of its diagram. A partial design is what it
 * takes and the probability that it leaves on each node, in each scenario. It goes if {@code top} others take no more and are no
 * lower in the {@link StochasticOrder}, or if a {@link BudgetBound} shows that no completion of it gets into any {@link Room}.
 */
final class CopyDesigns {
    private static final int CELLS = 1024;
    private static final int MOST_BOUND_ENTRIES = 4_000_000;

    /** The cells span at least this share of the greatest total, so that rounding stays far below one of them. */
    private static final double FINEST = 1e-9;

    private static final int BATCH = 20_000;
    private static final int MOST_ENTRIES = 20_000_000;

    /** The most partial designs that are made before the listing is given up. */
    private static final long MOST_MADE = 40_000_000;

    private final SearchSpace space;
    private final CopiesSlot slot;
    private final SlotOption[][] tables;
    private final List<Room> rooms;
    private final int top;
    private final int columns;
    private final int scenarios;
    private final StochasticOrder order;
    private final double[][] leastRest;

    /** For each resource that can run out: its column, its cells for each step, and its bound in each scenario. */
    private final List<Scarce> scarce = new ArrayList<>();

    private int cells;
    private long made;

    private record Scarce(int column, double weight, List<BudgetBound> bounds) {}

    private static final class Partial {
        final @Nullable Partial parent;
        final SlotOption option;
        final boolean hasStandIn;

        /** Its use in each column, and then the values of its layer in each scenario. */
        final double[] row;

        Partial(@Nullable Partial parent, SlotOption option, double[] row) {
            this.parent = parent;
            this.option = option;
            this.row = row;
            hasStandIn = parent != null && (parent.hasStandIn || option.isStandIn());
        }
    }

    /** Takes a table for each layer, none of them empty, and each with its most reliable option first. */
    CopyDesigns(SearchSpace space, CopiesSlot slot, SlotOption[][] tables, List<Room> rooms, int top) {
        this.space = space;
        this.slot = slot;
        this.tables = tables;
        this.rooms = rooms;
        this.top = top;
        columns = slot.budget.length;
        scenarios = slot.scenarios();
        order = new StochasticOrder(slot.diagram);
        leastRest = OptionTables.leastRest(tables);
    }

    /** Returns all the designs. */
    List<CopiesSlot.Copy> all() {
        Room widest = Room.around(rooms);
        double[] most = OptionTables.mostUse(tables);
        cells = Math.min(CELLS, MOST_BOUND_ENTRIES / scenarios / (slot.diagram.size() + Diagram.FIRST * tables.length));
        for (int r = 0; r < space.amounts.resources() && cells > 1; r++) {
            double[] weights = new double[columns];
            double span = Math.min(most[r], widest.budget[r]) - leastRest[0][r];
            weights[r] = (cells - 1) / Math.max(span, Math.max(1, FINEST * most[r]));
            if (r == 0 || widest.budget[r] < Double.POSITIVE_INFINITY) {
                scarce.add(new Scarce(
                        r,
                        weights[r],
                        IntStream.range(0, scenarios)
                                .mapToObj(scenario ->
                                        new BudgetBound(space, slot.diagram, scenario, tables, weights, cells))
                                .toList()));
            }
        }
        return some(Integer.MAX_VALUE);
    }

    /** Returns the designs that are left if each layer keeps only so many partial ones, evenly spread. */
    List<CopiesSlot.Copy> some(int most) {
        double[] start = new double[columns + scenarios * places(0)];
        for (int scenario = 0; scenario < scenarios; scenario++) {
            start[columns + scenario * places(0) + (slot.diagram.width(0) == 0 ? Diagram.WORKS : Diagram.FIRST)] = 1;
        }
        List<Partial> partials = List.of(new Partial(null, tables[0][0], start));
        for (int layer = 0; layer < tables.length; layer++) {
            List<Partial> all = extended(layer, partials);
            partials = all.size() <= most
                    ? all
                    : IntStream.range(0, most)
                            .mapToObj(i -> all.get((int) ((all.size() - 1L) * i / (most - 1))))
                            .toList();
        }
        List<CopiesSlot.Copy> copies = new ArrayList<>();
        for (Partial whole : partials) {
            SlotOption[] parts = new SlotOption[tables.length];
            Partial step = whole;
            for (int layer = parts.length - 1; layer >= 0; layer--, step = Objects.requireNonNull(step.parent)) {
                parts[layer] = step.option;
            }
            copies.add(slot.copy(parts));
        }
        return copies;
    }

    private int places(int layer) {
        return Diagram.FIRST + slot.diagram.width(layer);
    }

    private List<Partial> extended(int layer, List<Partial> parents) {
        int before = places(layer);
        int after = places(layer + 1);
        double[][] mass = new double[scenarios][before];
        double[] next = new double[after];
        double[] row = new double[columns + scenarios * after];
        List<Partial> children = new ArrayList<>();
        int due = BATCH;
        for (Partial parent : parents) {
            space.checkpoint();
            for (int scenario = 0; scenario < scenarios; scenario++) {
                System.arraycopy(parent.row, columns + scenario * before, mass[scenario], 0, before);
            }
            for (SlotOption option : tables[layer]) {
                for (int r = 0; r < columns; r++) {
                    row[r] = parent.row[r] + option.use[r];
                }
                for (int scenario = 0; scenario < scenarios; scenario++) {
                    slot.diagram.advance(layer, option.outcomes[scenario], mass[scenario], next);
                    System.arraycopy(next, 0, row, columns + scenario * after, after);
                }
                if (mayFit(layer + 1, row)) {
                    children.add(new Partial(parent, option, row.clone()));
                    made++;
                }
            }
            if (children.size() > due) {
                children = undominated(layer + 1, children);
                due = 2 * children.size() + BATCH;
            }
            if ((long) children.size() * (row.length + 8) > MOST_ENTRIES || made > MOST_MADE) {
                throw slot.tooManyOptions();
            }
        }
        return undominated(layer + 1, children);
    }

    private boolean mayFit(int layer, double[] row) {
        for (Room room : rooms) {
            if (mayFit(layer, row, room)) {
                return true;
            }
        }
        return false;
    }

    private boolean mayFit(int layer, double[] row, Room room) {
        for (int r = 0; r < columns; r++) {
            if (row[r] + leastRest[layer][r] > room.budget[r]) {
                return false;
            }
        }
        int places = places(layer);
        for (Scarce resource : scarce) {
            double left = room.budget[resource.column] - row[resource.column] - leastRest[layer][resource.column];
            // One cell more covers the rounding of the weights. The last cell holds all that can be afforded.
            int cell = (int) Math.min(cells - 1, left * resource.weight + 1);
            for (int scenario = 0; scenario < scenarios; scenario++) {
                double[] table = resource.bounds.get(scenario).table[layer];
                double failure = 0;
                for (int place = 0; place < places; place++) {
                    failure += row[columns + scenario * places + place] * table[cell * places + place];
                }
                if (failure > room.failure[scenario]) {
                    return false;
                }
            }
        }
        return true;
    }

    private List<Partial> undominated(int layer, List<Partial> partials) {
        int edges = order.edges(layer);
        int width = scenarios * edges + columns;
        int count = partials.size();
        double[] points = new double[count * width];
        boolean[] varies = new boolean[width];
        for (int i = 0; i < count; i++) {
            double[] row = partials.get(i).row;
            for (int scenario = 0; scenario < scenarios; scenario++) {
                order.write(layer, row, columns + scenario * places(layer), points, i * width + scenario * edges);
            }
            System.arraycopy(row, 0, points, i * width + scenarios * edges, columns);
            for (int axis = 1; axis < width; axis++) {
                varies[axis] |= points[i * width + axis] != points[axis];
            }
        }
        int[] bestFirst = RowOrder.of(
                points,
                width,
                width,
                (a, b) -> Boolean.compare(partials.get(a).hasStandIn, partials.get(b).hasStandIn),
                count);
        // The order takes care of the first axis, and one on which all agree decides nothing.
        int[] axes = IntStream.range(0, width).filter(axis -> varies[axis]).toArray();
        double[] sorted = new double[count * axes.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = points[bestFirst[i / axes.length] * width + axes[i % axes.length]];
        }
        List<Partial> kept = new ArrayList<>();
        for (int survivor : Dominance.survivors(sorted, axes.length, count, top, space::checkpoint)) {
            kept.add(partials.get(bestFirst[survivor]));
        }
        return kept;
    }
}
