package org.redalloc.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.redalloc.SizeLimitException;
import org.redalloc.redundancy.internal.Counts;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.structure.internal.Diagram;

/**
 * Option tables as a mixed-integer linear program, with one binary variable for each option.
 *
 * <p>In series, hazards add up. Otherwise probability flows through the diagram: a continuous variable holds the share
 * of a node's greatest possible probability that meets each option. Every simplification made for the sake of scaling
 * can only lower the unreliability, so the program never cuts off a feasible design.
 */
public final class IntegerProgram {
    private static final double LEAST_COEFFICIENT = 1e-9;
    private static final double MOST_COEFFICIENT = 1e6;
    private static final long MAX_VARIABLES = 3_000_000;

    /** A variable from 0 to 1. Its name is made of the user's words and may hold any character. */
    public record Variable(String name, boolean binary) {}

    /** A multiple of the variable with the given number. */
    public record Term(int variable, double coefficient) {}

    /** A sum of terms that must equal, or not exceed, a limit. */
    public record Row(String name, List<Term> terms, boolean equality, double limit) {}

    public final List<Variable> variables = new ArrayList<>();

    /** The rows that make the variables a design; the limits and the floor are not among them. */
    public final List<Row> rows = new ArrayList<>();

    /** The risk of the design, as a multiple of the reference: hazard in series, and unreliability otherwise. */
    public final List<Term> risk = new ArrayList<>();

    private final SearchSpace space;
    private final Option[][] tables;
    private final int[] firstVariable;

    /** Builds the program, with risks measured against a reference near which they must be precise. */
    public IntegerProgram(SearchSpace space, Option[][] tables, double reference) {
        this.space = space;
        this.tables = tables;
        firstVariable = new int[tables.length];
        if (IntStream.range(0, tables.length)
                        .mapToLong(layer -> (long) tables[layer].length * space.diagram.width(layer))
                        .sum()
                > MAX_VARIABLES) {
            throw new SizeLimitException(
                    "the integer program would have more than " + MAX_VARIABLES + " variables; use the exact solver");
        }
        for (int layer = 0; layer < tables.length; layer++) {
            space.checkpoint();
            firstVariable[layer] = variables.size();
            List<Term> choices = new ArrayList<>();
            for (Option option : tables[layer]) {
                choices.add(new Term(variables.size(), 1));
                if (space.isSeries) {
                    addRisk(variables.size(), option.hazard / reference);
                }
                variables.add(new Variable(name(space.slots[layer], option), true));
            }
            rows.add(new Row("pick_" + space.slots[layer].subsystem.name(), choices, true, 1));
        }
        if (!space.isSeries) {
            addFlows(reference);
        }
    }

    /** Returns the measure that {@link #risk} is in, for a given hazard. */
    public static double riskOf(SearchSpace space, double hazard) {
        return space.isSeries ? hazard : -Math.expm1(-hazard);
    }

    private static String name(Slot slot, Option option) {
        StringBuilder name = new StringBuilder("x_").append(slot.subsystem.name());
        for (int type = 0; type < slot.types; type++) {
            if (option.counts[type] > 0) {
                name.append('_')
                        .append(option.counts[type])
                        .append('x')
                        .append(slot.subsystem.components().get(type).name());
            }
        }
        name.append(Counts.units(option.counts) == 0 ? "_none" : "");
        return slot.subsystem.redundancies().size() > 1 ? name + "_" + option.redundancy : name.toString();
    }

    public int variable(int layer, int option) {
        return firstVariable[layer] + option;
    }

    /** Returns the use of a resource, in its steps. */
    public List<Term> use(int resource) {
        List<Term> terms = new ArrayList<>();
        for (int layer = 0; layer < tables.length; layer++) {
            for (int i = 0; i < tables[layer].length; i++) {
                if (tables[layer][i].use[resource] > 0) {
                    terms.add(new Term(variable(layer, i), tables[layer][i].use[resource]));
                }
            }
        }
        return terms;
    }

