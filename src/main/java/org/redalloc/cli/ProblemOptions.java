package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.Overrides;
import picocli.CommandLine.Option;

/** The options that override a problem file, and the reading of one. */
final class ProblemOptions {
    @Option(names = "--min-reliability", paramLabel = "R", description = "The reliability floor.")
    private @Nullable BigDecimal floor;

    @Option(names = "--limit", paramLabel = "NAME=V", description = "An upper limit on a resource; may be repeated.")
    private Map<String, BigDecimal> limits = new LinkedHashMap<>();

    @Option(names = "--mission-time", paramLabel = "T", description = "The mission time, in the unit of the rates.")
    private @Nullable Double missionTime;

    @Option(names = "--minimize", paramLabel = "NAME", description = "The resource to minimize.")
    private @Nullable String minimized;

    Overrides overrides() {
        Overrides overrides = Overrides.none();
        overrides = floor == null ? overrides : overrides.withMinReliability(floor);
        overrides = missionTime == null ? overrides : overrides.withMissionTime(missionTime);
        overrides = minimized == null ? overrides : overrides.withMinimize(minimized);
        for (Map.Entry<String, BigDecimal> limit : limits.entrySet()) {
            overrides = overrides.withLimit(limit.getKey(), limit.getValue());
        }
        return overrides;
    }

    Input read(Invocation invocation, Path path, Destination destination) {
        return Input.read(invocation, path, overrides(), destination);
    }
}
