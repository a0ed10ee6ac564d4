package org.redalloc.structure.internal;

import org.redalloc.internal.IntKey;
import org.redalloc.internal.RecentFailures;

/** The automata of the structures that count failures along a line or ring of n members. */
final class LineAutomata {
    private LineAutomata() {}

    /** Series, parallel and k-out-of-n. Remembers how many members work. */
    record Voting(int k, int n) implements Automaton {
        @Override
        public IntKey start() {
            return new IntKey(0);
        }

        @Override
        public IntKey next(int position, IntKey state, Reading reading) {
            int working = state.values()[0] + (reading == Reading.WORKING ? 1 : 0);
            return working >= k ? WORKS : working + (n - 1 - position) < k ? FAILS : new IntKey(working);
        }
    }

    /** Remembers the current run of failures and, on a ring, the run that the first member began. */
    record Consecutive(int k, int n, boolean circular) implements Automaton {
        @Override
        public IntKey start() {
            return n < k ? WORKS : new IntKey(0, 0);
        }

        @Override
        public IntKey next(int position, IntKey state, Reading reading) {
            int run = reading == Reading.WORKING ? 0 : state.values()[0] + 1;
            int leading = circular && run == position + 1 ? run : state.values()[1];
            if (run >= k) {
                return FAILS;
            }
            if (position == n - 1) {
                return run + leading >= k ? FAILS : WORKS;
            }
            return new IntKey(run, leading);
        }
    }

    /** Remembers the current run of open members and that of short ones. */
    record DualMode(int kOpen, int kShort, int n) implements Automaton {
        @Override
        public IntKey start() {
            return new IntKey(0, 0);
        }

        @Override
        public IntKey next(int position, IntKey state, Reading reading) {
            int open = reading == Reading.OPEN ? state.values()[0] + 1 : 0;
            int shorted = reading == Reading.SHORT ? state.values()[1] + 1 : 0;
            return open >= kOpen || shorted >= kShort ? FAILS : position == n - 1 ? WORKS : new IntKey(open, shorted);
        }
    }

    /** Remembers where the recent failures are. */
    record Window(RecentFailures recent) implements Automaton {
        @Override
        public IntKey start() {
            return new IntKey();
        }

        @Override
        public IntKey next(int position, IntKey state, Reading reading) {
            IntKey next = recent.after(position, state, reading != Reading.WORKING);
            return next == null ? FAILS : position == recent.n() - 1 ? WORKS : next;
        }
    }
}
