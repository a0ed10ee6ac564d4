package org.redalloc.solver.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.redalloc.lifetime.Probability;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.structure.internal.Diagram;

/**
 * A run of layers that is in series with the rest of the system, as one table. Hazards add up from stage to stage, as
 * resources do, which makes a chain of stages a multiple-choice knapsack. The rest of the system sees only a stage's
 * totals, so a choice goes if {@code top} others are no higher in any of them.
 */
public record Stage(int firstLayer, List<Choice> choices) {
    private static final double FEW_COMBINATIONS = 1e4;
    private static final double MAX_COMBINATIONS = 5e6;

    /** Merging recurses once for each layer. */
    private static final int MAX_LAYERS = 500;

    /** An option for each layer of a stage. */
    public static final class Choice {
        public final SlotOption[] options;

        /** The amount of each resource, then the hazard. */
        public final double[] totals;

        public Choice(SlotOption[] options, double[] totals) {
            this.options = options;
            this.totals = totals;
        }

        private Choice(SlotOption[] options, double[] use, double hazard) {
            this(options, Arrays.copyOf(use, use.length + 1));
            totals[use.length] = hazard;
        }
    }

    /** Returns one layer as a stage. */
    public static Stage ofLayer(int layer, SlotOption[] table) {
        List<Choice> choices = new ArrayList<>(table.length);
        for (SlotOption option : table) {
            choices.add(new Choice(new SlotOption[] {option}, option.use, option.hazard));
        }
        return new Stage(layer, choices);
    }

    /**
     * Cuts the diagram wherever it narrows to one node, and makes a stage of each piece. Gives nothing if some piece is
     * too large.
     *
     * @param folder given the first layer of a piece and its end, makes its stage if it knows a short cut
     */
    public static Optional<List<Stage>> of(
            SearchSpace space, SlotOption[][] tables, int top, BiFunction<Integer, Integer, Optional<Stage>> folder) {
        Diagram diagram = space.diagram;
        List<Stage> stages = new ArrayList<>();
        boolean mayHaveEnded = false;
        double combinations = 1;
        for (int first = 0, end = 1; end <= tables.length; end++) {
            combinations *= tables[end - 1].length;
            for (int target : diagram.working(end - 1)) {
                mayHaveEnded |= target == Diagram.WORKS;
            }
            if (diagram.width(end) > 1 || (diagram.width(end) == 1 && mayHaveEnded)) {
                continue;
            }
            Optional<Stage> stage = space.isSeries
                    ? Optional.of(ofLayer(first, tables[first]))
                    : combinations > FEW_COMBINATIONS ? folder.apply(first, end) : Optional.empty();
            // Trying every combination of the whole system would be no better than the searches that this is to spare.
            if (stage.isEmpty()
                    && (combinations > MAX_COMBINATIONS || end - first > MAX_LAYERS || end - first == tables.length)) {
                return Optional.empty();
            }
            stages.add(
                    stage.isPresent()
                            ? stage.get()
                            : new Stage(first, new Merger(space, tables, first, end, top).merge()));
            first = end;
            combinations = 1;
        }
        return Optional.of(stages);
    }

    /** Returns the stage without the choices that are certain to fail, whose hazard is infinite. */
    public Stage working() {
        return within(Double.MAX_VALUE);
    }

    /** Returns the stage without the choices whose hazard is above some. */
    public Stage within(double hazard) {
        List<Choice> kept = new ArrayList<>(choices);
        kept.removeIf(choice -> choice.totals[choice.totals.length - 1] > hazard);
        return new Stage(firstLayer, kept);
    }

    /** Tries every affordable combination of a few layers' options. */
    private static final class Merger {
        private static final int BATCH = 50_000;

        private final SearchSpace space;
        private final SlotOption[][] tables;
        private final int first;
        private final int top;
        private final SlotOption[] picked;
        private final double[][] mass;
        private List<Choice> choices = new ArrayList<>();
        private int nextFilter = BATCH;

        Merger(SearchSpace space, SlotOption[][] tables, int first, int end, int top) {
            this.space = space;
            this.tables = tables;
            this.first = first;
            this.top = top;
            picked = new SlotOption[end - first];
            mass = new double[picked.length + 1][];
            Arrays.setAll(mass, depth -> new double[Diagram.FIRST + 1 + space.diagram.width(first + depth)]);
            // After the diagram has ended, a layer decides nothing.
            mass[0][space.diagram.width(first) == 0 ? Diagram.WORKS : Diagram.FIRST] = 1;
        }

        List<Choice> merge() {
            pick(0, new double[space.resources.size()]);
            filter();
            return choices;
        }

        private void pick(int depth, double[] use) {
            if (depth == picked.length) {
                double[] end = mass[depth];
                choices.add(new Choice(
                        picked.clone(),
                        use,
                        new Probability(end[Diagram.WORKS] + end[Diagram.FIRST], end[Diagram.FAILS]).hazard()));
                if (choices.size() >= nextFilter) {
                    filter();
                }
                return;
            }
            for (SlotOption option : tables[first + depth]) {
                double[] more = use.clone();
                for (int r = 0; r < more.length; r++) {
                    more[r] += option.use[r];
                }
                if (space.goal.fits(more)) {
                    picked[depth] = option;
                    space.diagram.advance(first + depth, option.outcome, mass[depth], mass[depth + 1]);
                    pick(depth + 1, more);
                }
            }
        }

        private void filter() {
            space.checkpoint();
            int resources = space.resources.size();
            choices.sort(Comparator.<Choice>comparingDouble(choice -> choice.totals[resources])
                    .thenComparing(choice -> choice.totals, Arrays::compare));
            choices = Dominance.filter(
                    choices,
                    resources,
                    (choice, into, offset) -> System.arraycopy(choice.totals, 0, into, offset, resources),
                    top,
                    space::checkpoint);
            nextFilter = 2 * choices.size() + BATCH;
        }
    }
}
