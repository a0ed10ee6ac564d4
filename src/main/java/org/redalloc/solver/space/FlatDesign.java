package org.redalloc.solver.space;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Outcome;

/**
 * A design with its copies laid open, for work that goes subsystem by subsystem. Without copies it is just an option for each layer.
 */
public final class FlatDesign {
    /** The option of each of the space's {@linkplain SearchSpace#leaves subsystems}. */
    public final SlotOption[] options;

    private final SearchSpace space;

    /** The number of each copied level, and 1 where none is built. */
    private final int[] numbers;

    private final SystemModel model;
    private final double[] instances;
    private int next;

    /** Takes an option for each layer. */
    public FlatDesign(SearchSpace space, SlotOption[] design) {
        this.space = space;
        options = new SlotOption[space.leaves.length];
        numbers = new int[space.model.hierarchy().copied()];
        open(space.slots, design);
        model = space.model.withCopies(numbers);
        instances = Arrays.stream(space.leaves)
                .mapToDouble(leaf -> model.instances(leaf.index).doubleValue())
                .toArray();
    }

    /** Returns a design with nothing in it, and the fewest copies that are allowed. */
    public static FlatDesign ofFewestCopies(SearchSpace space) {
        return new FlatDesign(
                space, Arrays.stream(space.slots).map(Slot::unbuilt).toArray(SlotOption[]::new));
    }

    private void open(Slot[] slots, SlotOption[] design) {
        for (int layer = 0; layer < slots.length; layer++) {
            if (slots[layer] instanceof CopiesSlot copied) {
                numbers[copied.level] = Math.max(1, design[layer].copies);
                open(copied.slots, design[layer].parts);
            } else {
                options[next++] = design[layer];
            }
        }
    }

    /** Returns how many of a subsystem there are. */
    public double instances(int leaf) {
        return instances[leaf];
    }

    /** Returns the design that has these numbers of copies, and another option for each subsystem. */
    public Candidate with(SlotOption[] leaves) {
        return space.candidate(close(space.slots, Arrays.asList(leaves).iterator()));
    }

    private SlotOption[] close(Slot[] slots, Iterator<SlotOption> leaves) {
        SlotOption[] design = new SlotOption[slots.length];
        for (int layer = 0; layer < slots.length; layer++) {
            design[layer] = slots[layer] instanceof CopiesSlot copied
                    ? copied.option(close(copied.slots, leaves), numbers[copied.level])
                    : leaves.next();
        }
        return design;
    }

    /** Returns what each subsystem adds to the risk under these numbers of copies, given the outcomes of all. */
    public Risks risks(IntFunction<Outcome[]> outcomesOf) {
        if (!model.hasCopies()) {
            return new Risks(space, outcomesOf);
        }
        Outcome[][] outcomes = new Outcome[options.length][];
        for (int leaf = 0; leaf < outcomes.length; leaf++) {
            outcomes[space.leaves[leaf].index] = outcomesOf.apply(leaf);
        }
        double[][][] importance = new double[space.shares.length][][];
        Arrays.setAll(importance, scenario -> {
            double[][] slopes = model.slopes(SystemModel.in(scenario, outcomes));
            return Arrays.stream(space.leaves).map(leaf -> slopes[leaf.index]).toArray(double[][]::new);
        });
        return new Risks(space, importance);
    }
}
