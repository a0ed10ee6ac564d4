/** Internal: the genetic solver, reached as {@code Solver.named("genetic")}. Only this package imports Jenetics. */
@NullMarked
package org.redalloc.solver.genetic;

import org.jspecify.annotations.NullMarked;
