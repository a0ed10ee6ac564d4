package org.redalloc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.io.Overrides;
import org.redalloc.io.ProblemFile;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;

/** A problem file that a command works on. */
record Input(Session session, ProblemFile file) {
    /** Reads it, shows its warnings, and makes sure that the result will not replace it. */
    static Input read(Session session, Path path, Overrides overrides, Destination destination) {
        ProblemFile file = ProblemFile.read(path, overrides);
        destination.check(file.sources());
        file.warnings().forEach(warning -> session.message("warning: " + warning));
        return new Input(session, file);
    }

    Problem problem() {
        return file.problem();
    }

    /** Does some work on the problem, adding the file and line to any complaint about it. */
    <T> T apply(Function<Problem, T> work) {
        session.progress(() -> problem().name());
        try {
            return work.apply(problem());
        } catch (InvalidInputException e) {
            throw file.locate(e);
        } catch (SizeLimitException e) {
            throw new SizeLimitException(file.sources().get(0) + ": " + e.getMessage());
        }
    }

    /** Reads a design file, which the result must not replace either. */
    Design design(Path path, Destination destination) {
        destination.check(List.of(path));
        apply(Evaluator::of);
        return file.readDesign(path);
    }
}
