package org.redalloc.cli;

import org.redalloc.io.Format;
import org.redalloc.io.internal.view.View;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say in what form a result is written, and where. */
final class OutputOptions {
    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json or csv.")
    Format format = Format.TEXT;

    @Mixin
    Destination destination;

    void write(Invocation invocation, View result) {
        destination.write(invocation, result.write(format));
    }
}
