/**
 * Finding the best design. {@link org.redalloc.solver.Solver} is the way in, both to use a solver and to add one.
 *
 * <p>The packages beneath this one are internal; their solvers are reached by name.
 */
@NullMarked
package org.redalloc.solver;

import org.jspecify.annotations.NullMarked;
