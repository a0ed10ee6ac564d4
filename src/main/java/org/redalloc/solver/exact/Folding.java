package org.redalloc.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.lifetime.Probability;
import org.redalloc.solver.space.Goal;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.Stage;
import org.redalloc.structure.Structure;

/**
 * Combines independent stages, in series or in parallel, into all of their undominated joint choices. That solves
 * series-parallel modules, such as two long trains side by side, without trying every combination of their options.
 *
 * <p>A joint choice goes if {@code top} others take no more in any column and are no likelier to fail. That is sound because
 * the parts share no subsystem, so the rest of the system sees only their joint probability.
 */
final class Folding {
    private static final long MAX_PAIRINGS = 100_000_000;
    private static final int MAX_STATES = 100_000;

    private final SearchSpace space;
    private final SlotOption[][] tables;
    private final int top;
    private final Map<String, Integer> layers = new HashMap<>();
    private @Nullable SeriesParallel modules;
    private long pairings;

    Folding(SearchSpace space, SlotOption[][] tables, int top) {
        this.space = space;
        this.tables = tables;
        this.top = top;
    }

    /** Returns the given layers as one stage, if they form a series-parallel module that is not too large to fold. */
    Optional<Stage> module(int first, int end) {
        if (modules == null) {
            IntStream.range(0, tables.length).forEach(layer -> layers.put(space.slots[layer].name, layer));
            modules = new SeriesParallel(space.structure());
        }
        Set<String> names = IntStream.range(first, end)
                .mapToObj(layer -> space.slots[layer].name)
                .collect(Collectors.toSet());
        return modules.of(names).flatMap(this::stage);
    }

    /** Subsystems that are mentioned once get their layers in the order of the structure, so a node's are adjacent. */
    private Optional<Stage> stage(Structure node) {
        if (node instanceof Structure.Member member) {
            int layer = Objects.requireNonNull(layers.get(member.subsystem()));
            return Optional.of(Stage.ofLayer(layer, tables[layer]));
        }
        List<Stage> parts = new ArrayList<>();
        for (Structure member : node.members()) {
            Optional<Stage> part = stage(member);
            if (part.isEmpty()) {
                return part;
            }
            parts.add(part.get());
        }
        int first = parts.get(0).firstLayer();
        int end = first + node.subsystems().size();
        SlotOption[] design = new SlotOption[end];
        // In parallel it is the logarithms of the unreliabilities that add up, so they stand in for the hazards.
        boolean parallel = node instanceof Structure.Parallel;
        DoubleUnaryOperator toSummand = hazard -> parallel ? -opposite(hazard) : hazard;
        DoubleUnaryOperator toHazard = sum -> parallel ? opposite(-sum) : sum;
        List<Stage> summable = parts.stream()
                .map(part -> new Stage(
                        part.firstLayer(),
                        part.choices().stream()
                                .map(choice -> converted(choice.options, choice.totals, toSummand))
                                .toList()))
                .toList();
        return fold(summable)
                .map(states -> new Stage(
                        first,
                        states.stream()
                                .map(state -> converted(
                                        Arrays.copyOfRange(state.applyTo(design), first, end), state.totals, toHazard))
                                .toList()));
    }

    /** Returns −ln(1 − R) given −ln R, and the reverse. */
    private static double opposite(double hazard) {
        Probability probability = Probability.ofHazard(hazard);
        return new Probability(probability.unreliability(), probability.reliability()).hazard();
    }

    private static Stage.Choice converted(SlotOption[] options, double[] totals, DoubleUnaryOperator lastColumn) {
        double[] changed = totals.clone();
        changed[totals.length - 1] = lastColumn.applyAsDouble(totals[totals.length - 1]);
        return new Stage.Choice(options, changed);
    }

    /** Returns the undominated ways to choose from all parts, most reliable first, unless there are too many. */
    Optional<List<Front.State>> fold(List<Stage> parts) {
        int hazard = space.resources.size();
        double[] spare = new double[hazard];
        Arrays.setAll(spare, r -> space.slots[0].budget[r] - space.slots[0].leastUse[r]);
        List<Front.State> states = List.of(Front.State.root(new double[hazard + 1]));
        for (Stage part : parts) {
            if (part.choices().isEmpty()) {
                return Optional.of(List.of());
            }
            pairings += (long) states.size() * part.choices().size() * (top > 1 ? 20 : 1);
            if (states.size() > MAX_STATES || pairings > MAX_PAIRINGS) {
                return Optional.empty();
            }
            for (int i = 0; i < part.choices().get(0).options.length; i++) {
                for (int r = 0; r < hazard; r++) {
                    spare[r] += space.slots[part.firstLayer() + i].leastUse[r];
                }
            }
            Front front = new Front(
                    IntStream.range(0, hazard).toArray(), (a, b) -> Double.compare(a[hazard], b[hazard]), top);
            if (!pair(states, part, new Goal(false, spare, Probability.IMPOSSIBLE), front)) {
                return Optional.empty();
            }
            states = front.undominated(space::checkpoint);
        }
        return Optional.of(states);
    }

    private boolean pair(List<Front.State> states, Stage part, Goal room, Front front) {
        int hazard = space.resources.size();

        Predicate<double[]> screen = PairScreen.of(states, part.choices(), room.limits, top, space::checkpoint);
        double[] totals = new double[hazard + 1];
        for (Front.State state : states) {
            space.checkpoint();
            for (Stage.Choice choice : part.choices()) {
                for (int column = 0; column <= hazard; column++) {
                    totals[column] = state.totals[column] + choice.totals[column];
                }
                if (room.fits(totals) && screen.test(totals) && front.wants(totals)) {
                    front.add(new Front.State(totals.clone(), 0, state, part.firstLayer(), choice.options));
                }
            }
            if (front.size() > 20 * MAX_STATES) {
                return false;
            }
        }
        return true;
    }
}
