/** Internal: the solver that picks among the others, reached as {@code Solver.auto()}. */
@NullMarked
package org.redalloc.solver.auto;

import org.jspecify.annotations.NullMarked;
