package org.redalloc.io;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.redalloc.internal.Numbers;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;

/** Reads tables from memory, and says in short what was read. */
final class Tables {
    static final Overrides YEAR =
            Overrides.none().withMinReliability(new BigDecimal("0.99")).withMissionTime("8760 h");

    private Tables() {}

    static ProblemFile read(String name, byte[] content, Overrides overrides) {
        return ProblemFile.read(Path.of(name), new ByteArrayInputStream(content), overrides);
    }

    static ProblemFile csv(String text, Overrides overrides) {
        return read("parts.csv", text.getBytes(StandardCharsets.UTF_8), overrides);
    }

    static ProblemFile csv(String text) {
        return csv(text, YEAR);
    }

    static Subsystem subsystem(ProblemFile file) {
        return file.problem().subsystems().get(0);
    }

    static Component component(ProblemFile file) {
        return subsystem(file).components().get(0);
    }

    /** Returns "subsystem/component mtbf cost" for each component. */
    static List<String> parts(ProblemFile file) {
        return file.problem().subsystems().stream()
                .flatMap(subsystem -> subsystem.components().stream()
                        .map(component -> subsystem.name() + "/" + component.name() + " "
                                + Numbers.significant(1 / ((Lifetime.Exponential) component.lifetime()).rate(), 9) + " "
                                + Numbers.plain(component.use("cost"))))
                .toList();
    }
}
