/** Internal: the solver that tries every design, reached as {@code Solver.named("exhaustive")}. */
@NullMarked
package org.redalloc.solver.exhaustive;

import org.jspecify.annotations.NullMarked;
