package org.redalloc.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.disk.AtomicFile;
import picocli.CommandLine.Option;

/** The {@code -o} option: where a result goes. */
final class Destination {
    private static final List<String> TYPES = List.of(
            "pdf", "html", "htm", "doc", "docx", "pptx", "png", "jpg", "svg", "xml", "xls", "xlsx", "ods", "tsv", "csv",
            "json");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result to this file, whole or not at all.")
    private @Nullable Path file;

    Optional<Path> file() {
        return Optional.ofNullable(file).filter(path -> !Input.isPipe(path));
    }

    /** Refuses, before any work is done, a file that cannot be written or that is an input. */
    void check(Collection<Path> inputs) {
        file().ifPresent(target -> AtomicFile.checkTarget(target, inputs));
    }

    /** Returns whether a file's name ends in a dot and the given letters, in any case. */
    static boolean isOfType(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    boolean endsIn(String extension) {
        return file().filter(path -> isOfType(path, extension)).isPresent();
    }

    /** Warns if the name promises a kind of file that the result is not. */
    void warnOfType(Invocation invocation, String form, String advice, String... fitting) {
        TYPES.stream()
                .filter(this::endsIn)
                .filter(type -> !List.of(fitting).contains(type))
                .forEach(type -> invocation.message(
                        "warning: the result was written as " + form + ", not as ." + type + "; " + advice));
    }

    void write(Invocation invocation, String result) {
        write(invocation, result, true);
    }

    void write(Invocation invocation, String result, boolean whole) {
        write(invocation, file(), () -> result.getBytes(StandardCharsets.UTF_8), () -> result, whole);
    }

    /**
     * Writes a file's content, or prints a text if there is no file. A run that failed in part or was interrupted does not
     * replace an earlier result, and prints too.
     */
    static void write(
            Invocation invocation,
            Optional<Path> target,
            Supplier<byte[]> content,
            Supplier<String> text,
            boolean whole) {
        invocation.beginResult();
        if (target.isEmpty()) {
            invocation.print(text.get());
        } else if ((!whole || invocation.isInterrupted()) && Files.isRegularFile(target.get())) {
            invocation.message("warning: " + target.get()
                    + " is left as it was, because this run is incomplete; its result is on standard output");
            invocation.print(text.get());
        } else {
            AtomicFile.checkTarget(target.get(), List.of());
            AtomicFile.replace(target.get(), content.get());
        }
    }
}
