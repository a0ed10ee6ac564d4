package org.redalloc.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.redalloc.lifetime.Probability;
import org.redalloc.structure.internal.Diagram;

/**
 * A run of layers that is in series with the rest of the system, as one table. Hazards add up from stage to stage, as
 * resources do, which makes a chain of stages a multiple-choice knapsack.
 */
public record Stage(int firstLayer, List<Choice> choices) {
    private static final double MAX_COMBINATIONS = 5e6;

    /** An option for each layer of a stage. */
    public static final class Choice {
        public final Option[] options;

        /** The amount of each resource, then the hazard. */
        public final double[] totals;

        private Choice(Option[] options, double[] use, double hazard) {
            this.options = options;
            totals = Arrays.copyOf(use, use.length + 1);
            totals[use.length] = hazard;
        }
    }

    /** Cuts the diagram wherever it narrows to one node. Gives nothing if a piece has too many combinations. */
    public static Optional<List<Stage>> of(SearchSpace space, Option[][] tables, int top) {
        Diagram diagram = space.diagram;
        List<Integer> starts = new ArrayList<>(List.of(0));
        boolean mayHaveEnded = false;
        double combinations = 1;
        for (int layer = 0; layer < tables.length; layer++) {
            combinations *= tables[layer].length;
            if (combinations > MAX_COMBINATIONS) {
                return Optional.empty();
            }
            for (int target : diagram.working(layer)) {
                mayHaveEnded |= target == Diagram.WORKS;
            }
            if (diagram.width(layer + 1) == 0 || (diagram.width(layer + 1) == 1 && !mayHaveEnded)) {
                starts.add(layer + 1);
                combinations = 1;
            }
        }
        List<Stage> stages = new ArrayList<>();
        for (int i = 1; i < starts.size(); i++) {
            int first = starts.get(i - 1);
            List<Choice> choices = new ArrayList<>();
            if (space.isSeries) {
                for (Option option : tables[first]) {
                    choices.add(new Choice(new Option[] {option}, option.use, option.hazard));
                }
            } else {
                choices = new Merger(space, tables, first, starts.get(i), top).merge();
            }
            stages.add(new Stage(first, choices));
        }
        return Optional.of(stages);
    }

    /** Returns the stage without the choices that are certain to fail, whose hazard is infinite. */
    public Stage working() {
        List<Choice> working = new ArrayList<>(choices);
        working.removeIf(choice -> choice.totals[choice.totals.length - 1] == Double.POSITIVE_INFINITY);
        return new Stage(firstLayer, working);
    }

    /** Tries every affordable combination of a few layers' options. */
    private static final class Merger {
        private static final int BATCH = 50_000;

        private final SearchSpace space;
        private final Option[][] tables;
        private final int first;
        private final int top;
        private final Option[] picked;
        private final double[][] mass;
        private List<Choice> choices = new ArrayList<>();
        private int nextFilter = BATCH;

        Merger(SearchSpace space, Option[][] tables, int first, int end, int top) {
            this.space = space;
            this.tables = tables;
            this.first = first;
            this.top = top;
            picked = new Option[end - first];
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
            for (Option option : tables[first + depth]) {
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