    private void addRisk(int variable, double coefficient) {
        if (coefficient > 0) {
            risk.add(new Term(variable, Math.min(coefficient, MOST_COEFFICIENT)));
        }
    }

    private void addFlows(double reference) {
        Diagram diagram = space.diagram;
        double[][] most = extremeMasses(true);
        double[][] least = extremeMasses(false);
        List<List<Term>> inflows = List.of(List.of());
        for (int layer = 0; layer < tables.length; layer++) {
            space.checkpoint();
            String subsystem = space.slots[layer].subsystem.name();
            List<List<Term>> outflows = Stream.<List<Term>>generate(ArrayList::new)
                    .limit(diagram.width(layer + 1))
                    .toList();
            List<List<Term>> shares = Stream.<List<Term>>generate(ArrayList::new)
                    .limit(tables[layer].length)
                    .toList();
            for (int node = 0; node < diagram.width(layer); node++) {
                double scale = most[layer][Diagram.FIRST + node];
                List<Term> balance = new ArrayList<>(inflows.get(node));
                for (int i = 0; i < tables[layer].length && scale > 0; i++) {
                    int flow = variables.size();
                    String place = subsystem + "_n" + node + "_o" + i;
                    variables.add(new Variable("y_" + place, false));
                    balance.add(new Term(flow, -1));
                    rows.add(new Row(
                            "most_" + place, List.of(new Term(flow, 1), new Term(variable(layer, i), -1)), false, 0));
                    double floor = least[layer][Diagram.FIRST + node] / scale;
                    if (floor > 1e-4) {
                        rows.add(new Row(
                                "least_" + place,
                                List.of(new Term(variable(layer, i), floor), new Term(flow, -1)),
                                false,
                                0));
                    }
                    if (scale > 1e-4) {
                        shares.get(i).add(new Term(flow, scale));
                    }
                    for (Map.Entry<Integer, Double> edge :
                            edges(layer, node, tables[layer][i].outcome).entrySet()) {
                        int target = edge.getKey();
                        double passed = scale * edge.getValue();
                        if (target == Diagram.FAILS) {
                            addRisk(flow, passed / reference);
                        } else if (target >= Diagram.FIRST && passed > LEAST_COEFFICIENT * most[layer + 1][target]) {
                            outflows.get(target - Diagram.FIRST).add(new Term(flow, passed / most[layer + 1][target]));
                        }
                    }
                }
                if (!balance.isEmpty()) {
                    rows.add(new Row("flow_" + subsystem + "_n" + node, balance, false, layer == 0 ? -1 : 0));
                }
            }
            for (int i = 0; i < shares.size() && diagram.width(layer) > 1; i++) {
                shares.get(i).add(new Term(variable(layer, i), -1));
                rows.add(new Row("share_" + subsystem + "_o" + i, shares.get(i), false, 0));
            }
            inflows = outflows;
        }
    }

    private Map<Integer, Double> edges(int layer, int node, Outcome outcome) {
        Map<Integer, Double> edges = new TreeMap<>();
        edges.merge(space.diagram.working(layer)[node], outcome.working(), Double::sum);
        edges.merge(space.diagram.open(layer)[node], outcome.open(), Double::sum);
        edges.merge(space.diagram.shorted(layer)[node], outcome.shorted(), Double::sum);
        return edges;
    }

    /** Bounds the probability of each node from above or below, over all designs. */
    private double[][] extremeMasses(boolean greatest) {
        double[][] mass = space.diagram.newValues();
        mass[0][Diagram.FIRST] = 1;
        for (int layer = 0; layer < tables.length; layer++) {
            double[] next = mass[layer + 1];
            double[] trial = new double[next.length];
            Arrays.fill(next, greatest ? 0 : 1);
            for (Option option : tables[layer]) {
                space.diagram.advance(layer, option.outcome, mass[layer], trial);
                for (int node = 0; node < next.length; node++) {
                    next[node] = greatest
                            ? Math.min(1, Math.max(next[node], trial[node]))
                            : Math.min(next[node], trial[node]);
                }
            }
        }
        return mass;
    }
}
