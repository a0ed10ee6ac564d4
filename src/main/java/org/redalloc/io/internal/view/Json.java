package org.redalloc.io.internal.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.problem.ProblemReader;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;

/** A JSON object under construction. An empty optional and a number that is not finite are written as null. */
public final class Json {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** Starts a top-level result. */
    public static Json result() {
        return new Json().put("format", ProblemReader.FORMAT);
    }

    public Json put(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    /** Puts a probability and its complement under the names that a measure gives them. */
    Json putProbability(Measure measure, Optional<Probability> probability) {
        return put(measure.toString(), probability.map(Probability::reliability))
                .put(measure.complement(), probability.map(Probability::unreliability));
    }

    /** Puts a problem's name and, where they are known, the units of its times and resources. */
    Json putProblem(Problem problem) {
        put("problem", problem.name());
        problem.timeUnit().ifPresent(unit -> put("timeUnit", unit));
        if (!problem.resourceUnits().isEmpty()) {
            put("resourceUnits", problem.resourceUnits());
        }
        return this;
    }

    public Json putAll(Json other) {
        fields.putAll(other.fields);
        return this;
    }

    /** Returns it on one line. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            write(out, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value instanceof Json json) {
            write(out, json.fields);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName(String.valueOf(field.getKey()));
                write(out, field.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            write(out, optional.orElse(null));
        } else if (value instanceof OptionalDouble optional) {
            write(out, optional.orElse(Double.NaN));
        } else if (value instanceof Table.Figure figure) {
            write(out, figure.value());
        } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            out.writeNull();
        } else if (value instanceof Number) {
            out.writeNumber(Table.text(value));
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else {
            out.writeString(value.toString());
        }
    }
}
