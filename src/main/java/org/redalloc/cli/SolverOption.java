package org.redalloc.cli;

import org.redalloc.solver.Solver;
import picocli.CommandLine.Option;

/** The option that names one solver. */
final class SolverOption {
    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "auto (the default), exact, ip, genetic, exhaustive, or your own.")
    private String name = "auto";

    Solver solver() {
        return Solver.named(name);
    }
}
