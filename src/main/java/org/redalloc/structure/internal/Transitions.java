package org.redalloc.structure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Deadline;
import org.redalloc.internal.IntKey;

/** The states that an automaton can reach at each of its members, numbered, and the moves between them. */
final class Transitions {
    /** The states of a position are numbered from here; the two before are {@link NodeStore}'s terminals. */
    static final int FIRST = 2;

    /** How many states a member has: three in a dual-mode line, and otherwise two. */
    final int readings;

    private final String what;
    private final Automaton automaton;
    private final int length;
    private int @Nullable [][] moves;

    /** Takes the name by which a refusal calls the node, and its number of members. */
    Transitions(String what, Automaton automaton, int length, int readings) {
        this.what = what;
        this.automaton = automaton;
        this.length = length;
        this.readings = readings;
    }

    boolean alwaysWorks() {
        return automaton.start().equals(Automaton.WORKS);
    }

    /** Returns, for each position, the number of the next state for each state and reading. It lists them once. */
    int[][] moves() {
        if (moves == null) {
            moves = list();
        }
        return moves;
    }

    private int[][] list() {
        Automaton.Reading[] all = Automaton.Reading.values();
        int[][] listed = new int[length][];
        List<IntKey> states = List.of(Automaton.FAILS, Automaton.WORKS, automaton.start());
        long total = 0;
        for (int position = 0; position < length; position++) {
            Deadline.check();
            int[] move = new int[(states.size() - FIRST) * readings];
            Numbering following = new Numbering(move.length + FIRST);
            following.of(Automaton.FAILS);
            following.of(Automaton.WORKS);
            for (int state = FIRST, at = 0; state < states.size(); state++) {
                for (int reading = 0; reading < readings; reading++) {
                    move[at++] = following.of(automaton.next(position, states.get(state), all[reading]));
                }
            }
            listed[position] = move;
            states = following.states;
            total += states.size() - FIRST;
            Caps.checkWidth(what, states.size() - FIRST);
            Caps.checkSize(total);
        }
        return listed;
    }

    /** Numbers states in order of first appearance. Open addressing makes it twice as fast as a map. */
    private static final class Numbering {
        final List<IntKey> states = new ArrayList<>();
        private final int[] buckets;

        Numbering(int most) {
            buckets = new int[Integer.highestOneBit(most) * 4];
            Arrays.fill(buckets, -1);
        }

        int of(IntKey state) {
            int bucket = state.hashCode() & (buckets.length - 1);
            for (; buckets[bucket] >= 0; bucket = (bucket + 1) & (buckets.length - 1)) {
                if (states.get(buckets[bucket]).equals(state)) {
                    return buckets[bucket];
                }
            }
            buckets[bucket] = states.size();
            states.add(state);
            return buckets[bucket];
        }
    }
}
