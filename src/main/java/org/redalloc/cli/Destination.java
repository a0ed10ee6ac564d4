package org.redalloc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.disk.AtomicFile;
import picocli.CommandLine.Option;

/** The {@code -o} option: where a result goes. */
final class Destination {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result to this file, whole or not at all.")
    private @Nullable Path file;

    Optional<Path> file() {
        return Optional.ofNullable(file).filter(path -> !path.toString().equals("-"));
    }

    /** Refuses, before any work is done, a file that cannot be written or that is an input. */
    void check(Collection<Path> inputs) {
        file().ifPresent(target -> AtomicFile.checkTarget(target, inputs));
    }

    void write(Invocation invocation, String result) {
        write(invocation, result, true);
    }

    /** A run that failed in part or was interrupted does not replace an earlier result. */
    void write(Invocation invocation, String result, boolean whole) {
        Optional<Path> target = file();
        if (target.isPresent() && (!whole || invocation.isInterrupted()) && Files.isRegularFile(target.get())) {
            invocation.message("warning: " + target.get()
                    + " is left as it was, because this run is incomplete; its result is on standard output");
            target = Optional.empty();
        }
        if (target.isPresent()) {
            check(List.of());
            AtomicFile.replace(target.get(), result);
        } else {
            invocation.print(result);
        }
    }
}
