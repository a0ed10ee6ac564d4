package org.redalloc.model.internal;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets other packages reach a private part of a public class, without that part being API. The class grants the access as it
 * is initialised, which is before any instance of it exists.
 */
public final class Accessor<V> {
    private volatile @Nullable Function<Object, V> getter;

    public <T> void grant(Class<T> owner, Function<T, V> part) {
        getter = instance -> part.apply(owner.cast(instance));
    }

    public V of(Object instance) {
        return Objects.requireNonNull(getter).apply(instance);
    }
}
