package org.redalloc.io;

import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.problem.DesignReader;
import org.redalloc.io.internal.problem.ProblemReader;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.io.internal.problem.Settings;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.TimeScale;
import org.redalloc.io.internal.writer.ProblemWriter;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/**
 * A problem read from a YAML or JSON file, or from a parts table in a text file or a workbook.
 *
 * <pre>{@code
 * ProblemFile file = ProblemFile.read(Path.of("cooling-loop.yaml"));
 * file.warnings().forEach(System.err::println);
 * Solution solution = Solver.auto().solve(file.problem());
 * }</pre>
 *
 * <p>Reading throws {@link InvalidInputException} with all of the file's faults, each naming its file, line and key.
 */
public final class ProblemFile {
    private final Problem problem;
    private final Reading reading;
    private final Cursor root;
    private final TimeScale scale;
    private final List<String> warnings;
    private final List<Path> sources;

    static {
        Reading.OF_FILE.grant(ProblemFile.class, file -> file.reading);
    }

    private ProblemFile(ProblemReader reader) {
        reading = reader.reading();
        problem = reader.problem();
        root = reader.root();
        scale = reader.scale();
        sources = reader.sources();
        warnings = reader.warnings();
    }

    /** Reads a file as it stands. */
    public static ProblemFile read(Path file) {
        return read(file, Overrides.none());
    }

    /** Reads a file, with some of its keys overridden. */
    public static ProblemFile read(Path file, Overrides overrides) {
        return new ProblemFile(ProblemReader.of(SourceFile.read(file), overrides.settings()));
    }

    /** Reads a stream to its end. The name is used as by {@link #parse}; without an extension, the content decides the syntax. */
    public static ProblemFile read(Path fileName, InputStream content, Overrides overrides) {
        return new ProblemFile(ProblemReader.of(SourceFile.read(fileName, content), overrides.settings()));
    }

    /** Reads a problem from text. The file name decides the syntax, appears in messages, and anchors {@code parts}. */
    public static ProblemFile parse(Path fileName, String text) {
        return new ProblemFile(
                ProblemReader.of(new SourceFile(fileName, text.getBytes(StandardCharsets.UTF_8)), new Settings()));
    }

    /**
     * Returns the text of a YAML problem file that reads back as the same problem. Times and rates are plain numbers in the
     * problem's unit, and keys that have their default are left out. Where a junction of a network needs a node that
     * has no name, which a file cannot state, that node becomes a block. A block whose name is taken gets a number after it.
     * A problem that lacks a mission time reads back only {@linkplain Overrides#forEvaluation for evaluation}.
     *
     * @throws org.redalloc.InvalidInputException if no file can state the problem, as with a name that ends in a space or a number beyond
     *     the limits on input
     */
    public static String toYaml(Problem problem) {
        String text = ProblemWriter.yaml(problem);
        SourceFile file = new SourceFile(Path.of("the written file.yaml"), text.getBytes(StandardCharsets.UTF_8));
        Set<String> read =
                names(ProblemReader.of(file, Overrides.none().forEvaluation().settings())
                        .problem());
        names(problem).forEach(name -> Require.that(read.contains(name), name, "a file cannot hold this unchanged"));
        return text;
    }

    private static Set<String> names(Problem problem) {
        Set<String> names = new HashSet<>(problem.resources());
        names.add(problem.name());
        names.addAll(problem.copies().keySet());
        for (Subsystem subsystem : problem.subsystems()) {
            names.add(subsystem.name());
            for (Component component : subsystem.components()) {
                names.add(component.name());
                component.parts().forEach(part -> names.add(part.name()));
                component
                        .grades()
                        .ifPresent(range ->
                                names.add(range + ", times " + range.scale().doubleValue()));
            }
        }
        return names;
    }

    /** Returns the problem that was read. */
    public Problem problem() {
        return problem;
    }

    /** Returns what was allowed but may not be meant, such as unused columns. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the files that were read: this one, and the parts table that it names. */
    public List<Path> sources() {
        return sources;
    }

    /** Reads a design for this problem: a JSON result of {@code solve}, its {@code design} list in JSON or YAML, or a design sheet. */
    public Design readDesign(Path file) {
        return DesignReader.read(SourceFile.read(file), problem);
    }

    /** As {@link #readDesign(Path)}, from a stream. */
    public Design readDesign(Path fileName, InputStream content) {
        return DesignReader.read(SourceFile.read(fileName, content), problem);
    }

    /** Converts a time, such as {@code 5000} or {@code 2 years}, to the problem's unit, as if it stood in the file. */
    public double time(String text) {
        TimeScale further = scale.copy();
        return unambiguous(further.time(Quantity.parse(text.strip()), () -> "the time asked for"), further);
    }

    /** As {@link #time}, for a rate, such as {@code 2e-5} or {@code 300 FIT}. */
    public double rate(String text) {
        TimeScale further = scale.copy();
        return unambiguous(further.rate(Quantity.parse(text.strip()), () -> "the rate asked for"), further);
    }

    private static double unambiguous(BigDecimal value, TimeScale scale) {
        scale.ambiguity().ifPresent(cause -> {
            throw new InvalidInputException(cause);
        });
        return value.doubleValue();
    }

    /** Adds this file's name and lines to faults that were found later, by a solver for instance. */
    public InvalidInputException locate(InvalidInputException faults) {
        return root.locate(faults);
    }
}
