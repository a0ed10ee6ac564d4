package org.redalloc.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What must be remembered along a line or ring of n units that fails when some r neighbours hold k failures: where the
 * recent failures are, oldest first, which gives at most C(r, k − 1) states on a line. On a ring the failures among the
 * first r − 1 units are remembered too, as positions past the end, where they come again. The first state is empty.
 */
public record RecentFailures(int k, int r, int n, boolean circular) {
    /** Returns the state after the unit at a position, or null if some window has now failed. */
    public @Nullable IntKey after(int position, IntKey state, boolean failed) {
        int[] failures = state.values();
        if (failed) {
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
            return null;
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
                return null;
            }
        }
        return new IntKey();
    }

    private static int[] with(int[] positions, int added) {
        int[] more = Arrays.copyOf(positions, positions.length + 1);
        more[positions.length] = added;
        Arrays.sort(more);
        return more;
    }
}
