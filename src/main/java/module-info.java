/**
 * Redundancy allocation: describe a {@link org.redalloc.model.Problem}, and hand it to a
 * {@link org.redalloc.solver.Solver}.
 *
 * <p>The {@code ortools-PLATFORM} jars, which hold the native libraries of the {@code ip} solver, have no valid module
 * names. Leave them on the class path, as Maven and Gradle do.
 *
 * @uses org.redalloc.solver.Solver
 * @provides org.redalloc.solver.Solver
 */
@SuppressWarnings("requires-automatic") // Commons Math and OR-Tools have no descriptors.
module org.redalloc {
    requires static transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.github.albfernandez.juniversalchardet;
    requires com.samskivert.jmustache;
    requires commons.math3;
    requires exp4j;
    requires info.picocli;
    requires io.jenetics.base;
    requires java.xml;
    requires jdk.httpserver;
    requires org.apache.commons.compress;
    requires org.apache.commons.csv;
    requires org.apache.poi.ooxml;
    requires org.snakeyaml.engine;
    requires ortools.java;

    exports org.redalloc;
    exports org.redalloc.io;
    exports org.redalloc.lifetime;
    exports org.redalloc.model;
    exports org.redalloc.plugin;
    exports org.redalloc.redundancy;
    exports org.redalloc.report;
    exports org.redalloc.solver;
    exports org.redalloc.structure;
    exports org.redalloc.study;

    opens org.redalloc.cli to
            info.picocli;

    uses org.redalloc.solver.Solver;

    provides org.redalloc.solver.Solver with
            org.redalloc.solver.auto.AutoSolver,
            org.redalloc.solver.exact.ExactSolver,
            org.redalloc.solver.ip.IpSolver,
            org.redalloc.solver.genetic.GeneticSolver,
            org.redalloc.solver.exhaustive.ExhaustiveSolver;
}
