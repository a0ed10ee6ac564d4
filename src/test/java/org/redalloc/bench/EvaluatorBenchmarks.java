package org.redalloc.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.redalloc.cli.Shipped;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.solver.Solver;
import org.redalloc.structure.ConsecutiveSystem;
import org.redalloc.structure.DualModeSystem;
import org.redalloc.structure.Structure;
import org.redalloc.structure.WindowSystem;
import org.redalloc.structure.internal.CompiledStructure;
import org.redalloc.testing.Groups;

/** JMH benchmarks of the evaluators. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class EvaluatorBenchmarks {
    private final Probability unit = Probability.of(0.99);
    private final Problem fyffe = Shipped.problem("fyffe");
    private final Design design =
            Solver.auto().solve(fyffe).best().orElseThrow().design();
    private final Structure grid = Generators.gridNetwork(10, 10);

    @Benchmark
    public Object fyffeDesign() {
        return Evaluator.of(fyffe).evaluate(design);
    }

    @Benchmark
    public Object warmStandby() {
        return standby(Redundancy.WARM, new Lifetime.Exponential(0.3), new Lifetime.Exponential(0.5));
    }

    @Benchmark
    public Object weibullStandby() {
        return standby(Redundancy.COLD, new Lifetime.Weibull(1.6, 2), new Lifetime.Weibull(0.8, 3));
    }

    private static Outcome standby(Redundancy kind, Lifetime... types) {
        return new Groups(List.of(types), new double[] {0.05, 0.1}, 1, Switch.of(0.99, 0.01), 1)
                .outcome(kind, new int[] {2, 2});
    }

    @Benchmark
    public Object consecutiveMillion() {
        return ConsecutiveSystem.line(3, 1_000_000).reliability(unit);
    }

    @Benchmark
    public Object dualModeMillion() {
        return new DualModeSystem(4, 5).reliability(1_000_000, new Lifetime.ThreeState(0.01, 0.02));
    }

    @Benchmark
    public Object window5Of20From10000() {
        return new WindowSystem(5, 20, 10_000, false).reliability(unit);
    }

    @Benchmark
    public Object grid10By10() {
        return CompiledStructure.of(grid, List.copyOf(grid.subsystems()))
                .diagram()
                .reliability(layer -> Outcome.of(unit));
    }
}
