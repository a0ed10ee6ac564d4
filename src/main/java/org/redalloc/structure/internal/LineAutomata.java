package org.redalloc.structure.internal;

import java.util.Arrays;
import org.redalloc.internal.IntKey;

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

    /**
     * Remembers where the recent failures are, oldest first, so a layer has at most C(r, k − 1) states. On a ring the
     * failures among the first r − 1 members are remembered too, as positions past the end, where they come again.
     */
    record Window(int k, int r, int n, boolean circular) implements Automaton {
        @Override
        public IntKey start() {
            return new IntKey();
        }

        @Override
        public IntKey next(int position, IntKey state, Reading reading) {
            int[] failures = state.values();
            if (reading != Reading.WORKING) {
                // On a line, failures that lie in every remaining window are all alike.
                failures = with(failures, circular ? position : Math.min(position, n - r));
                if (circular && position < r - 1) {
                    failures = with(failures, n + position);
                }
            }
            int past = 0;
            while (past < failures.length && failures[past] <= position) {
                past++;
            }
            if (past >= k) {
                return FAILS;
            }
            int oldest = 0;
            // Forget a failure whose last window has closed, or could not fill up even if all to come failed.
            while (oldest < past
                    && (failures[oldest] + r - 1 <= position
                            || past - oldest + (failures[oldest] + r - 1 - position) < k)) {
                oldest++;
            }
            if (position < n - 1) {
                return new IntKey(Arrays.copyOfRange(failures, oldest, failures.length));
            }
            for (int first = oldest; first + k <= failures.length; first++) {
                if (failures[first + k - 1] - failures[first] < r) {
                    return FAILS;
                }
            }
            return WORKS;
        }

        private static int[] with(int[] positions, int added) {
            int[] more = Arrays.copyOf(positions, positions.length + 1);
            more[positions.length] = added;
            Arrays.sort(more);
            return more;
        }
    }
}
