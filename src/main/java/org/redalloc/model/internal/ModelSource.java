package org.redalloc.model.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The part of a problem through which other packages reach its {@link SystemModel}, without that being public API. The
 * model is made on first use and kept, since a solver and the evaluator that checks it need the same diagram.
 */
public abstract class ModelSource {
    private final Function<ModelSource, SystemModel> maker;
    private @Nullable SystemModel model;

    protected ModelSource(Function<ModelSource, SystemModel> maker) {
        this.maker = maker;
    }

    final synchronized SystemModel model() {
        if (model == null) {
            model = maker.apply(this);
        }
        return model;
    }
}
