/** Internal: integer programming, reached as {@code Solver.named("ip")}. Only this package imports OR-Tools. */
@NullMarked
package org.redalloc.solver.ip;

import org.jspecify.annotations.NullMarked;
