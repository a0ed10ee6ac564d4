package org.redalloc.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.model.Problem;

/**
 * A way to search for the best design.
 *
 * <pre>{@code
 * Solution solution = Solver.auto().solve(problem);
 * Solution three = Solver.named("ip").solve(problem, SolveOptions.defaults().withTop(3));
 * }</pre>
 *
 * <p>To add one, implement {@link #name} and {@link #search} in a public class with a public constructor that takes no
 * arguments, and list it in {@code META-INF/services/org.redalloc.solver.Solver}. A solver may be called from several
 * threads at once.
 */
public interface Solver {
    /** Returns the name by which {@link #named} and {@code --solver} find it. */
    String name();

    /**
     * Looks for the best designs, and returns what it has as soon as {@link Search#shouldStop} says so. Callers use
     * {@link #solve}, which checks the result.
     *
     * @throws SizeLimitException if the problem is too large for this method
     */
    Finding search(Problem problem, Search search);

    /** Solves with the {@linkplain SolveOptions#defaults default options}. */
    default Solution solve(Problem problem) {
        return solve(problem, SolveOptions.defaults());
    }

    /**
     * Searches, then passes every design found through the {@link org.redalloc.model.Evaluator}.
     *
     * @throws InvalidInputException if nothing bounds the number of units of some component
     * @throws SizeLimitException if the problem is too large for this solver
     */
    default Solution solve(Problem problem, SolveOptions options) {
        return Judge.solve(this, problem, options);
    }

    /** Returns the solver that picks a method to suit the problem. */
    static Solver auto() {
        return named("auto");
    }

    /** Returns {@code auto}, {@code exact}, {@code ip}, {@code genetic}, {@code exhaustive} or a user's own solver. */
    static Solver named(String name) {
        List<String> names = new ArrayList<>();
        for (Solver solver : ServiceLoader.load(Solver.class)) {
            if (solver.name().equals(name)) {
                return solver;
            }
            names.add(solver.name());
        }
        throw new InvalidInputException("no solver is named '" + name + "'; there are " + String.join(", ", names));
    }
}
