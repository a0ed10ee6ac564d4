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
record Input(Invocation invocation, ProblemFile file) {
    /** Reads it, shows its warnings, and makes sure that the result will not replace it. */
    static Input read(Invocation invocation, Path path, Overrides overrides, Destination destination) {
        ProblemFile file = ProblemFile.read(path, overrides);
        destination.check(file.sources());
        file.warnings().forEach(warning -> invocation.message("warning: " + warning));
        return new Input(invocation, file);
    }

    Problem problem() {
        return file.problem();
    }

    /** Does some work on the problem, adding the file and line to any complaint about it. */
    <T> T apply(Function<Problem, T> work) {
        invocation.progress(() -> problem().name());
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
