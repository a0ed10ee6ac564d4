package org.redalloc.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array of integers as a hash key. The array is not copied, and must not change afterwards. */
public final class IntKey {
    private final int[] values;
    private final int hash;

    public IntKey(int... values) {
        this.values = values;
        // Arrays.hashCode collides badly on the bit masks and small counts that these keys hold.
        long mixed = values.length;
        for (int value : values) {
            mixed = (Long.rotateLeft(mixed, 23) + value) * 0x9E3779B97F4A7C15L;
        }
        hash = (int) (mixed >>> 32);
    }

    public int[] values() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntKey key && hash == key.hash && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
