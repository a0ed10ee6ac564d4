package org.redalloc.cli;

import org.redalloc.internal.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Print the JSON Schema of the problem file, for editors.",
        footer = "  redalloc schema -o problem.schema.json")
final class SchemaCommand implements Runnable {
    private final Session session;

    @Mixin
    private Destination destination;

    SchemaCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        destination.write(session, Resources.text("/org/redalloc/problem.schema.json"));
    }
}
