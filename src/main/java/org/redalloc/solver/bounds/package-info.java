/** Internal: relaxations that prove how good a design can be. */
@NullMarked
package org.redalloc.solver.bounds;

import org.jspecify.annotations.NullMarked;
