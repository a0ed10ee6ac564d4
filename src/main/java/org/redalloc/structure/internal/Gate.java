package org.redalloc.structure.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A node of a structure, reduced to what compiling needs. Gates are told apart by identity. */
final class Gate {
    enum Kind {
        SUBSYSTEM,
        /** With no members it always works. */
        SERIES,
        PARALLEL,
        /** An automaton that may read its members in any order. */
        VOTE,
        /** An automaton that reads its members in the given order. */
        SEQUENCE
    }

    final Kind kind;

    /** The index of a subsystem in the problem, or else −1. */
    final int subsystem;

    final @Nullable Transitions transitions;

    /** {@link Modules} regroups these, without changing when the gate works. */
    List<Gate> members;

    private Gate(Kind kind, int subsystem, @Nullable Transitions transitions, List<Gate> members) {
        this.kind = kind;
        this.subsystem = subsystem;
        this.transitions = transitions;
        this.members = members;
    }

    static Gate subsystem(int index) {
        return new Gate(Kind.SUBSYSTEM, index, null, List.of());
    }

    static Gate of(Kind kind, List<Gate> members) {
        return new Gate(kind, -1, null, members);
    }

    static Gate of(Kind kind, Transitions transitions, List<Gate> members) {
        return new Gate(kind, -1, transitions, members);
    }

    /** Returns whether any of the members may be put in a gate of the same kind, which takes their place. */
    boolean isAssociative() {
        return kind == Kind.SERIES || kind == Kind.PARALLEL;
    }

    /** Returns this gate and those beneath it, depth first, each once and after its members. */
    List<Gate> walk() {
        return walk(gate -> gate.members.iterator());
    }

    /** As above, going on from each gate to the given ones. It keeps its own stack, so any depth is safe. */
    List<Gate> walk(Function<Gate, Iterator<Gate>> onward) {
        List<Gate> order = new ArrayList<>();
        Set<Gate> seen = new HashSet<>();
        Deque<Gate> path = new ArrayDeque<>(List.of(this));
        Deque<Iterator<Gate>> rest = new ArrayDeque<>(List.of(onward.apply(this)));
        while (!path.isEmpty()) {
            if (rest.element().hasNext()) {
                Gate next = rest.element().next();
                if (seen.add(next)) {
                    path.push(next);
                    rest.push(onward.apply(next));
                }
            } else {
                order.add(path.pop());
                rest.pop();
            }
        }
        return order;
    }
}
