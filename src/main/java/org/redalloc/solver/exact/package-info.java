/** Internal: the exact solver, reached as {@code Solver.named("exact")}, and the exact frontier. */
@NullMarked
package org.redalloc.solver.exact;

import org.jspecify.annotations.NullMarked;
