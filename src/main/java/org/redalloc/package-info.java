/**
 * Redundancy allocation: the cheapest integer design that meets a reliability floor.
 *
 * <p>Start at {@link org.redalloc.model.Problem} and {@link org.redalloc.solver.Solver}. This package holds the two
 * exceptions that every other one throws. Packages named {@code internal} may change in any release.
 */
@NullMarked
package org.redalloc;

import org.jspecify.annotations.NullMarked;
