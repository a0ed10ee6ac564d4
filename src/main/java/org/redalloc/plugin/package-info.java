/** What a solver of your own can ask for, beyond {@link org.redalloc.solver.Solver} and the evaluator. */
@NullMarked
package org.redalloc.plugin;

import org.jspecify.annotations.NullMarked;
