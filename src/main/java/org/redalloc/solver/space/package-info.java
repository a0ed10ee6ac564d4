/** Internal: a problem as the solvers see it, and the ranking of the designs that they find. */
@NullMarked
package org.redalloc.solver.space;

import org.jspecify.annotations.NullMarked;
