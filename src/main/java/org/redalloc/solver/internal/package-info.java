/** Internal: what the built-in solvers share, from option tables and bounds to the ranking of designs found. */
@NullMarked
package org.redalloc.solver.internal;

import org.jspecify.annotations.NullMarked;
