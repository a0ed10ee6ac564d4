package org.redalloc.model.internal;

/** The part of an evaluation through which other packages reach its {@link SystemState}, without that being public API. */
public abstract class StateSource {
    final SystemState state;

    protected StateSource(SystemState state) {
        this.state = state;
    }
}
