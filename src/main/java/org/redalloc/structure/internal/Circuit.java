package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The gates that are compiled into one diagram, numbered so that the inputs come first and each gate after its members. */
final class Circuit {
    final List<Gate> gates = new ArrayList<>();

    /** The numbers of each gate's members. An input has none. */
    final int[][] members;

    /** For each input, its index among the subsystems and modules, in depth-first order. */
    final int[] inputs;

    /** Takes the indices of the modules that stand as inputs. */
    Circuit(Gate root, Map<Gate, Integer> modules) {
        List<Gate> inner = new ArrayList<>();
        for (Gate gate :
                root.walk(next -> modules.containsKey(next) ? Collections.emptyIterator() : next.members.iterator())) {
            (gate.kind == Gate.Kind.SUBSYSTEM || modules.containsKey(gate) ? gates : inner).add(gate);
        }
        inputs = new int[gates.size()];
        gates.addAll(inner);
        members = new int[gates.size()][];
        Map<Gate, Integer> numbers = new HashMap<>();
        for (int number = 0; number < members.length; number++) {
            Gate gate = gates.get(number);
            numbers.put(gate, number);
            members[number] = new int[number < inputs.length ? 0 : gate.members.size()];
            for (int i = 0; i < members[number].length; i++) {
                members[number][i] = Objects.requireNonNull(numbers.get(gate.members.get(i)));
            }
            if (number < inputs.length) {
                inputs[number] = modules.getOrDefault(gate, gate.subsystem);
            }
        }
    }

    int size() {
        return members.length;
    }

    int root() {
        return members.length - 1;
    }

    /** Returns the inputs in the order in which the structure first names them. */
    int[] givenOrder() {
        int[] order = new int[inputs.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        return order;
    }
}
