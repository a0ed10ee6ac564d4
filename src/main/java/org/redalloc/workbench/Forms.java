package org.redalloc.workbench;

import java.util.List;
import java.util.Locale;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.io.internal.view.Json;

/** What the page's forms and grids know of each key, from the {@linkplain Keys table of keys}. */
final class Forms {
    private Forms() {}

    static Json json() {
        return new Json()
                .put("problem", keys(Keys.PROBLEM))
                .put("subsystem", keys(Keys.SUBSYSTEM))
                .put("component", keys(Keys.COMPONENT))
                .put(
                        "examples",
                        Study.EXAMPLES.stream()
                                .map(example ->
                                        new Json().put("name", example.getKey()).put("title", example.getValue()))
                                .toList());
    }

    private static List<Json> keys(Scope<?, ?> scope) {
        return scope.keys().stream().map(Forms::key).toList();
    }

    private static Json key(Key<?, ?> key) {
        Scope<?, ?> inner = key.inner;
        List<String> shorthand = inner == null || inner.shorthand == null
                ? List.of()
                : inner.names().subList(0, inner.isNumberItsFirstKey() ? 1 : 2);
        return new Json()
                .put("name", key.name)
                .put("dimension", key.dimension.name().toLowerCase(Locale.ROOT))
                .put("help", key.description)
                .put("isCommon", key.isCommon)
                .put("isLifetime", key.isLifetime)
                .put("unit", key.plainUnit)
                .put("inner", inner == null ? List.of() : keys(inner))
                .put("shorthand", shorthand);
    }
}
