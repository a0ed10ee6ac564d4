package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.io.Overrides;
import org.redalloc.io.ProblemFile;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;

/** A problem file that a command works on. The name {@code -} stands for standard input. */
record Input(Invocation invocation, ProblemFile file, boolean isPiped) {
    /** What messages and results call standard input. It has no extension, so the content decides the syntax. */
    private static final Path PIPE = Path.of("stdin");

    /** Reads it, shows its warnings, and makes sure that the result will not replace it. */
    static Input read(Invocation invocation, Path path, Overrides overrides, Destination destination) {
        boolean isPiped = isPipe(path);
        ProblemFile file = isPiped ? ProblemFile.read(PIPE, System.in, overrides) : ProblemFile.read(path, overrides);
        destination.check(file.sources().subList(isPiped ? 1 : 0, file.sources().size()));
        file.warnings().forEach(warning -> invocation.message("warning: " + warning));
        return new Input(invocation, file, isPiped);
    }

    /** Returns whether a name stands for standard input or output. */
    static boolean isPipe(Path path) {
        return path.toString().equals("-");
    }

    /** Reads an option's value, and blames that option for any fault. */
    static <T> T ofOption(String option, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.faults().stream()
                    .map(fault -> new InvalidInputException.Fault(List.of(option), fault.cause()))
                    .toList());
        }
    }

    Problem problem() {
        return file.problem();
    }

    /** Returns what the user should know of the reading, in the light of some designs. */
    List<String> assumptions(Stream<Evaluation> designs) {
        return Reading.of(file).notes(designs.map(Evaluation::design).toList());
    }

    /** Writes those to standard error, for a result that has no notes of its own. */
    void noteAssumptions(Stream<Evaluation> designs) {
        assumptions(designs).forEach(note -> invocation.message("note: " + note));
    }

    /** Reads an option's amount of a resource, whose unit must be the problem's if both have one. */
    BigDecimal amount(String resource, String text) {
        ResourceScale scale = new ResourceScale();
        Optional.ofNullable(problem().resourceUnits().get(resource))
                .ifPresentOrElse(
                        unit -> scale.name(resource, unit),
                        () -> scale.amount(resource, new Quantity(BigDecimal.ONE, "")));
        return scale.amount(resource, ResourceScale.parse(text.strip()));
    }

    /** Converts an option's time, such as {@code 5000} or {@code 2y}, to the unit of the problem. */
    double time(String option, String text) {
        return ofOption(option, () -> file.time(text));
    }

    /** Converts an option's rate, such as {@code 2e-5} or {@code 300 FIT}, to the unit of the problem. */
    double rate(String option, String text) {
        return ofOption(option, () -> file.rate(text));
    }

    /** Does some work on the problem, adding the file and line to any complaint about it. */
    <T> T apply(Function<Problem, T> work) {
        invocation.progress(() -> problem().name());
        try {
            return work.apply(problem());
        } catch (InvalidInputException e) {
            // A fault with a cause lies in the machine, not in the file.
            throw e.getCause() == null ? file.locate(e) : e;
        } catch (SizeLimitException e) {
            throw new SizeLimitException(file.sources().get(0) + ": " + e.getMessage());
        }
    }

    /** Reads a design file, which the result must not replace either. */
    Design design(Path path, Destination destination) {
        if (isPipe(path) && isPiped) {
            throw new InvalidInputException("standard input can hold the problem or the design, but not both");
        }
        destination.check(isPipe(path) ? List.of() : List.of(path));
        apply(Evaluator::of);
        return isPipe(path) ? file.readDesign(PIPE, System.in) : file.readDesign(path);
    }
}
