package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Structure;

/**
 * A structure, ready to give figures. It is split into independent {@link Modules}, and each gets a reduced decision
 * diagram, in the order of inputs that wins a {@link Race}. Reliability, sensitivities and cuts come from those. The
 * layered {@link Diagram} that solvers walk can be far larger, and is made only when it is asked for.
 *
 * <p>Arrays that it takes and gives are in the order of the subsystems. It honours the running call's deadline, and is
 * safe to share.
 */
public final class CompiledStructure {
    /** The order of the file is always given this many steps to show that its layers are narrow. */
    private static final int STEPS_FOR_GIVEN_ORDER = 500_000;

    /** Layers that are no wider than this are not worth leaving the order of the file for. */
    private static final int NARROW = 8;

    private final int subsystems;
    private final Gate root;

    /** The subsystems in the order in which the structure names them. */
    private final int[] givenOrder;

    /** Each after those inside it. Module i is the input that follows the subsystems by i. */
    private final List<ReducedDiagram> modules = new ArrayList<>();

    private final long steps;
    private @Nullable Diagram diagram;

    private CompiledStructure(Structure structure, List<String> names) {
        subsystems = names.size();
        Gate top = GateMaker.of(structure, names);
        root = top.kind == Gate.Kind.SUBSYSTEM ? Gate.of(Gate.Kind.SERIES, List.of(top)) : top;
        int[] named = new int[subsystems];
        int count = 0;
        for (Gate gate : root.walk()) {
            if (gate.kind == Gate.Kind.SUBSYSTEM) {
                named[count++] = gate.subsystem;
            }
        }
        givenOrder = Arrays.copyOf(named, count);
        Map<Gate, Integer> indices = new HashMap<>();
        long taken = 0;
        for (Gate module : Modules.of(root)) {
            Attempt winner = Race.winner(new Circuit(module, indices), this::alwaysWorks);
            taken += winner.steps();
            indices.put(module, subsystems + modules.size());
            modules.add(winner.result());
        }
        steps = taken;
    }

    /**
     * Compiles a structure over the named subsystems, which include all that it mentions.
     *
     * @throws SizeLimitException if the diagram of some module would be too wide or too large
     */
    public static CompiledStructure of(Structure structure, List<String> subsystems) {
        return new CompiledStructure(structure, subsystems);
    }

    private boolean alwaysWorks(int input) {
        return input >= subsystems && modules.get(input - subsystems).root == ReducedDiagram.WORKS;
    }

    /** Returns the system's reliability. */
    public Probability reliability(Outcome[] outcomes) {
        return withModules(outcomes)[subsystems + modules.size() - 1].probability();
    }

    private Outcome[] withModules(Outcome[] outcomes) {
        Outcome[] all = Arrays.copyOf(outcomes, subsystems + modules.size());
        for (int module = 0; module < modules.size(); module++) {
            all[subsystems + module] = Outcome.of(modules.get(module).reliability(all));
        }
        return all;
    }

    /**
     * Returns, for each subsystem, by how much the system is likelier to fail if it is open (index 0) or short (index 1)
     * than if it works. That is its effect on its module, times the module's effect on the system.
     */
    public double[][] sensitivities(Outcome[] outcomes) {
        Outcome[] all = withModules(outcomes);
        double[][] sums = new double[all.length][2];
        sums[all.length - 1][0] = 1;
        for (int module = modules.size() - 1; module >= 0; module--) {
            modules.get(module).addSensitivities(all, sums[subsystems + module][0], sums);
        }
        return Arrays.copyOf(sums, subsystems);
    }

    /**
     * Returns the likeliest minimal cuts, best first; fewer than asked for if no more have any chance.
     *
     * @param absent the subsystems that are taken as open from the start, and so are in no cut. If they fail the system
     *     by themselves, the one cut is empty
     * @throws SizeLimitException if the search would take more than a few seconds
     */
    public List<MinimalCut> likeliestCuts(Outcome[] outcomes, boolean[] absent, int count) {
        return ModularCuts.likeliest(modules, outcomes, absent, count);
    }

    /**
     * Returns the diagram with one layer for each subsystem, whether the structure uses it or not. The layers are in the
     * order in which the structure names the subsystems, unless parts share subsystems and another order is much
     * narrower. Even then, a node that shares none has its layers together and in its own order.
     *
     * @throws SizeLimitException if it would be too wide or too large
     */
    public synchronized Diagram diagram() {
        if (diagram == null) {
            diagram = layered();
        }
        return diagram;
    }

    private Diagram layered() {
        Expansion expansion = new Expansion(modules, subsystems);
        if (Arrays.equals(expansion.order, givenOrder)) {
            return Layering.of(expansion.whole(), subsystems);
        }
        Attempt attempt = inGivenOrder();
        boolean finished = attempt.advance(Math.max(STEPS_FOR_GIVEN_ORDER, 2 * steps));
        Optional<Diagram> given = finished ? ifFits(() -> Layering.of(attempt.result(), subsystems)) : Optional.empty();
        if (given.isEmpty()) {
            return ifFits(() -> Layering.of(expansion.whole(), subsystems))
                    .orElseGet(() -> Layering.of(Race.finish(attempt), subsystems));
        }
        Diagram usual = given.get();
        return usual.maxWidth() <= NARROW
                ? usual
                : ifFits(() -> Layering.of(expansion.whole(), subsystems))
                        .filter(other -> other.maxWidth() <= usual.maxWidth() && other.size() <= usual.size() / 2)
                        .orElse(usual);
    }

    private Attempt inGivenOrder() {
        Circuit circuit = new Circuit(root, Map.of());
        int[] inputOf = new int[subsystems];
        for (int input = 0; input < circuit.inputs.length; input++) {
            inputOf[circuit.inputs[input]] = input;
        }
        int[] order = new int[givenOrder.length];
        for (int level = 0; level < order.length; level++) {
            order[level] = inputOf[givenOrder[level]];
        }
        return new Attempt(circuit, order, this::alwaysWorks);
    }

    private static Optional<Diagram> ifFits(Supplier<Diagram> layering) {
        try {
            return Optional.of(layering.get());
        } catch (SizeLimitException e) {
            return Optional.empty();
        }
    }
}
