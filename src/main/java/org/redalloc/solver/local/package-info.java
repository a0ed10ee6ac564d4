/** Internal: local search, which finds good designs quickly and proves nothing. */
@NullMarked
package org.redalloc.solver.local;

import org.jspecify.annotations.NullMarked;
