package org.redalloc.cli;

import org.redalloc.internal.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Print the JSON Schema of the problem file, for editors.",
        footer = "  redalloc schema -o problem.schema.json")
final class SchemaCommand implements Runnable {
    private final Invocation invocation;

    @Mixin
    private Destination destination;

    SchemaCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public void run() {
        destination.write(invocation, Resources.text("/org/redalloc/problem.schema.json"));
    }
}
