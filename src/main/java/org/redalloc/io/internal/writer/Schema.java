package org.redalloc.io.internal.writer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.redalloc.format.internal.Dimension;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.format.internal.Scope;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.view.Json;

/**
 * The JSON Schema of the problem file. The keys come from the {@linkplain Keys table of keys}, and go into a frame that has
 * the structures and the rules that tie keys together. A key that is nested, with no scope, is defined there by its name.
 */
public final class Schema {
    private Schema() {}

    public static String text() {
        String frame = Resources.text("/org/redalloc/schema-frame.json");
        Map<String, Scope<?, ?>> scopes =
                Map.of("problem", Keys.PROBLEM, "subsystem", Keys.SUBSYSTEM, "component", Keys.COMPONENT);
        for (Map.Entry<String, Scope<?, ?>> scope : scopes.entrySet()) {
            frame = frame.replace(
                    "\"$" + scope.getKey() + "\"",
                    scope.getValue().keys().stream()
                            .map(key -> "\"" + key.name + "\": " + of(key, scope.getValue()))
                            .collect(Collectors.joining(",\n        ", "{\n        ", "\n      }")));
        }
        return frame.replace("\"$load\"", object(Keys.LOAD).toString())
                .replace("\"$part\"", object(Keys.PART).toString())
                .replace("\"$copies\"", object(Keys.COPIES).toString());
    }

    private static Json of(Key<?, ?> key, Scope<?, ?> scope) {
        Json json = key.description.isEmpty() ? new Json() : new Json().put("description", key.description);
        if (!key.word.isEmpty()) {
            return json.put("oneOf", List.of(value(key), new Json().put("const", key.word)));
        }
        if (key.grades != null && scope == Keys.COMPONENT) {
            return json.put("oneOf", List.of(value(key), reference("range")));
        }
        if (key.inner != null) {
            return key.inner.shorthand == null
                    ? json.putAll(object(key.inner))
                    : json.put("oneOf", List.of(value(key), object(key.inner).put("minProperties", 1)));
        }
        return json.putAll(
                scope == Keys.PROBLEM && key.name.equals("demand") ? reference("demandOrCurve") : value(key));
    }

    private static Json value(Key<?, ?> key) {
        Json json = reference(
                key.dimension == Dimension.NESTED
                        ? key.name.replace("$", "")
                        : key.dimension.name().toLowerCase(Locale.ROOT));
        return key.dimension.isNumber() ? json.put("minimum", key.least).put("maximum", key.most) : json;
    }

    /** Draft 7 ignores whatever stands beside a bare reference. */
    private static Json reference(String definition) {
        return new Json().put("allOf", List.of(Map.of("$ref", "#/definitions/" + definition)));
    }

    private static Json object(Scope<?, ?> scope) {
        Json properties = new Json();
        scope.keys().forEach(key -> properties.put(key.name, of(key, scope)));
        return new Json()
                .put("type", "object")
                .put("additionalProperties", false)
                .put(
                        "required",
                        scope.keys().stream()
                                .filter(key -> key.isRequired)
                                .map(key -> key.name)
                                .toList())
                .put("properties", properties);
    }
}
