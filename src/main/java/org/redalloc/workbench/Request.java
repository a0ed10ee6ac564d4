package org.redalloc.workbench;

import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/** The parameters and the body of a request, within the readers' limits on size. */
record Request(Map<String, String> parameters, InputStream body) {
    static Request of(@Nullable String query, InputStream body) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            String[] halves = pair.split("=", 2);
            parameters.put(halves[0], halves.length < 2 ? "" : URLDecoder.decode(halves[1], StandardCharsets.UTF_8));
        }
        return new Request(parameters, body);
    }

    String text(String name) {
        String value = parameters.get(name);
        if (value == null || value.length() > Limits.TEXT_LENGTH) {
            throw Require.fault(name, "must be given, in at most " + Limits.TEXT_LENGTH + " characters");
        }
        return value;
    }

    int number(String name) {
        return number(name, parameters.get(name));
    }

    OptionalInt optionalNumber(String name) {
        return parameters.containsKey(name) ? OptionalInt.of(number(name)) : OptionalInt.empty();
    }

    static int number(String name, @Nullable Object value) {
        if (value instanceof String digits && digits.matches("-?\\d{1,9}")) {
            return Integer.parseInt(digits);
        }
        throw Require.fault(name, "must be a whole number");
    }

    /** Reads the body, under the name that messages are to use. */
    SourceFile file(String name) {
        return SourceFile.read(Folder.bare(name), body);
    }
}
